import { defineStateT } from "state.macro";
import { err, ok, StateT } from "state.macro/runtime";
import type * as R from "state.macro/runtime";
import { typeOf } from "./runtime-equal.js";

interface Cart {
  credit: number;
}
class Missing extends Error {
  override readonly name = "Missing";
}
class Declined extends Error {
  override readonly name = "Declined";
}
class Expired extends Declined {
  readonly year = 2020;
}

// A family with no error type.
const Till = StateT.result<Cart>();
type Sale<A, E = never> = R.Action<Cart, A, E, R.ResultKind>;
declare const find: (sku: string) => Sale<{ price: number }, Missing>;
declare const pay: Sale<string, Declined>;
declare const flag: boolean;

typeOf(Till).is<R.OpenFamily<Cart, R.ResultKind>>(true);
typeOf(StateT.result()).is<R.Family<unknown, unknown, R.ResultKind>>(true);
typeOf(StateT.asyncResult()).is<R.Family<unknown, unknown, R.AsyncResultKind>>(true);
typeOf(Till.get).is<Sale<Cart>>(true);
typeOf(Till.pure(1)).is<Sale<number>>(true);
typeOf(Till.fail(new Missing())).is<Sale<never, Missing>>(true);
typeOf(Till.fail("late")).is<Sale<never, "late">>(true);
typeOf(Till.fail({ kind: "late" })).is<Sale<never, { readonly kind: "late" }>>(true);
typeOf(pay).is<R.ActionOf<typeof Till, string, Declined>>(true);

// Every combinator carries the union.
type Either = Missing | Declined;
const price = find("tea").map((item) => item.price);
typeOf(price.flatMap(() => pay)).is<Sale<string, Either>>(true);
typeOf(Till.get.flatMap(() => (flag ? price : pay))).is<Sale<number | string, Either>>(true);
typeOf(price.flatMap(() => Till.pure("a"))).is<Sale<string, Missing>>(true);
typeOf(price.zipWith(pay, (n) => n)).is<Sale<number, Either>>(true);
typeOf(price.map(() => String).ap(pay)).is<Sale<string, Either>>(true);
typeOf(price.map(() => pay).flatten()).is<Sale<string, Either>>(true);
typeOf(price.ensuring(pay)).is<Sale<number, Either>>(true);
typeOf(price.ensuring(() => {})).is<Sale<number, Missing>>(true);
typeOf(price.catchThrown(() => pay)).is<Sale<number | string, Either>>(true);
typeOf(Till.sequence([price, pay])).is<Sale<[number, string], Either>>(true);
typeOf(Till.sequence(new Set([price]))).is<Sale<number[], Missing>>(true);
typeOf(Till.traverse([1], (n) => (n ? price : pay))).is<Sale<(number | string)[], Either>>(true);
typeOf(Till.defer(() => (flag ? price : pay))).is<Sale<number | string, Either>>(true);
typeOf(Till.lift(ok(1))).is<Sale<number>>(true);
typeOf(Till.lift(flag ? ok(1) : err(new Missing()))).is<Sale<number, Missing>>(true);
typeOf(Till.from((s) => (flag ? ok([s, 1]) : err(new Missing())))).is<Sale<number, Missing>>(true);
typeOf(Till.tailRec(0, () => price.map((value) => ({ done: flag, value })))).is<
  Sale<number, Missing>
>(true);
typeOf(Till.zoom("credit", StateT.result<number>().fail("low"))).is<Sale<never, "low">>(true);

// Handling takes errors away.
const both = price.flatMap(() => pay);
typeOf(both.orElse(() => Till.pure(null))).is<Sale<string | null>>(true);
typeOf(both.orElse(price)).is<Sale<string | number, Missing>>(true);
typeOf(both.recover((error) => Till.pure(error.name))).is<Sale<string>>(true);
typeOf(both.recover((error) => (flag ? Till.pure(1) : Till.fail(error)))).is<
  Sale<string | number, Either>
>(true);
typeOf(both.outcome()).is<Sale<R.Result<string, Either>>>(true);
const found = both.orElseIf(
  (error) => error instanceof Missing,
  (error) => Till.pure([error]),
);
typeOf(found).is<Sale<string | Missing[], Declined>>(true);
typeOf(both.orElseIf((error) => error.name === "Missing", pay)).is<Sale<string, Declined>>(true);
typeOf(both.orElseIf(() => flag, Till.pure(1))).is<Sale<string | number, Either>>(true);
declare const words: Sale<1, "a" | "b" | 404>;
typeOf(words.orElseIf((error) => error === "a", Till.pure(1 as const))).is<Sale<1, "b" | 404>>(
  true,
);
declare const isString: (error: unknown) => error is string;
typeOf(words.orElseIf(isString, Till.pure(1 as const))).is<Sale<1, 404>>(true);

// A class that merely has the shape of the one caught stays.
class Bare extends Error {}
class Twin extends Error {}
declare const shapes: Sale<string, Bare | Twin | Missing>;
const shaped = shapes.orElseIf((error) => error instanceof Bare, Till.pure(""));
typeOf(shaped).is<Sale<string, Twin | Missing>>(true);

