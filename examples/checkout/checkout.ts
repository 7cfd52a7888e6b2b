import { defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";

export interface Order {
  readonly url: string;
  readonly id: number;
  /** How long to wait for each answer, in milliseconds. */
  readonly patience: number;
  /** The paths to DELETE if the order fails. */
  readonly undo: readonly string[];
}

// With no error type, each block has just the errors that it can fail with.
const Shop = StateT.asyncResult<Order>();
const { stateT, $ } = defineStateT(Shop);

/** A synchronous block fits in an async one. */
const Check = StateT.result<Order>();
const { stateT: check } = defineStateT(Check);

const validate = check(function* (items: readonly string[]) {
  if (items.length === 0) yield* Check.fail({ kind: "empty" });
  if (new Set(items).size < items.length) yield* Check.fail({ kind: "repeated" });
});

const ask = stateT(async function* (method: string, path: string) {
  const { url, id } = $.get();
  const reply = yield* Shop.fromPromise(
    async (signal) => {
      const response = await fetch(`${url}/${id}/${path}`, { method, signal });
      return { status: response.status, amount: Number(await response.text()) };
    },
    () => ({ kind: "offline" }),
  );
  return reply.status < 500 ? reply : yield* Shop.fail({ kind: "offline" });
});

const send = stateT(async function* (method: string, path: string) {
  return yield* ask(method, path)
    .timeout($.get().patience, () => ({ kind: "slow" }))
    .retry({ times: 2, delay: (attempt) => 10 * 2 ** attempt });
});

/** Noted before the request is sent, as one that times out or is stopped may have been carried out. */
const planUndo = (paths: string[]) =>
  Shop.modify((order) => ({ ...order, undo: [...order.undo, ...paths] }));

const holdOf = (item: string): string => `hold/${encodeURIComponent(item)}`;

const reserve = stateT(async function* (item: string) {
  const { status, amount } = yield* send("POST", holdOf(item));
  return status === 404 ? yield* Shop.fail({ kind: "missing", item }) : amount;
});

const buy = stateT(async function* (items: readonly string[]) {
  yield* validate(items);
  yield* planUndo(items.map(holdOf));
  const prices = yield* Shop.all(
    items.map((item) => reserve(item)),
    { concurrency: 4 },
  );
  const total = prices.reduce((sum, price) => sum + price, 0);
  yield* planUndo([`charge/${total}`]);
  const { status } = yield* send("POST", `charge/${total}`);
  return status === 402 ? yield* Shop.fail({ kind: "declined", total }) : total;
});

/** Gives the total. After a failure it undoes all that it can, and leaves the rest in `undo`. */
export const checkout = stateT(async function* (items: readonly string[]) {
  // Unlike attempt, outcome keeps the state at the failure, and with it the steps to undo.
  const bought = yield* buy(items).outcome();
  const undo: string[] = [];
  for (const path of bought.ok ? [] : [...$.get().undo].reverse()) {
    if (!(yield* send("DELETE", path).attempt()).ok) undo.push(path);
  }
  $.set({ ...$.get(), undo });
  return yield* Shop.lift(bought);
});
