import { AsyncLocalStorage } from "node:async_hooks";
import { defineStateT } from "state.macro";
import { err, ok, StateT } from "state.macro/runtime";
import { add, App, nap, never, play, throwing } from "./cancelling/timeline.js";

const { stateT, $ } = defineStateT(App);

let log;
const note = (line) => App.supply(() => void log.push(line));

beforeEach(() => {
  log = [];
  jest.useFakeTimers();
});
afterEach(() => jest.useRealTimers());

/** An action, how its clean-up is told that it ended, and how a run cancelled at 50 ms ends. */
const ENDINGS = [
  ["success", App.pure(1), { value: 1 }, { value: 1 }],
  ["failure", App.fail("no"), { error: "no" }, { error: "no" }],
  ["exception", throwing("oops"), { thrown: "oops" }, { thrown: "oops" }],
  ["cancelled", never, { reason: "enough" }, { thrown: "enough" }],
];

describe.each(ENDINGS)("after %s", (kind, action, exit, ending) => {
  const tell = (...args) => void log.push(...args);

  test("onExit is told, in a chain and in a bind", async () => {
    expect(await play(action.onExit(tell), 50)).toMatchObject(ending);
    expect(await play(stateT(async () => $(action.onExit(tell)))(), 50)).toMatchObject(ending);
    expect(log).toEqual(Array(2).fill({ kind, ...exit }));
  });

  test("bracket releases once", async () => {
    const bracket = App.bracket(App.pure("file"), () => action, tell);
    expect(await play(bracket, 50)).toMatchObject(ending);
    expect(log).toEqual(["file", { kind, ...exit }]);
  });

  const guarded = stateT(async function* (cleanUp) {
    try {
      yield* add("tried");
      return yield* action;
    } finally {
      yield* App.sleep(99);
      log.push($.get());
      yield* cleanUp;
    }
  });

  test("a bind in finally runs to its end, on the latest state", async () => {
    const { at } = await play(guarded(note("done")).onExit(tell), 50);
    expect(at).toBe(kind === "cancelled" ? 149 : 99);
    expect(log).toEqual([["tried"], "done", { kind, ...exit }]);
  });

  test("a failure in finally replaces the ending", async () => {
    await play(guarded(App.fail("untidy")).onExit(tell), 50);
    expect(log.at(-1)).toEqual({ kind: "failure", error: "untidy" });
  });

  test("within commits only a success, and waits for the library", async () => {
    const within = App.within(transaction, () => action);
    const { at, ...rest } = await play(within, 50);
    expect(rest).toMatchObject(ending);
    expect([at, rest.lost]).toEqual([kind === "cancelled" ? 60 : 20, undefined]);
    expect(log).toEqual([kind === "success" ? "commit" : "rollback"]);
  });
});

