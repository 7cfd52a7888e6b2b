import { defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";
import type * as R from "state.macro/runtime";
import { typeOf } from "./runtime-equal.js";

const State = StateT.id<number>();
const Maybe = StateT.option<number>();
const Parser = StateT.result<number, string>();
const Later = StateT.promise<number>();
const App = StateT.asyncResult<number, string>();
type Task<A, E = string> = R.Action<number, A, E, R.AsyncResultKind>;

// Smaller bases fit.
const { stateT: task, $ } = defineStateT(App);
typeOf(task(async () => $(State.get) + $(Parser.get) + $(Later.get))()).is<Task<number>>(true);
typeOf(Maybe.get.flatMap(() => State.pure("a"))).is<R.ActionOf<typeof Maybe, string>>(true);
typeOf(Later.get.zipWith(State.get, Math.max)).is<typeof Later.get>(true);
typeOf(App.get.orElse(Parser.get).ensuring(State.put(0))).is<Task<number>>(true);
typeOf(App.sequence([State.get, Later.pure("a")])).is<Task<[number, string]>>(true);
typeOf(App.traverse([1], Parser.put)).is<Task<number[]>>(true);
typeOf(App.fromState(State.pure("a").toState())).is<Task<string>>(true);
typeOf(App.fromState((n) => [n + 1, "a"])).is<Task<string>>(true);

interface ListKind extends R.Kind {
  readonly type: this["value"][];
}
declare const Choice: R.Family<number, never, ListKind>;
// @ts-expect-error only built-in bases take id
Choice.get.flatMap(() => State.get);
// @ts-expect-error a larger base
State.get.flatMap(() => Parser.get);
// @ts-expect-error a promise cannot hold a failure
Later.get.flatMap(() => Parser.get);
// @ts-expect-error an Option has no error
Parser.get.orElse(Maybe.get);
// @ts-expect-error it fits, but its `run` is not the same
export const notTheSame: Task<number> = Parser.get;

// A path.
const Game = StateT.result<{ town: { bank: { gold: number }; names: string[] } }, string>();
typeOf(Game.zoom(["town", "bank", "gold"], State.pure("a"))).is<R.ActionOf<typeof Game, string>>(
  true,
);
typeOf(Game.zoom(["town", "names", 0], StateT.id<string>().get)).is<
  R.ActionOf<typeof Game, string>
>(true);
// @ts-expect-error no such key
Game.zoom(["town", "inn", "gold"], State.get);
// @ts-expect-error that part is no number
Game.zoom(["town", "bank"], State.get);
// @ts-expect-error a part that may be absent
StateT.id<{ bank?: { gold: number } }>().zoom(["bank", "gold"], State.get);

// Asynchronous work.
const Open = StateT.asyncResult<number>();
const page = Open.fromPromise(
  (signal) => fetch("/", { signal }),
  () => "offline",
);
const late = Open.pure(1).timeout(5, () => 408);
typeOf(page).is<Task<Response, "offline">>(true);
typeOf(late).is<Task<number, 408>>(true);
typeOf(App.fromPromise(async () => 1, String)).is<Task<number>>(true);
typeOf(App.get.timeout(5, () => "slow")).is<Task<number>>(true);
typeOf(Open.fromPromise(async () => 1)).is<Task<number, never>>(true);
typeOf(Later.fromPromise(async () => 1)).is<typeof Later.get>(true);
typeOf(Open.all([page, late, State.get])).is<Task<[Response, number, number], "offline" | 408>>(
  true,
);
typeOf(Open.all(new Set([late]), { concurrency: 2 })).is<Task<number[], 408>>(true);
typeOf(
  Open.all(
    [1].map(() => late),
    { merge: (n, ends) => Math.max(n, ...ends) },
  ),
).is<Task<number[], 408>>(true);
typeOf(Open.race([page, late])).is<Task<Response | number, "offline" | 408>>(true);
typeOf(page.retry({ times: 2, delay: (n) => n, when: (e) => e.length > 0 })).is<typeof page>(true);
typeOf(late.eval(0, { signal: AbortSignal.abort() })).is<Promise<R.Result<number, 408>>>(true);

// @ts-expect-error another error
App.fromPromise(async () => 1, Number);
// @ts-expect-error another error
App.all([late]);
// @ts-expect-error a promise cannot fail
Later.fromPromise(async () => 1, String);
// @ts-expect-error a promise cannot fail
Later.get.timeout(5, () => "slow");
// @ts-expect-error not asynchronous
Parser.all([Parser.get]);
// @ts-expect-error not asynchronous
Parser.get.run(0, { signal: AbortSignal.abort() });

// Helpers that are generic over families.
function retry<S, A, E, K extends R.Kind & R.Fails>(action: R.Action<S, A, E, K>) {
  return action
    .orElse(action)
    .orElse(() => action)
    .attempt();
}
typeOf(retry(App.get)).is<Task<R.Result<number, string>, never>>(true);
typeOf(retry(Maybe.get).eval(0)).is<R.Option<R.Result<number, void>>>(true);
// @ts-expect-error id cannot fail
retry(State.get);

function rethrow<S, A, E, K extends R.Kind & R.Fails>(
  family: R.Family<S, E, K>,
  action: R.Action<S, A, E, K>,
): R.Action<S, A, E, K> {
  return action
    .outcome()
    .flatMap((result) => (result.ok ? family.pure(result.value) : family.fail(result.error)))
    .recover(family.fail)
    .orElseIf((error) => error instanceof Error, action)
    .ensuring(family.get)
    .catchThrown(() => action);
}
typeOf(rethrow(App, App.get)).is<Task<number>>(true);
typeOf(rethrow(Open, Open.get)).is<Task<number, never>>(true);

function patiently<S, A, E, K extends R.Kind & R.Fails & R.Async>(action: R.Action<S, A, E, K>) {
  return action.timeout(5, () => "slow").retry({ times: 1 });
}
typeOf(patiently(late)).is<Task<number, 408 | "slow">>(true);

function counting<E, K extends R.Kind & R.Sync>(family: R.Family<number, E, K>) {
  const { stateT, $ } = defineStateT(family);
  const next = stateT(() => $(family.put($.get() + 1)));
  return stateT(function* (label: string) {
    return label + (yield* next()) + $(next());
  });
}
typeOf(counting(State)("a")).is<R.Action<number, string>>(true);
typeOf(counting(Parser)("a")).is<R.ActionOf<typeof Parser, string>>(true);
// @ts-expect-error not synchronous
counting(App);

function waiting<S, E, K extends R.Kind & R.Async>(family: R.Family<S, E, K>) {
  const { stateT, $ } = defineStateT(family);
  return stateT(async () => $(family.all([family.pure(1), family.pure("a")])));
}
typeOf(waiting(App)()).is<Task<[number, string]>>(true);

function refusing<S, E, F extends E, K extends R.ResultKind | R.OptionKind>(
  family: R.Family<S, E, K>,
  check: R.Action<S, boolean, F, K>,
  error: E,
) {
  const { stateT } = defineStateT(family);
  return stateT(function* () {
    if (!(yield* check)) yield* family.fail(error);
  });
}
typeOf(refusing(Parser, Parser.pure(true), "no")()).is<R.ActionOf<typeof Parser, void>>(true);

// A block made in a generic function may be generic itself. tsc 5.9 needs its type written out.
function lists<S, E>(family: R.Family<S, E, R.ResultKind>) {
  const { stateT, $ } = defineStateT(family);
  type Of<A> = R.Action<S, A, E, R.ResultKind>;
  const one: <T>(item: Of<T>) => Of<T[]> = stateT(<T>(item: Of<T>) => [$(item)]);
  return { one };
}
typeOf(lists(Parser).one(Parser.pure("a"))).is<R.ActionOf<typeof Parser, string[]>>(true);
