// Threading: each of these takes a receipt first. The server and the browser share them.
import { defineState } from "state.macro";

export const MENU = { espresso: 250, latte: 380, croissant: 290 };

export type Item = keyof typeof MENU;
export type Order = Partial<Record<Item, number>>;
export type Receipt = { label: string; cents: number }[];

export const ITEMS = Object.keys(MENU) as Item[];

const { stateful, $ } = defineState<Receipt>();

export const charge = stateful((label: string, cents: number) => {
  $.state.push({ label, cents });
});

export const total = stateful(() => $.state.reduce((sum, line) => sum + line.cents, 0));

export const ringUp = stateful((order: Order) => {
  for (const item of ITEMS) {
    const count = order[item];
    if (count) $(charge)(`${count} × ${item}`, count * MENU[item]);
  }
  const pairs = Math.min(order.latte ?? 0, order.croissant ?? 0);
  if (pairs > 0) $(charge)("Breakfast deal", pairs * -70);
});

export const euros = (cents: number) =>
  (cents / 100).toLocaleString("en", { style: "currency", currency: "EUR" });
