// Mutator, Consumer, Supplier and Predicate are functions
// that chain. The macro has a block for the first three.
import { defineState } from "state.macro";
import { Predicate } from "state.macro/runtime";

interface Order {
  id: string;
  total: number;
}
const { mutator, consumer, $ } = defineState<Order>();

// A Predicate tests a value.
const large = Predicate.of((order: Order) => order.total >= 100);

// A Mutator changes it in place.
const discount = mutator(() => ($.state.total *= 0.9));
const addPostage = mutator(() => ($.state.total += 5));
const price = discount.when(large).orElse(addPostage);

// A Consumer only looks.
const print = consumer(() => console.log($.state));
const thank = consumer(() => console.log("Thank you!"));
const confirm = print.andThen(thank.when(large));

// A Supplier gives values, and may keep a state of its own.
const { supplier, $: $count } = defineState<number>();
const nextId = supplier(1, () => $count.state++).map((n) => `A${n}`);

for (const total of [40, 200]) {
  const order = { id: nextId(), total };
  price(order);
  confirm(order);
}
