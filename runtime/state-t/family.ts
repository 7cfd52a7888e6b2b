// The makers of actions. Their public types and documentation are in types.ts.
import { type Callable, expectFunction, expectSync, refuse } from "../checks.js";
import { Action, call, failBody, pureBody, putBody, wait } from "./action.js";
import { id } from "./bases.js";
import { expectPair } from "./general.js";
import { toLens } from "./lens.js";
import { tailRec, traverse } from "./loops.js";
import { type Body, expectAction, expectFails, type Monad, type PartLens } from "./node.js";
import { type Run, withShortcut } from "./run.js";

type CallbackBody = (run: Run, f: Callable) => unknown;

function takePair(run: Run, pair: unknown): unknown {
  if (run.failed) return;
  const [state, value] = expectPair(pair);
  run.state = state;
  return value;
}

export function createFamily(base: Monad): object {
  const maker = (body: Body) => withShortcut((argument) => call(base, body, argument), body, base);

  const callbackMaker = (operation: string, body: CallbackBody) =>
    withShortcut(
      (f) => call(base, body as Body, expectFunction(operation, f)),
      (run, f) => body(run, expectFunction(operation, f)),
      base,
    );

  /** Hands a base value to `take`, once it has settled. */
  const opening = (produce: Body, take: Body) =>
    base.async
      ? wait(base, produce).flatMap((wrapped) => call(base, take, wrapped))
      : call(base, (run) => take(run, produce(run)));

  function from(f: Callable): Action {
    expectFunction("from", f);
    const produce: Body = (run) => f(run.state);
    if (!base.open) return wait(base, produce);
    return opening(produce, (run, wrapped) => takePair(run, base.open!(run, wrapped, "from")));
  }

  function lift(wrapped: unknown): Action {
    if (!base.open) return from((state) => base.flatMap!(wrapped, (a) => base.of([state, a])));
    return opening(
      () => wrapped,
      (run, settled) => base.open!(run, settled, "lift"),
    );
  }

  return {
    pure: maker(pureBody),
    from,
    get: call(base, (run) => run.state),
    gets: callbackMaker("gets", (run, f) => f(run.state)),
    put: maker(putBody),
    modify: callbackMaker("modify", (run, f) => void (run.state = f(run.state))),
    lift,
    fail: base.fail ? maker(failBody) : () => expectFails("fail", base),
    fromState(action: Action) {
      expectAction("fromState", id, action);
      return call(base, (run) => takePair(run, action.run(run.state)));
    },
    defer(make: Callable) {
      expectFunction("defer", make);
      return call(base, pureBody).flatMap(() => expectAction("defer's callback", base, make()));
    },
    traverse: (items: unknown, f: Callable) => traverse("traverse", base, items, f),
    sequence: (actions: unknown) => traverse("sequence", base, actions, (action) => action),
    tailRec: (seed: unknown, f: Callable) => tailRec(base, seed, f),
    zoom: (part: PartLens | PropertyKey | undefined, action: unknown) =>
      new Action(base, "zoom", expectAction("zoom", base, action), toLens(part)),
    mutate(mutator: Callable, copy: Callable) {
      expectSync("mutate", mutator);
      expectFunction("mutate's copy", copy);
      return call(base, (run) => {
        const draft = copy(run.state);
        if (draft === run.state || Object(draft) !== draft) {
          refuse("mutate's copy", "expected a new object");
        }
        mutator(draft);
        run.state = draft;
      });
    },
    inspect: callbackMaker("inspect", (run, consumer) => void consumer(run.state)),
    supply: callbackMaker("supply", (_run, supplier) => supplier()),
  };
}
