import { randomUUID } from "node:crypto";
import type { Kysely, Transaction } from "kysely";
import type { Pool } from "pg";
import { defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";
import type { Product, Tables } from "./database.ts";

export interface Context {
  readonly pool: Pool;
  readonly db: Kysely<Tables>;
  readonly bankUrl: string;
  /** How long to wait for each answer from the bank, in milliseconds. */
  readonly patience: number;
}

type Cart = [product: string, quantity: number][];
type Tx = Transaction<Tables>;

// With no error type, each block has just the errors that it can fail with.
export const Shop = StateT.asyncResult<Context>();
const { stateT, $ } = defineStateT(Shop);

const MAX_QUANTITY = 1000;

const parseCart = stateT(async function* (body: unknown) {
  const cart: Cart = [];
  for (const [product, quantity] of Object.entries(body instanceof Object ? body : {})) {
    if (!Number.isInteger(quantity) || quantity < 1 || quantity > MAX_QUANTITY) {
      return yield* Shop.fail({ kind: "invalid", reason: `order 1 to ${MAX_QUANTITY} ${product}` });
    }
    cart.push([product, quantity]);
  }
  if (cart.length === 0) return yield* Shop.fail({ kind: "invalid", reason: "the cart is empty" });
  // Orders that lock their rows in the same order cannot deadlock.
  return cart.sort(([a], [b]) => a.localeCompare(b));
});

const askBank = stateT(async function* (method: string, path: string) {
  const { bankUrl, patience } = $.get();
  return yield* Shop.fromPromise(
    (signal) => fetch(`${bankUrl}/${path}`, { method, signal }),
    () => ({ kind: "offline" }),
  )
    .flatMap(({ status }) => (status < 500 ? Shop.pure(status) : Shop.fail({ kind: "offline" })))
    .timeout(patience, () => ({ kind: "slow" }))
    .retry({ times: 2, delay: (attempt) => 2 ** attempt });
});

const charge = stateT(async function* (payment: string, total: number) {
  const status = yield* askBank("POST", `${payment}/${total}`);
  if (status === 402) yield* Shop.fail({ kind: "declined", total });
});

const refund = stateT(async function* (payment: string) {
  // An exception, since someone must hear of it even if the client has gone.
  const { ok } = yield* askBank("DELETE", payment).attempt();
  if (!ok) throw new Error(`Refund the payment ${payment} by hand.`);
});

// A plain `await` is never cut short, so no query is still running when the roll-back is sent.
const reserve = stateT(async function* (tx: Tx, product: string, quantity: number) {
  const row = await tx
    .updateTable("products")
    .set((column) => ({ stock: column("stock", "-", quantity) }))
    .where("name", "=", product)
    .returning(["price", "stock"])
    .executeTakeFirst();
  if (!row) return yield* Shop.fail({ kind: "unknown", product });
  if (row.stock < 0) return yield* Shop.fail({ kind: "sold out", product });
  return row.price * quantity;
});

const place = stateT(async function* (tx: Tx, cart: Cart, payment: string) {
  let total = 0;
  for (const [product, quantity] of cart) total += yield* reserve(tx, product, quantity);
  yield* charge(payment, total);
  const { id } = await tx
    .insertInto("orders")
    .values({ payment, total })
    .returning("id")
    .executeTakeFirstOrThrow();
  const lines = cart.map(([product, quantity]) => ({ order_id: id, product, quantity }));
  await tx.insertInto("lines").values(lines).execute();
  return { id, total };
});

/** Takes the stock, the money and the order, or else none of them. */
export const checkout = stateT(async function* (body: unknown) {
  const cart = yield* parseCart(body);
  const { db } = $.get();
  // A charge that timed out or was cancelled may have been made, so its key is refunded regardless.
  const payment = randomUUID();
  return yield* Shop.within(
    (callback) => db.transaction().execute(callback),
    (tx: Tx) => place(tx, cart, payment),
  ).onExit((exit) => (exit.kind === "success" ? undefined : refund(payment)));
});

/** Borrows a connection for one query. */
const select = stateT(async function* <Row extends object>(query: string) {
  const { pool } = $.get();
  return yield* Shop.bracket(
    Shop.fromPromise(() => pool.connect()),
    (client) => Shop.fromPromise(() => client.query<Row>(query)).uninterruptible(),
    (client) => client.release(),
  ).map(({ rows }) => rows);
});

export const report = Shop.all({
  products: select<Product>("select * from products order by name"),
  orders: select<{ id: number; total: number }>(
    "select id, total from orders order by id desc limit 10",
  ),
});
