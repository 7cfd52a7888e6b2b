import { defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";

const Bank = StateT.result<number, string>();
const { stateT, $ } = defineStateT(Bank);

const pay = stateT((price: number) => {
  if (price > $.get()) return $(Bank.fail("too dear"));
  $.set($.get() - price);
  return price;
});

const dinner = stateT(() => $(pay(30)) + $(pay(20)));

console.log(dinner().run(60), dinner().run(40));
