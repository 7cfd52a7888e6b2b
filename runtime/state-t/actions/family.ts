// The makers of actions. They check their arguments and build a step; types/family.ts documents them.
import {
  type Callable,
  expectFunction,
  expectSync,
  isThenable,
  refuse,
  unexpected,
} from "../../checks.js";
import { located } from "../../debugging.js";
import { Generate } from "../engine/generator.js";
import {
  expectAsync,
  expectFails,
  expectUnwraps,
  type Makers,
  type Monad,
} from "../engine/monad.js";
import type { Run } from "../engine/run.js";
import { withShortcut } from "../engine/shortcut.js";
import { signalOf } from "../engine/signals.js";
import { type Body, isAction, type Step, stepOf } from "../engine/step.js";
import { All } from "../steps/all.js";
import { CallWithAny, CallWithOne, Named } from "../steps/call.js";
import { Defer, FlatMap, MapValue, ResultOf } from "../steps/chain.js";
import { CleanupFunction, Ensuring, Uninterruptible } from "../steps/exceptions.js";
import { From, Lift, takePair } from "../steps/from.js";
import { partsOf } from "../steps/lens.js";
import { Local } from "../steps/local.js";
import { TailRec, Traverse } from "../steps/loops.js";
import {
  allPolicy,
  expectMilliseconds,
  optionalFunction,
  waitOption,
} from "../steps/option-checks.js";
import { Race } from "../steps/race.js";
import { FromPromise, Sleep } from "../steps/waiting.js";
import { Within } from "../steps/within.js";
import { Zoom } from "../steps/zoom.js";
import type { Action } from "../types/action.js";
import type { Family } from "../types/family.js";
import type { AsyncResultKind, Kind } from "../types/kinds.js";
import { StepAction } from "./action.js";
import { id } from "./bases.js";

/** What the small makers do. An action prints under the name of its body. */
const bodies = {
  pure: (_run: Run, value: unknown) => value,
  fail: (run: Run, error: unknown) => run.fail(error),
  get: (run: Run) => run.state,
  signal: (run: Run) => signalOf(run),
  put(run: Run, state: unknown) {
    const previous = run.state;
    run.state = state;
    return previous;
  },
  gets: (run: Run, f: unknown) => expectFunction("gets", f)(run.state),
  modify: (run: Run, f: unknown) => void (run.state = expectFunction("modify", f)(run.state)),
  inspect: (run: Run, consumer: unknown) => void expectFunction("inspect", consumer)(run.state),
  supply: (_run: Run, supplier: unknown) => expectFunction("supply", supplier)(),
  fromState: (run: Run, f: unknown) => takePair("fromState", run, (f as Callable)(run.state)),
  mutate(run: Run, mutator: unknown, copy: unknown) {
    const draft = (copy as Callable)(run.state);
    if (draft === run.state || Object(draft) !== draft) {
      refuse("mutate's copy", "expected a new object");
    }
    (mutator as Callable)(draft);
    run.state = draft;
  },
} satisfies Record<string, Body>;

/** Copied now, so that the action can run twice even when given an iterator. */
function listOf(operation: string, items: unknown): unknown[] {
  if (isAction(items)) refuse(operation, "expected an iterable, but got one action");
  if (!(items as unknown[] | null)?.[Symbol.iterator]) unexpected(operation, "an iterable", items);
  return [...(items as Iterable<unknown>)];
}

const traversal = (items: unknown, f: unknown): Traverse =>
  new Traverse("traverse", listOf("traverse", items), expectFunction("traverse", f));

/** Whether `all` was given actions by name. */
const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !(Symbol.iterator in value) && !isThenable(value);

/** With no argument to check, a compiled combinator may call the body in the maker's place. */
function plainMaker(base: Monad, body: Body): Callable {
  const maker: Callable =
    body === bodies.fail
      ? (error) => new StepAction(base, located(new CallWithOne(body, error)))
      : (argument) => new StepAction(base, new CallWithOne(body, argument));
  return withShortcut(maker, base, body, { compilable: base.async ? "asMember" : "always" });
}

function callbackMaker(base: Monad, name: "gets" | "modify" | "inspect" | "supply"): Callable {
  const body = bodies[name];
  const maker: Callable = (f) =>
    new StepAction(base, new CallWithOne(body, expectFunction(name, f)));
  const compilable = name === "gets" || name === "modify" ? "asMember" : "never";
  return withShortcut(maker, base, body, { compilable });
}

const liftOver =
  (base: Monad): Callable =>
  (wrapped) =>
    new StepAction(base, located(new Lift(base, wrapped)));
const traverseOver =
  (base: Monad): Callable =>
  (items, f) =>
    new StepAction(base, traversal(items, f));

function sharedMakers(base: Monad): Makers {
  const open: Body = (run, wrapped) => base.open!(run, wrapped, "lift");
  const traverse: Body = (run, items, f) => run.driver()(run, traversal(items, f).once());
  return {
    pure: plainMaker(base, bodies.pure),
    fail: base.fail ? plainMaker(base, bodies.fail) : null,
    gets: callbackMaker(base, "gets"),
    put: plainMaker(base, bodies.put),
    modify: callbackMaker(base, "modify"),
    lift: base.async ? null : withShortcut(liftOver(base), base, open, { compilable: "always" }),
    traverse: base.async ? null : withShortcut(traverseOver(base), base, traverse),
  };
}

