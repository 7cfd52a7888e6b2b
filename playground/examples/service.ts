// Bind with `yield*`, and TypeScript infers how a block can
// fail. A `^?` comment shows the type of the name above it.
import { defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";

type Wallet = { credit: number };
const Shop = StateT.asyncResult<Wallet>();
const { stateT, $ } = defineStateT(Shop);

const find = stateT(async function* (item: string) {
  const price = { tea: 4, cake: 9 }[item];
  return price ?? (yield* Shop.fail(new Missing(item)));
});

const buy = stateT(async function* (item: string) {
  //  ^?
  const price = yield* find(item);
  const credit = $.get().credit - price;
  if (credit < 0) return yield* Shop.fail(new Declined(-credit));
  $.set({ credit });
  return `${item} for ${price}`;
});

class Missing {
  constructor(readonly item: string) {}
}
class Declined {
  constructor(readonly short: number) {}
}

// Handling an error removes it from the type.
const order = buy("soup").orElseIf(
  //  ^?
  (error) => error instanceof Missing,
  () => Shop.pure("water"),
);

console.log(await buy("soup").run({ credit: 5 }));
console.log(await buy("cake").run({ credit: 5 }));
console.log(await order.run({ credit: 5 }));
