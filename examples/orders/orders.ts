import { defineState } from "state.macro";
import { applyPricingRules } from "./pricing.ts";
import * as sql from "./transaction.ts";

const { stateful, $ } = defineState<sql.Transaction>();
// One at a time, since a destructured alias would lose its type parameters.
const atomically = $.alias(sql.atomically);
const find = $.alias(sql.find);
const run = $.alias(sql.run);

export class OrderRefused extends Error {}

/** Takes goods out of stock, and gives their price. */
const reserve = stateful((name: string, quantity: number) => {
  if (!Number.isInteger(quantity) || quantity < 1) {
    throw new OrderRefused(`the quantity of ${name} must be a whole number above 0`);
  }
  const row = find<{ price: number; stock: number }>("SELECT * FROM products WHERE name = ?", name);
  if (!row) throw new OrderRefused(`there is no product named ${name}`);
  if (row.stock < quantity) throw new OrderRefused(`only ${row.stock} ${name} in stock`);
  run("UPDATE products SET stock = stock - ? WHERE name = ?", quantity, name);
  $.state.audit(`reserved ${quantity} ${name}`);
  return row.price * quantity;
});

const charge = stateful((name: string, amount: number) => {
  const row = find<{ balance: number }>("SELECT * FROM customers WHERE name = ?", name);
  if (!row) throw new OrderRefused(`there is no customer named ${name}`);
  if (row.balance < amount) throw new OrderRefused(`${name} has ${row.balance} of ${amount} cents`);
  run("UPDATE customers SET balance = balance - ? WHERE name = ?", amount, name);
  $.state.audit(`charged ${name} ${amount} cents`);
});

/** Reserves, records and charges, or else throws and does none of them. */
export const placeOrder = stateful((customer: string, cart: Record<string, number>) =>
  atomically(() => {
    const quote = { items: 0, total: 0 };
    for (const [product, quantity] of Object.entries(cart)) {
      quote.total += $(reserve)(product, quantity);
      quote.items += quantity;
    }
    if (quote.items === 0) throw new OrderRefused("the cart is empty");
    applyPricingRules(quote);

    const id = $.state.nextId();
    run("INSERT INTO orders VALUES (?, ?, ?)", id, customer, quote.total);
    $(charge)(customer, quote.total);
    return { id, total: quote.total };
  }),
);
