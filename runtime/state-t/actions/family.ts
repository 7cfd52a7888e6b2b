// The makers of actions. They check their arguments and build a step; types/family.ts documents them.
import { type Callable, expectFunction, expectSync, refuse, unexpected } from "../../checks.js";
import { Generate } from "../engine/generator.js";
import { expectAsync, expectFails, expectUnwraps, type Monad } from "../engine/monad.js";
import type { Run } from "../engine/run.js";
import { withShortcut } from "../engine/shortcut.js";
import { type Body, isAction, type Step, stepOf } from "../engine/step.js";
import { CallWithAny, CallWithOne } from "../steps/call.js";
import { Defer } from "../steps/chain.js";
import { All, Race } from "../steps/concurrent.js";
import { From, Lift, takePair } from "../steps/from.js";
import { partsOf } from "../steps/lens.js";
import { TailRec, Traverse } from "../steps/loops.js";
import { allPolicy, optionalFunction } from "../steps/option-checks.js";
import { FromPromise } from "../steps/waiting.js";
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

/** asyncResult has every member. Over another base, those that do not apply refuse to be called. */
function everyMaker<S, E>(base: Monad): Family<S, E, AsyncResultKind> {
  const action = <A, F>(step: Step): Action<S, A, F, AsyncResultKind> => new StepAction(base, step);

  /** With no argument to check, a compiled combinator may call the body in the maker's place. */
  const maker = (body: Body) =>
    withShortcut(
      <A, F>(argument?: unknown) => action<A, F>(new CallWithOne(body, argument)),
      base,
      body,
      {
        compilable: base.async ? "asMember" : "always",
      },
    );

  const callbackMaker = (name: "gets" | "modify" | "inspect" | "supply") =>
    withShortcut(
      <A>(f: unknown) => action<A, E>(new CallWithOne(bodies[name], expectFunction(name, f))),
      base,
      bodies[name],
      { compilable: name === "gets" || name === "modify" ? "asMember" : "never" },
    );

  const lift = <A, F>(wrapped: unknown) => action<A, F>(new Lift(base, wrapped));

  const traverse = <A, F>(items: unknown, f: unknown) => action<A, F>(traversal(items, f));

  function stepsOf(operation: string, actions: unknown): Step[] {
    expectAsync(operation, base);
    return listOf(operation, actions).map((item) => stepOf(operation, base, item));
  }

  return {
    pure: maker(bodies.pure),
    from: (f) => action(new From(base, expectFunction("from", f))),
    get: action(new CallWithAny(bodies.get)),
    gets: callbackMaker("gets"),
    put: maker(bodies.put),
    modify: callbackMaker("modify"),
    lift: base.async
      ? lift
      : withShortcut(lift, base, (run, wrapped) => base.open!(run, wrapped, "lift"), {
          compilable: "always",
        }),
    fail: base.fail ? maker(bodies.fail) : () => expectFails("fail", base) as never,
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
    traverse: base.async
      ? traverse
      : withShortcut(traverse, base, (run, items, f) =>
          run.driver()(run, traversal(items, f).once()),
        ),
    sequence: <A, F>(actions: unknown) =>
      action<A, F>(new Traverse("sequence", listOf("sequence", actions), (item) => item)),
    tailRec: (seed, f) => action(new TailRec(seed, expectFunction("tailRec", f))),
    zoom<A, F>(given: unknown, inner: unknown) {
      let step = stepOf("zoom", base, inner);
      const parts = partsOf(given);
      for (let index = parts.length; index-- > 0;) step = new Zoom(parts[index]!, step);
      return action<A, F>(step);
    },
    mutate(mutator, copy) {
      const args = [expectSync("mutate", mutator), expectFunction("mutate's copy", copy)];
      return action(new CallWithAny(bodies.mutate, undefined, ...args));
    },
    inspect: callbackMaker("inspect"),
    supply: callbackMaker("supply"),
    fromPromise(begin, toError) {
      expectAsync("fromPromise", base);
      const onRejection = optionalFunction("fromPromise's second argument", toError);
      if (onRejection) expectFails("fromPromise", base);
      return action(new FromPromise(expectFunction("fromPromise", begin), onRejection));
    },
    all: <A, F>(actions: unknown, options?: unknown) =>
      action<A, F>(new All(stepsOf("all", actions), allPolicy(options))),
    race(actions) {
      const steps = stepsOf("race", actions);
      if (steps.length === 0) refuse("race", "expected at least one action, or it would never end");
      return action(new Race(steps));
    },
  };
}

/** That `K` describes `base` is the caller's word. */
export function createFamily<S, E, K extends Kind, Extra>(base: Monad): Family<S, E, K, Extra> {
  return everyMaker(base) as never;
}
