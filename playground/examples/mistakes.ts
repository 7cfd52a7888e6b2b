// A form is expanded correctly or refused at its line. Each
// block here has a mistake, and its message gives the cure.
import { defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";

const Bank = StateT.result<number, string>();
const { stateT, $ } = defineStateT(Bank);

const pay = stateT((price: number) => {
  if (price > $.get()) Bank.fail("too dear");
  $.set($.get() - price);
  return price;
});

const payLater = stateT((price: number) => {
  setTimeout(() => $(pay(price)), 1000);
});

const payWithCashback = stateT((price: number) => {
  $.set($.get() + $(pay(price)) / 10);
});

console.log(payLater(30).run(40));
console.log(payWithCashback(30).run(40));