describe("bracket", () => {
  const acquire = App.fromPromise(() => nap(10).then(() => log.push("open")));
  const close = async () => void (await nap(10), log.push("close"));

  test("finishes acquiring, skips the use and releases", async () => {
    const bracket = App.bracket(acquire, () => note("use"), close);
    expect(await play(bracket, 5)).toEqual({ thrown: "enough", at: 20 });
    expect(log).toEqual(["open", "close"]);
  });

  test("releases nothing that it did not acquire", async () => {
    expect(await play(App.bracket(App.fail("no"), note, close))).toEqual({ error: "no", at: 0 });
    const late = App.bracket(acquire, note, close).eval([], { signal: AbortSignal.abort("early") });
    await expect(late).rejects.toBe("early");
    expect(log).toEqual([]);
  });

  test("releases if the use throws before it gives an action", async () => {
    const { thrown } = await play(App.bracket(acquire, () => "no action", close));
    expect(thrown.message).toMatch(/bracket's use: expected an action/);
    expect(log).toEqual(["open", "close"]);
  });

  test("takes the failure of an action that release promises", async () => {
    const bracket = App.bracket(acquire, App.pure, async () => App.fail("untidy"));
    expect(await play(bracket)).toEqual({ error: "untidy", at: 10 });
  });

  test("works over a synchronous base", () => {
    const Sync = StateT.result();
    const bracket = Sync.bracket(Sync.pure("file"), Sync.fail, (file, { kind }) =>
      Sync.put([file, kind]),
    );
    expect(bracket.outcome().run(0)).toEqual(ok([["file", "failure"], err("file")]));
  });
});

test("uninterruptible runs to its end, with a signal that does not abort", async () => {
  const action = App.fromPromise((signal) => nap(10).then(() => log.push(signal.aborted)))
    .andThen(App.signal.map((signal) => log.push(signal.aborted)))
    .uninterruptible();
  expect(await play(action.andThen(note("next")), 5)).toEqual({ thrown: "enough", at: 10 });
  expect(log).toEqual([false, false]);
});

test("gen shields a finally that a cancellation entered, and `ensuring` shields any", async () => {
  const guarded = App.gen(function* (action) {
    try {
      yield* action;
    } finally {
      yield* App.sleep(20).andThen(note("finally"));
    }
  });
  expect(await play(guarded(never), 5)).toEqual({ thrown: "enough", at: 25 });
  const ensured = App.gen(function* () {
    yield* App.get.ensuring(App.sleep(20).andThen(note("ensuring")));
  });
  expect(await play(ensured(), 5)).toEqual({ thrown: "enough", at: 20 });
  expect(log).toEqual(["finally", "ensuring"]);
});

async function transaction(callback) {
  await nap(10);
  let verdict = "rollback";
  try {
    await callback("tx");
    verdict = "commit";
  } finally {
    await nap(10);
    log.push(verdict);
  }
}

describe("within", () => {
  const failing = async (callback) => {
    await callback().catch(() => {});
    throw "library";
  };
  const twice = (callback) => callback(1).catch(() => callback(2));

  test("starts each call from the same state, and ends as the last did", async () => {
    const use = (n) => add(n).andThen(n === 1 ? App.fail("conflict") : App.pure("done"));
    expect(await play(add(0).andThen(App.within(twice, use)))).toEqual({
      state: [0, 2],
      value: "done",
      at: 0,
    });
  });

  test("rolls back without using the resource, if cancelled while it opens", async () => {
    expect(await play(App.within(transaction, note), 5)).toEqual({ thrown: "enough", at: 20 });
    expect(log).toEqual(["rollback"]);
  });

  test("a failed commit is an exception, or a failure with the state as it was", async () => {
    expect(await play(App.within(failing, add))).toEqual({ thrown: "library", at: 0 });
    const mapped = App.within(failing, add, (thrown) => [thrown]).outcome();
    expect(await play(mapped)).toEqual({ state: [], value: err(["library"]), at: 0 });
  });

  test("reports a failed roll-back, and a clean-up's exception that a retry hides", async () => {
    const use = () => App.fail("no");
    expect(await play(App.within(failing, use))).toEqual({ error: "no", at: 0, lost: ["library"] });
    const untidy = (n) => App.pure(n).ensuring(n === 1 ? throwing("untidy") : App.get);
    expect(await play(App.within(twice, untidy))).toMatchObject({ value: 2, lost: ["untidy"] });
  });

  test("cancels a use that the library gives up on", async () => {
    const impatient = (callback) => Promise.race([callback(), nap(5).then(() => JSON.parse("{"))]);
    const use = () => never.ensuring(App.sleep(10));
    expect(await play(App.within(impatient, use, () => "expired"))).toEqual({
      error: "expired",
      at: 15,
    });
  });

  test.each([
    ["never called its callback", async () => {}],
    ["ended before its callback did", async (callback) => void callback()],
  ])("refuses an `open` that %s", async (message, open) => {
    const { thrown } = await play(App.within(open, () => never));
    expect([thrown.name, thrown.message]).toEqual(["TypeError", expect.stringContaining(message)]);
  });

  test("a library may give up quietly after a cancellation, or ignore the rejection", async () => {
    expect(
      await play(
        App.within(() => nap(10), note),
        5,
      ),
    ).toEqual({ thrown: "enough", at: 10 });
    const deaf = (callback) => (callback("no"), nap(10));
    expect(await play(App.within(deaf, App.fail))).toEqual({ error: "no", at: 10 });
  });

  test("keeps the library's async context, even in a clean-up after a cancellation", async () => {
    const storage = new AsyncLocalStorage();
    const look = App.supply(() => log.push(storage.getStore()));
    const use = () => look.andThen(App.all([never.ensuring(look)])).ensuring(look);
    await play(App.within((callback) => storage.run("tx", callback), use).ensuring(look), 5);
    expect(log).toEqual(["tx", "tx", "tx", undefined]);
  });
});

test("the signal outlives a call, and aborts with its own part of the run", async () => {
  const watch = stateT(async function* (name) {
    const own = yield* App.fromPromise(async (signal) => signal);
    const signals = [own, $.signal, yield* App.signal];
    yield* never.ensuring(() => void log.push(name, ...signals.map(({ aborted }) => aborted)));
  });
  const outer = App.signal.map(({ aborted }) => log.push("outer", aborted));
  await play(watch("inner").timeout(5, String, { wait: true }).orElse(outer));
  expect(log).toEqual(["inner", false, true, true, "outer", false]);
  expect((await App.signal.eval([])).value.aborted).toBe(false);
});

test("sleep waits, and leaves no timer when cancelled", async () => {
  expect(await play(App.sleep(10))).toEqual({ state: [], at: 10 });
  const start = Date.now();
  expect(await play(App.sleep(Infinity), 5)).toEqual({ thrown: "enough", at: 5 });
  expect(Date.now() - start).toBe(5);
});

test("all takes a record", async () => {
  const all = App.all({ a: App.sleep(5).map(() => 1), b: App.pure(2) });
  expect(await play(all)).toEqual({ state: [], value: { a: 1, b: 2 }, at: 5 });
  expect(await App.all({}).eval([])).toEqual(ok({}));
});

test.each(["tryRun", "tryEval", "tryExec"])("%s tells options from a context", async (method) => {
  const signal = AbortSignal.abort("enough");
  const action = App.fail("no");
  await expect(action[method]([], { signal })).rejects.toBe("enough");
  await expect(action[method]([], "context", { signal })).rejects.toBe("enough");
  const context = { signal, user: 1 };
  expect((await action[method]([], context)).error.context).toBe(context);
});

const Sync = StateT.result();

test.each([
  ["bracket's acquire", () => App.bracket(() => never, note, note)],
  ["bracket's use", () => App.bracket(never, never, note)],
  ["bracket's release", () => App.bracket(never, note)],
  ["onExit", () => never.onExit(never)],
  ["within's open", () => App.within(Promise.resolve(), note)],
  ["within's use", () => App.within(transaction, never)],
  ["within's third argument", () => App.within(transaction, note, "error")],
  ["within", () => Sync.within(transaction, note)],
  ["sleep's ms", () => App.sleep(-1)],
  ["sleep's ms", () => App.sleep("1")],
  ["sleep's ms", () => App.sleep(NaN)],
  ["sleep", () => Sync.sleep(1)],
  ["timeout's wait", () => never.timeout(1, String, { wait: 1 })],
  ['no option "waits"', () => never.timeout(1, String, { waits: true })],
  ["race", () => App.race([never], true)],
  ["all", () => App.all({ a: 1 })],
  ["run's onLostError", () => never.run([], { onLostError: "log" })],
  ["run's signal", () => never.tryRun([], "context", { signal: {} })],
])("a bad argument is a TypeError: %s", async (name, make) => {
  await expect(async () => make()).rejects.toMatchObject({
    name: "TypeError",
    message: expect.stringContaining(name),
  });
});

test("fromPromise passes its signal to any function that could read it", async () => {
  const readers = [
    async (...args) => args[0],
    async (signal = null) => signal,
    async function () {
      return arguments[0];
    },
    (async (_, signal) => signal).bind(undefined, 0),
    jest.fn(async (signal) => signal),
  ];
  for (const read of readers)
    expect((await App.fromPromise(read).eval(0)).value.aborted).toBe(false);
});
