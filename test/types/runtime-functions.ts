import { Consumer, Mutator, Predicate, ref, Supplier } from "state.macro/runtime";
import { ReadonlyConsumer, ReadonlySupplier } from "state.macro/runtime";
import type { Option, Ref } from "state.macro/runtime";
import { typeOf } from "./runtime-equal.js";

interface Cart {
  total: number;
  items: string[];
}

const double = Mutator.of((n: Ref<number>) => (n.value *= 2));
const positive = Predicate.of((n: Ref<number>) => n.value > 0);
typeOf(ref(5)).is<Ref<number>>(true);
typeOf(double).is<Mutator<Ref<number>>>(true);
typeOf(double.when(positive.not()).orElse((n) => n.value--)).is<Mutator<Ref<number>>>(true);
typeOf(Mutator.once<Cart>((cart) => cart.items.sort())).is<Mutator<Cart>>(true);
[ref(1)].filter(positive).forEach(double);

// @ts-expect-error a primitive cannot be changed in place
Mutator.of((n: number) => n * 2);
// @ts-expect-error a Mutator is synchronous
Mutator.of<Cart>(async (cart) => void cart.total++);
// @ts-expect-error so is each of its steps
double.andThen(async () => {});
// @ts-expect-error orElse follows when
double.orElse(double);
// @ts-expect-error and follows it directly
double.when(positive).andThen(double).orElse(double);

const audit = Consumer.of((cart: Cart) => cart.total);
const print = ReadonlyConsumer.of<Cart>(console.log);
typeOf(audit).is<Consumer<Cart>>(true);
typeOf(Consumer.of((n: number) => n)).is<Consumer<number>>(true);
typeOf(Consumer.of((n: string | undefined) => n)).is<Consumer<string | undefined>>(true);
typeOf(print.andThen(print).andThen((cart) => cart.total)).is<ReadonlyConsumer<Cart>>(true);
typeOf(print.andThen(audit)).is<Consumer<Cart>>(true);
typeOf(print.when(() => true).orElse(audit)).is<Consumer<Cart>>(true);
export const collect = <T>(seen: T[]): Consumer<T> => Consumer.of<T>((value) => seen.push(value));

declare class Account {
  private balance: number;
}
typeOf(Consumer.of((account: Account) => account)).is<Consumer<Account>>(true);
Consumer.of<string[]>((names) => names.length).andThen(Consumer.noop<string[]>());

// @ts-expect-error a Consumer only looks
Consumer.of<string[]>((names) => names.pop());
// @ts-expect-error a Consumer only looks
Consumer.of<Cart>((cart) => cart.total++);
// @ts-expect-error it may keep state
export const shared: ReadonlyConsumer<Cart> = audit;
// @ts-expect-error it may keep state
ReadonlyConsumer.of(audit);

const ids = Supplier.counter(1);
const port = Supplier.constant(8080);
typeOf(ids.map(String).zip(ids)).is<Supplier<[string, number]>>(true);
typeOf(ids.filter((n) => n > 1)()).is<Option<number>>(true);
typeOf(Supplier.of((): unknown => 1).filter((x) => typeof x === "string")()).is<Option<string>>(
  true,
);
typeOf(port.map(String).zip(port)).is<ReadonlySupplier<[string, number]>>(true);
typeOf(port.zip(ids)).is<Supplier<[number, number]>>(true);
typeOf(port.memoize()).is<Supplier<number>>(true);
for (const id of ids) typeOf(id).is<number>(true);

// @ts-expect-error a counter keeps state
ReadonlySupplier.of(ids);
