import { defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";
import type * as R from "state.macro/runtime";
import { typeOf } from "./runtime-equal.js";

const App = StateT.asyncResult<number>();
const { stateT, $ } = defineStateT(App);
type Job<A, E = never> = R.Action<number, A, E, R.AsyncResultKind>;

interface Connection {
  end(): Promise<void>;
  close(): void;
  count(): number;
}
declare const connect: Job<Connection, "offline">;
declare const read: Job<string, "missing">;
declare const flush: Job<void, "full">;
declare const flag: boolean;

// A clean-up's errors count, however it gives its action.
typeOf(read.ensuring(flush)).is<Job<string, "missing" | "full">>(true);
typeOf(read.ensuring(() => flush)).is<Job<string, "missing" | "full">>(true);
typeOf(read.ensuring(async () => flush)).is<Job<string, "missing" | "full">>(true);
typeOf(App.pure(1).ensuring(async () => App.fail("x"))).is<Job<number, "x">>(true);
typeOf(read.ensuring(() => (flag ? flush : undefined))).is<Job<string, "missing" | "full">>(true);
typeOf(read.ensuring(async () => (flag ? flush : connect))).is<
  Job<string, "missing" | "full" | "offline">
>(true);
typeOf(read.ensuring(() => (flag ? flush : connect))).is<
  Job<string, "missing" | "full" | "offline">
>(true);
typeOf(read.ensuring(async () => (flag ? flush : undefined))).is<Job<string, "missing" | "full">>(
  true,
);
typeOf(read.ensuring(() => {})).is<Job<string, "missing">>(true);
typeOf(read.ensuring(async () => {})).is<Job<string, "missing">>(true);
typeOf(read.ensuring(async () => 1)).is<Job<string, "missing">>(true);
// @ts-expect-error The clean-up can fail.
export const safe: Job<number> = App.pure(1).ensuring(async () => App.fail("x"));

declare const loose: { unknown(): Promise<unknown>; parsed(): Promise<ReturnType<JSON["parse"]>> };
typeOf(read.ensuring(loose.unknown)).is<Job<string, "missing">>(true);
typeOf(read.ensuring(loose.parsed)).is<Job<string, "missing">>(true);
typeOf(read.onExit(() => JSON.parse(""))).is<Job<string, "missing">>(true);
typeOf(App.bracket(App.get, () => read, loose.parsed)).is<Job<string, "missing">>(true);
export const closing = <T>(close: () => Promise<T>) => read.ensuring(close);

const Other = StateT.asyncResult<string>();
// @ts-expect-error It has another state.
read.ensuring(() => Other.put(""));

const told = read.onExit((exit) => {
  typeOf(exit).is<R.Exit<string, "missing">>(true);
  return exit.kind === "success" ? flush : undefined;
});
typeOf(told).is<Job<string, "missing" | "full">>(true);
typeOf(read.onExit(async () => flush)).is<Job<string, "missing" | "full">>(true);
typeOf(read.onExit(() => {})).is<Job<string, "missing">>(true);
// @ts-expect-error It takes a function.
read.onExit(flush);

typeOf(read.uninterruptible()).is<Job<string, "missing">>(true);

const bracket = App.bracket(
  connect,
  (connection) => (connection.count() ? read : App.pure(1)),
  (connection, exit) => {
    typeOf(connection).is<Connection>(true);
    typeOf(exit).is<R.Exit<string | number, "missing">>(true);
    return flush;
  },
);
typeOf(bracket).is<Job<string | number, "offline" | "missing" | "full">>(true);
typeOf(
  App.bracket(
    connect,
    () => read,
    (c) => c.end(),
  ),
).is<Job<string, "offline" | "missing">>(true);
typeOf(
  App.bracket(
    connect,
    () => read,
    (c) => c.close(),
  ),
).is<Job<string, "offline" | "missing">>(true);
typeOf(
  App.bracket(
    connect,
    () => read,
    async () => flush,
  ),
).is<Job<string, "offline" | "missing" | "full">>(true);
const use = stateT(async function* (connection: Connection) {
  return (yield* read).length + connection.count();
});
typeOf(App.bracket(connect, use, (c) => c.end())).is<Job<number, "offline" | "missing">>(true);
const inline = App.bracket(
  connect,
  stateT(async function* (connection) {
    typeOf(connection).is<Connection>(true);
    return yield* read;
  }),
  (c) => c.end(),
);
typeOf(inline).is<Job<string, "offline" | "missing">>(true);

// A family with an error type of its own admits no others.
const Closed = StateT.asyncResult<number, "missing">();
typeOf(
  Closed.bracket(
    Closed.pure(1),
    () => read,
    () => {},
  ),
).is<Job<string, "missing">>(true);
const reading = () => read;
// @ts-expect-error "full" is not one of its errors.
Closed.bracket(Closed.get, reading, () => flush);
// One that is promised is not refused, but it shows.
typeOf(Closed.bracket(Closed.get, reading, async () => flush)).is<Job<string, "missing" | "full">>(
  true,
);

const Sync = StateT.result<number>();
typeOf(Sync.bracket(Sync.pure(1), Sync.put, () => Sync.fail("x"))).is<
  R.Action<number, number, "x", R.ResultKind>
>(true);
// @ts-expect-error A synchronous base cannot wait.
Sync.bracket(Sync.pure(1), Sync.put, async () => {});
// @ts-expect-error Nor here.
Sync.get.onExit(async () => {});
// @ts-expect-error Nor sleep.
Sync.sleep(1);

declare const db: { transaction<T>(callback: (tx: Connection) => Promise<T>): Promise<T> };
typeOf(App.within((f) => db.transaction(f), use)).is<Job<number, "missing">>(true);
typeOf(
  App.within(
    (f) => db.transaction(f),
    (_tx: Connection) => (flag ? read : flush),
    () => "commit",
  ),
).is<Job<string | void, "missing" | "full" | "commit">>(true);
typeOf(
  App.within(
    (f) => db.transaction(f),
    (tx: Connection) => use(tx),
  ),
).is<Job<number, "missing">>(true);
// @ts-expect-error The library lends something else.
App.within((f) => db.transaction(f), App.put);
// @ts-expect-error `open` must give the library's promise.
App.within((f) => void db.transaction(f), use);

const guarded = stateT(async function* () {
  typeOf($.signal).is<AbortSignal>(true);
  try {
    return yield* read;
  } finally {
    yield* flush;
  }
});
typeOf(guarded()).is<Job<string, "missing" | "full">>(true);

typeOf(App.signal).is<Job<AbortSignal>>(true);
typeOf(App.sleep(1)).is<Job<void>>(true);
typeOf(App.all({ read, connect })).is<
  Job<{ read: string; connect: Connection }, "missing" | "offline">
>(true);
// @ts-expect-error Each must be an action.
App.all({ read, count: 1 });
// @ts-expect-error One action is no record.
App.all(read);
typeOf(App.race([read, flush], { wait: true })).is<Job<string | void, "missing" | "full">>(true);
typeOf(read.timeout(1, () => "slow", { wait: true })).is<Job<string, "missing" | "slow">>(true);
// @ts-expect-error There is no such option.
read.timeout(1, () => "slow", { waits: true });

declare const signal: AbortSignal;
type Tried = Promise<R.Result<string, R.StateTError<"missing">>>;
typeOf(read.tryEval(0, { signal })).is<Tried>(true);
typeOf(read.tryEval(0, "context", { signal, onLostError: console.error })).is<Tried>(true);
// @ts-expect-error A synchronous run cannot be cancelled.
Sync.get.tryRun(0, "context", { signal });
