// `$.edit` changes a copy, so an old state is safe to go back to.
// Run this: a failure is printed with a link to its line.
import { defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";

type Item = "tea" | "cake";
type Shop = {
  stock: Record<Item, number>;
  till: { isOpen: boolean; discount: number };
};
const Cafe = StateT.result<Shop, string>();
const { stateT, $ } = defineStateT(Cafe);

const take = stateT((item: Item) => {
  if ($.get().stock[item] === 0) $(Cafe.fail(`${item} is sold out`));
  $.edit.stock[item]--;
  return { tea: 4, cake: 9 }[item] - $.get().till.discount;
});

const openTill = stateT((isOpen: boolean) => {
  $.edit.till.isOpen = isOpen;
});

const order = stateT((items: Item[]) => {
  $(openTill(true));
  try {
    // A failure in the callback ends the loop and the block.
    const prices = items.map((item) => $(take(item)));
    return { total: prices.reduce((a, b) => a + b, 0) };
  } finally {
    $(openTill(false));
  }
});

// `local` changes a part of the state for one action only.
const happyHour = (items: Item[]) => Cafe.local(["till", "discount"], () => 2.5, order(items));

const shop: Shop = {
  stock: { tea: 5, cake: 1 },
  till: { isOpen: false, discount: 0 },
};
console.log(order(["tea", "cake"]).eval(shop));
console.log(happyHour(["tea", "cake"]).eval(shop));
console.log(order(["cake", "cake"]).eval(shop));

// `outcome` keeps the state of a failure: the till was closed.
console.log(order(["cake", "cake"]).outcome().exec(shop));
