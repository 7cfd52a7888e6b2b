// Sends thousands of requests, drops half of the clients at random moments, and then checks that
// nothing has leaked and that the books add up. Argument: the number of requests.
import assert from "node:assert/strict";
import { request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { openBank } from "./bank.ts";
import { openDatabase } from "./database.ts";
import { openService } from "./service.ts";

const REQUESTS = Number(process.argv[2] ?? 3000);
const CLIENTS = 6;
const PRODUCTS = [
  { name: "kettle", price: 2500, stock: Math.ceil(REQUESTS / 5) },
  { name: "tea", price: 400, stock: 5 * REQUESTS },
];

const below = (limit: number): number => Math.floor(Math.random() * limit);

const bank = await openBank((method) =>
  method === "POST" ? (["busy", "busy", "stalls", "mute"] as const)[below(400)] : undefined,
);
const { postgres, pool, db, close } = await openDatabase(PRODUCTS);
const logged: unknown[] = [];
const context = { pool, db, bankUrl: bank.url, patience: 300 };
const service = await openService(context, (thrown) => logged.push(thrown));

/** How long the last whole request took, so that drops fall all over one on any machine. */
let usualMs = 20;
const outcomes: Record<string, number> = {};

function visit(): Promise<string> {
  const cart = { tea: 1 + below(5), ...(below(2) && { kettle: 1 + below(4) }) };
  const [method, path] = below(5) ? ["POST", "orders"] : ["GET", "report"];
  const start = performance.now();
  return new Promise((resolve) => {
    const client = request(`${service.url}/${path}`, { method }, (response) => {
      clearTimeout(drop);
      usualMs = performance.now() - start;
      response.resume();
      resolve(`${path} ${response.statusCode}`);
    });
    const drop = below(2) ? setTimeout(() => client.destroy(), below(usualMs)) : undefined;
    client.on("error", () => resolve("dropped"));
    client.end(method === "POST" ? JSON.stringify(cart) : undefined);
  });
}

let sent = 0;
let ended = 0;
async function keepVisiting(): Promise<void> {
  while (sent++ < REQUESTS) {
    const outcome = await visit();
    outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
    ended++;
  }
}

/** A leaked connection or lock shows as requests that never end. */
async function watch(): Promise<never> {
  for (let before = -1; before < ended; await sleep(15_000, 0, { ref: false })) before = ended;
  assert.fail(`The service is stuck after ${ended} requests.`);
}

const visits = Promise.all(Array.from({ length: CLIENTS }, keepVisiting));
await Promise.race([visits.then(service.close), watch()]);
console.log(outcomes);

assert.deepEqual(logged, []);
assert.equal(postgres.isInTransaction(), false, "A transaction is open.");
assert.equal(pool.totalCount - pool.idleCount + pool.waitingCount, 0, "A connection is borrowed.");

const orders = await db.selectFrom("orders").selectAll().execute();
const lines = await db.selectFrom("lines").selectAll().execute();
const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);
let takings = 0;
for (const { name, price, stock } of await db.selectFrom("products").selectAll().execute()) {
  const sold = sum(lines.filter(({ product }) => product === name).map((line) => line.quantity));
  assert(stock >= 0, `Too much ${name} was sold.`);
  assert.equal(stock + sold, PRODUCTS.find((product) => product.name === name)?.stock);
  takings += sold * price;
}
assert.equal(takings, sum(orders.map(({ total }) => total)));
const paid = new Map(orders.map(({ payment, total }) => [payment, total]));
assert.deepEqual(bank.charges, paid, "The charges are not those of the orders.");
assert(orders.length >= (outcomes["orders 200"] ?? 0), "An order that was confirmed is missing.");
console.log(`${orders.length} orders. Nothing has leaked, and the stock and the charges add up.`);

bank.close();
await close();
