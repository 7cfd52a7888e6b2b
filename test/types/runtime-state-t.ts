import * as Either from "fp-ts/lib/Either.js";
import * as neverthrow from "neverthrow";
import { Consumer, err, Mutator, none, ok, some, StateT, Supplier } from "state.macro/runtime";
import type * as R from "state.macro/runtime";
import type { Action, ActionOf, Option, Result, StateTError } from "state.macro/runtime";
import type * as CommonJS from "state.macro/runtime" with { "resolution-mode": "require" };
import { typeOf } from "./runtime-equal.js";

const State = StateT.id<number>();
const Maybe = StateT.option<number>();
const Parser = StateT.result<number, string>();
const Later = StateT.promise<number>();
const App = StateT.asyncResult<number, string>();
type Parse<A, E = string> = Action<number, A, E, R.ResultKind>;

// Each base gives its own type.
const next = State.from((s) => [s + 1, s]);
const divide = Parser.from((s) => (s === 0 ? err("Division by zero") : ok([s, 100 / s])));
const half = Maybe.from((s) => (s % 2 ? none : some([s / 2, "even"])));
const load = App.from(async (s) => (s ? ok([s, true]) : err("empty")));
typeOf(next).is<Action<number, number>>(true);
typeOf(divide).is<Parse<number>>(true);
typeOf(divide).is<ActionOf<typeof Parser, number>>(true);
typeOf(next.run(0)).is<[number, number]>(true);
typeOf(next.toState()).is<(state: number) => [number, number]>(true);
typeOf(half.eval(0)).is<Option<string>>(true);
typeOf(divide.run(0)).is<Result<[number, number], string>>(true);
typeOf(Later.from(async (s) => [s, "a"]).run(0)).is<Promise<[number, string]>>(true);
typeOf(load.exec(0)).is<Promise<Result<number, string>>>(true);
typeOf(divide.tryEval(0, "input")).is<Result<number, StateTError<string>>>(true);
typeOf(load.tryExec(0)).is<Promise<Result<number, StateTError<string>>>>(true);

// Combinators.
typeOf(State.pure()).is<Action<number, void>>(true);
typeOf(Parser.lift(ok("a"))).is<Parse<string>>(true);
typeOf(Later.lift(Promise.resolve("a")).eval(0)).is<Promise<string>>(true);
typeOf(Maybe.fail().orElse(half).eval(0)).is<Option<string>>(true);
typeOf(divide.flatMap((n) => (n ? Parser.pure([n]) : Parser.fail("zero")))).is<Parse<number[]>>(
  true,
);
typeOf(divide.mapError((e) => e.length)).is<Parse<number, number>>(true);
typeOf(divide.orElse((e) => Parser.pure(e))).is<Parse<number | string>>(true);
typeOf(divide.orElse((e) => Parser.fail(e))).is<Parse<number>>(true);
typeOf(divide.attempt()).is<Parse<Result<number, string>, never>>(true);
typeOf(divide.catchThrown(() => Parser.pure(null))).is<Parse<number | null>>(true);
typeOf(divide.ensuring(Parser.put(0)).ensuring(() => console.log())).is<Parse<number>>(true);
typeOf(load.ensuring(async () => {})).is<typeof load>(true);
typeOf(next.zipWith(State.pure("a"), (n, s) => s.repeat(n))).is<Action<number, string>>(true);
typeOf(State.pure((n: number) => [n]).ap(next)).is<Action<number, number[]>>(true);
typeOf(Parser.pure(divide).flatten()).is<Parse<number>>(true);
typeOf(Parser.fromState(next)).is<Parse<number>>(true);
typeOf(Parser.traverse(new Set(["a"]), (s) => Parser.pure(s.length))).is<Parse<number[]>>(true);
typeOf(Parser.sequence([divide, Parser.pure("a")])).is<Parse<[number, string]>>(true);
typeOf(Parser.sequence(new Set([divide]))).is<Parse<number[]>>(true);
typeOf(Parser.sequence([1, 2].map(() => divide))).is<Parse<number[]>>(true);
const sum = State.tailRec(0, (total) => next.map((n) => ({ done: n === 9, value: total + n })));
typeOf(sum).is<Action<number, number>>(true);
const shown = State.tailRec(0, (total) =>
  next.map((n) => (n < 9 ? { done: false, value: total + n } : { done: true, value: `${total}` })),
);
typeOf(shown).is<Action<number, string>>(true);