type Every<S, E> = Family<S, E, AsyncResultKind>;

/** asyncResult has every member. Over another base, those that do not apply refuse to be called. */
function everyMaker<S, E>(base: Monad): Every<S, E> {
  const action = <A, F>(step: Step): Action<S, A, F, AsyncResultKind> => new StepAction(base, step);
  const shared = (base.makers ??= sharedMakers(base));
  // One function serves every type of state, so only the family's type can say what it takes.
  const untyped = {
    ...shared,
    fail: shared.fail ?? (() => expectFails("fail", base)),
    lift: shared.lift ?? liftOver(base),
    traverse: shared.traverse ?? traverseOver(base),
    inspect: callbackMaker(base, "inspect"),
    supply: callbackMaker(base, "supply"),
  };

  function stepsOf(operation: string, actions: unknown): Step[] {
    expectAsync(operation, base);
    return listOf(operation, actions).map((item) => stepOf(operation, base, item));
  }

  return {
    ...(untyped as Pick<Every<S, E>, keyof typeof untyped>),
    from: (f) => action(located(new From(base, expectFunction("from", f)))),
    get: action(new CallWithAny(bodies.get)),
    fromState(given) {
      if (typeof given !== "function") stepOf("fromState", id, given);
      const f = typeof given === "function" ? given : given.toState();
      return action(new CallWithOne(bodies.fromState, f));
    },
    defer: (make) => action(new Defer(expectFunction("defer", make))),
    gen(block) {
      expectUnwraps("gen", base);
      const generate = expectFunction("gen", block);
      return function (...args) {
        return action(new Generate(generate, this, args));
      };
    },
    sequence: <A, F>(actions: unknown) =>
      action<A, F>(new Traverse("sequence", listOf("sequence", actions), (item) => item)),
    tailRec: (seed, f) => action(new TailRec(seed, expectFunction("tailRec", f))),
    zoom<A, F>(given: unknown, inner: unknown) {
      let step = stepOf("zoom", base, inner);
      const parts = partsOf("zoom", given);
      for (let index = parts.length; index-- > 0;) step = new Zoom(parts[index]!, step);
      return action<A, F>(step);
    },
    local<A, F>(given: unknown, change: unknown, inner: unknown) {
      const parts = partsOf("local", given);
      const f = expectFunction("local's change", change);
      return action<A, F>(new Local(parts, f, stepOf("local", base, inner)));
    },
    bracket<A, F>(acquire: unknown, use: unknown, release: unknown) {
      expectUnwraps("bracket", base);
      const acquiring = new Uninterruptible(stepOf("bracket's acquire", base, acquire));
      const useOf = expectFunction("bracket's use", use);
      const releaseOf = expectFunction("bracket's release", release);
      const using: Callable = (resource) => ({
        base,
        step: new Ensuring(
          new ResultOf("bracket's use", useOf, resource),
          (exit) => new CleanupFunction("bracket", releaseOf, [resource, exit]),
        ),
      });
      const step = new FlatMap(acquiring, using);
      return action<A, F>(new Named(step, (show) => show.call("bracket", acquire, use, release)));
    },
    mutate(mutator, copy) {
      const args = [expectSync("mutate", mutator), expectFunction("mutate's copy", copy)];
      return action(new CallWithAny(bodies.mutate, undefined, ...args));
    },
    fromPromise(begin, toError) {
      expectAsync("fromPromise", base);
      const onRejection = optionalFunction("fromPromise's second argument", toError);
      if (onRejection) expectFails("fromPromise", base);
      return action(located(new FromPromise(expectFunction("fromPromise", begin), onRejection)));
    },
    within<A, F>(open: unknown, use: unknown, toError?: unknown) {
      expectAsync("within", base);
      const opening = expectFunction("within's open", open);
      const onRejection = optionalFunction("within's third argument", toError);
      if (onRejection) expectFails("within", base);
      const step = new Within(opening, expectFunction("within's use", use), onRejection);
      return action<A, F>(located(step));
    },
    signal: action(new CallWithAny(bodies.signal)),
    sleep(ms) {
      expectAsync("sleep", base);
      return action(new Sleep(expectMilliseconds("sleep", "ms", ms)));
    },
    all<A, F>(actions: unknown, options?: unknown) {
      const keys = isRecord(actions) ? Object.keys(actions) : undefined;
      const list = keys ? Object.values(actions as object) : actions;
      const step = new All(stepsOf("all", list), allPolicy(options));
      const named: Callable = (values) =>
        Object.fromEntries(keys!.map((key, index) => [key, (values as unknown[])[index]]));
      return action<A, F>(keys ? new MapValue(step, named) : step);
    },
    race(actions, options) {
      const steps = stepsOf("race", actions);
      if (steps.length === 0) refuse("race", "expected at least one action, or it would never end");
      return action(new Race(steps, waitOption("race", options)));
    },
  };
}

/** That `K` describes `base` is the caller's word. */
export function createFamily<S, E, K extends Kind, Extra>(base: Monad): Family<S, E, K, Extra> {
  return everyMaker(base) as never;
}