// Blocks.
const { stateT, $ } = defineStateT(Till);
const buy = stateT(function* (sku: string) {
  const item = yield* find(sku);
  if (item.price > $.get().credit) return yield* Till.fail(new Declined());
  $.set($(Till.get));
  return item;
});
typeOf(buy).is<(sku: string) => Sale<{ price: number }, Either>>(true);

const renew = stateT(function* () {
  yield* pay;
  yield* Till.fail(new Expired());
});
typeOf(renew()).is<Sale<void, Declined | Expired>>(true);
typeOf(renew().orElseIf((e) => e instanceof Expired, Till.pure())).is<Sale<void, Declined>>(true);
const renewed = price.flatMap(renew).orElseIf((e) => e instanceof Declined, Till.pure());
typeOf(renewed).is<Sale<void, Missing>>(true);
declare const isDeclined: (error: unknown) => error is Declined;
typeOf(renew().orElseIf(isDeclined, Till.pure())).is<Sale<void>>(true);

const either = stateT(function* () {
  return yield* flag ? price : pay;
});
typeOf(either()).is<Sale<number | string, Either>>(true);
// eslint-disable-next-line require-yield
const credit = stateT(function* () {
  return $.get().credit;
});
typeOf(credit()).is<Sale<number>>(true);
typeOf(stateT(() => $(Till.get).credit)()).is<Sale<number>>(true);
typeOf(stateT((text: string) => JSON.parse(text))("1").map(() => 1)).is<Sale<number>>(true);

const twice = stateT(function* <A, E>(action: Sale<A, E>) {
  return [yield* action, yield* action];
});
typeOf(twice(pay)).is<Sale<string[], Declined>>(true);

const stated = stateT(function* (n: number): R.BlockOf<typeof Till, number, Either> {
  yield* StateT.id<Cart>().get;
  return n ? yield* stated(n - 1) : yield* price;
});
typeOf(stated(1)).is<Sale<number, Either>>(true);
const named: (n: number) => Sale<number, Missing> = stateT(function* (n) {
  return n ? yield* named(n - 1) : yield* price;
});

const clerk = {
  fee: 1,
  total: stateT(function* (this: { fee: number }) {
    return this.fee + (yield* price);
  }),
};
typeOf(clerk.total()).is<Sale<number, Missing>>(true);

// @ts-expect-error `$` cannot report the error
stateT(() => $(pay));
// @ts-expect-error an error that the return type leaves out
export const short: () => Sale<string, Missing> = stateT(function* () {
  return yield* both;
});
// @ts-expect-error async over a synchronous base
stateT(async function* () {
  yield* pay;
});
// @ts-expect-error an action is no list of actions
Till.sequence(pay);

// Asynchronous blocks.
const Shop = StateT.asyncResult<Cart>();
type Order<A, E = never> = R.Action<Cart, A, E, R.AsyncResultKind>;
const { stateT: task } = defineStateT(Shop, { deep: true });
const order = task(async function* (sku: string) {
  const item = yield* find(sku);
  if (await Promise.resolve(flag)) return yield* Shop.fail(new Expired());
  yield* pay;
  return [item.price, yield* Shop.pure(Promise.resolve(1))];
});
typeOf(order("tea")).is<Order<number[], Either | Expired>>(true);
typeOf(task(async () => 1)()).is<Order<number>>(true);
const again = task(async function* (): R.BlockOf<typeof Shop, number, Missing> {
  return flag ? yield* again() : yield* price;
});
typeOf(again()).is<Order<number, Missing>>(true);
const repeated = task(async function* <A, E>(action: Order<A, E>) {
  return [yield* action];
});
typeOf(repeated(again())).is<Order<number[], Missing>>(true);

// @ts-expect-error not async over an asynchronous base
task(function* () {
  yield* pay;
});
// @ts-expect-error a bare yield
task(async function* () {
  yield pay;
});

// With no build step.
const generated = Till.gen(function* (sku: string) {
  return (yield* find(sku)).price + (yield* pay).length;
});
typeOf(generated).is<(sku: string) => Sale<number, Either>>(true);
const awaited = Shop.gen(async function* () {
  return yield* again();
});
typeOf(awaited()).is<Order<number, Missing>>(true);
const unawaited = Shop.gen(function* () {
  return yield* pay;
});
typeOf(unawaited()).is<Order<string, Declined>>(true);
// @ts-expect-error async over a synchronous base
Till.gen(async function* () {
  yield* pay;
});
// @ts-expect-error a bare yield
Till.gen(function* () {
  yield pay;
});

// A family with an error type gives it to every block, and takes no other.
const Fixed = StateT.result<Cart, Either>();
const { stateT: fixed } = defineStateT(Fixed);
const priced = fixed(function* () {
  return yield* price;
});
typeOf(priced()).is<Sale<number, Either>>(true);
// @ts-expect-error another error
fixed(function* () {
  yield* Till.fail("late");
});
// @ts-expect-error another error
Fixed.traverse([1], () => Till.fail("late"));