// Zooming and the bridges.
interface Shop {
  nextId: number;
  items: string[];
}
const Shop = StateT.result<Shop, string>();
type Shopping<A> = ActionOf<typeof Shop, A>;
typeOf(Shop.zoom("nextId", divide)).is<Shopping<number>>(true);
typeOf(Shop.zoom({ get: (s) => s.nextId, set: (s, nextId) => ({ ...s, nextId }) }, divide)).is<
  Shopping<number>
>(true);
const addItem = Mutator.of((shop: Shop) => shop.items.push("tea"));
typeOf(Shop.mutate(addItem, structuredClone)).is<Shopping<void>>(true);
typeOf(Shop.inspect(Consumer.of((shop: Shop) => shop.nextId))).is<Shopping<void>>(true);
typeOf(Shop.supply(Supplier.counter())).is<Shopping<number>>(true);

// Bases of one's own.
interface ListKind extends R.Kind {
  readonly type: this["value"][];
}
const list: R.Base<ListKind> = { of: (a) => [a], flatMap: (items, f) => items.flatMap(f) };
const Choice = StateT.over(list)<number>();
typeOf(Choice.lift(["a", "b"]).run(0)).is<[number, string][]>(true);

interface NeverthrowKind extends R.Kind {
  readonly type: neverthrow.Result<this["value"], this["error"]>;
}
const Safe = StateT.over<NeverthrowKind>({
  of: neverthrow.ok,
  fail: neverthrow.err,
  unwrap: (result) => (result.isOk() ? ok(result.value) : err(result.error)),
})<number, string>();
typeOf(Safe.fail("no").orElse(Safe.get).mapError(Boolean).eval(0)).is<
  neverthrow.Result<number, boolean>
>(true);

interface EitherKind extends R.Kind {
  readonly type: Either.Either<this["error"], this["value"]>;
}
const either: R.FailingBase<EitherKind> = {
  of: Either.right,
  fail: Either.left,
  unwrap: (m) => (Either.isRight(m) ? ok(m.right) : err(m.left)),
};
typeOf(StateT.over(either)<number, Error>().get.eval(0)).is<Either.Either<Error, number>>(true);

// Generic helpers.
export function many<S, A, E>(
  P: R.Family<S, E, R.ResultKind>,
  item: Action<S, A, E, R.ResultKind>,
) {
  return P.sequence([item, item]).orElse(P.fail);
}
export const wider: Parse<number | string, string | Error> = divide;

// The two copies of the types accept each other.
declare const required: typeof CommonJS;
const RequiredParser = required.StateT.result<number, string>();
export const imported: Parse<number> = RequiredParser.get;
export const exported: CommonJS.Action<number, number, string, CommonJS.ResultKind> = divide;
typeOf(divide.flatMap(() => RequiredParser.pure("a"))).is<Parse<string>>(true);
export const mutator: Mutator<Shop> = required.Mutator.noop<Shop>();
export const supplier: Supplier<number> = required.Supplier.counter();

// @ts-expect-error another state
next.flatMap(() => StateT.id<string>().pure(1));
// @ts-expect-error a narrower state
next.flatMap(() => StateT.id<1>().pure(1));
// @ts-expect-error another base
divide.flatMap(() => load);
// @ts-expect-error another base, in the other copy
divide.flatMap(() => required.StateT.option<number>().get);
// @ts-expect-error not an action
next.flatMap((n) => n);
// @ts-expect-error another error
Parser.fail(1);
// @ts-expect-error id cannot fail
State.fail("no");
// @ts-expect-error id cannot fail
next.orElse(next);
// @ts-expect-error a promise cannot fail
Later.get.tryRun(0);
// @ts-expect-error an Option has no error to change
half.mapError(String);
// @ts-expect-error only over id
divide.toState();
// @ts-expect-error a List does not unwrap
Choice.get.catchThrown(() => Choice.get);
// @ts-expect-error the value is no function
next.ap(next);
// @ts-expect-error the value is no action
next.flatten();
// @ts-expect-error a synchronous base cannot wait
divide.ensuring(async () => {});
// @ts-expect-error that part is no number
Shop.zoom("items", divide);
// @ts-expect-error the copy is not optional
Shop.mutate(addItem);
