import { getEventListeners } from "node:events";
import { setTimeout as realSleep } from "node:timers/promises";
import { defineStateT } from "state.macro";
import { err, ok } from "state.macro/runtime";
import { add, App, nap, never, play, throwing } from "./cancelling/timeline.js";

const { stateT, $ } = defineStateT(App);

let log;
const note = (line) => App.supply(() => void log.push(line));
const noteState = App.inspect((state) => void log.push(state));
const slowly = (action) => App.sleep(20).andThen(action);

beforeEach(() => {
  log = [];
  jest.useFakeTimers();
});
afterEach(() => jest.useRealTimers());

describe("a cancellation takes effect at the start of the next bind", () => {
  const open = stateT(async () => nap(10).then(() => "file"));

  test.each([
    ["a block", stateT(async () => void (log.push($(open())), $(note("next"))))()],
    [
      "gen",
      App.gen(function* () {
        log.push(yield* open());
        yield* note("next");
      })(),
    ],
    ["a chain", open().flatMap((file) => (log.push(file), note("next")))],
  ])("in %s", async (_, action) => {
    expect(await play(action, 5)).toEqual({ thrown: "enough", at: 10 });
    expect(log).toEqual(["file"]);
  });

  test("a promise that settled in the same turn still gives its value", async () => {
    const controller = new AbortController();
    let give;
    const ended = App.fromPromise(() => new Promise((resolve) => (give = resolve)))
      .map((value) => log.push(value))
      .eval([], controller);
    give("file");
    controller.abort("enough");
    await expect(ended).rejects.toBe("enough");
    expect(log).toEqual(["file"]);
  });
});

describe("a bound `ensuring` runs even if its action never starts", () => {
  const open = add("opened").andThen(App.sleep(10)).uninterruptible();

  test.each([
    ["a block", stateT(async () => void ($(open), $(note("used").ensuring(noteState))))()],
    [
      "gen",
      App.gen(function* () {
        yield* open;
        yield* note("used").ensuring(noteState);
      })(),
    ],
    ["a chain", open.andThen(note("used").ensuring(noteState))],
    ["timeout", open.andThen(note("used").ensuring(noteState).timeout(99, String))],
    ["all", open.andThen(App.all([never, never.ensuring(noteState)], { concurrency: 1 }))],
    ["race", open.andThen(App.race([never, never.ensuring(noteState)]))],
  ])("in %s", async (_, action) => {
    expect(await play(action, 5)).toEqual({ thrown: "enough", at: 10 });
    expect(log).toEqual([["opened"]]);
  });
});

describe("who waits for clean-ups", () => {
  const work = never.ensuring(slowly(note("inner")));
  const waits = { wait: true };

  test.each([
    ["timeout", work.timeout(15, () => "slow")],
    ["race", App.race([work, never])],
    ["all", App.all([never, work])],
    ["all three", App.all([App.race([work.timeout(15, () => "slow")])])],
  ])("a cancellation from outside does, innermost first, under %s", async (_, action) => {
    expect(await play(action.ensuring(note("outer")), 5)).toEqual({ thrown: "enough", at: 25 });
    expect(log).toEqual(["inner", "outer"]);
  });

  test.each([
    ["timeout", (options) => work.timeout(5, () => "slow", options)],
    ["race", (options) => App.race([work, App.sleep(5).andThen(App.fail("slow"))], options)],
  ])("%s does only if asked", async (_, make) => {
    expect(await play(make())).toEqual({ error: "slow", at: 5 });
    expect(await play(make(waits))).toEqual({ error: "slow", at: 25 });
    expect(log).toEqual(["inner", "inner"]);
  });

  test("with wait, a retry does not overlap a roll-back", async () => {
    const attempt = note("begin").andThen(work);
    await play(attempt.timeout(5, String, waits).retry({ times: 1 }));
    expect(log).toEqual(["begin", "inner", "begin", "inner"]);
  });

  test("a time-out that has fired fails, even if the action then succeeds", async () => {
    const late = slowly(add("late")).uninterruptible();
    expect(await play(late.timeout(5, () => "slow", waits).outcome())).toEqual({
      state: [],
      value: err("slow"),
      at: 20,
    });
  });

  test("a clean-up can have a time-out of its own", async () => {
    const action = never.ensuring(never.timeout(20, () => "stuck").orElse(note));
    expect(await play(action, 5)).toEqual({ thrown: "enough", at: 25 });
    expect(log).toEqual(["stuck"]);
  });
});

describe("work that never waits can be cancelled", () => {
  const spin = stateT(async (action) => {
    for (;;) $(action);
  });
  const pure = stateT(async () => 1);
  const spinners = [
    ["a loop", spin(App.get)],
    [
      "a loop of calls",
      stateT(async () => {
        for (;;) $(pure());
      })(),
    ],
    ["a loop of uninterruptible actions", spin(App.get.uninterruptible())],
    ["a loop of all", spin(App.all([App.get]))],
    ["retry", App.fail("down").retry({ times: Infinity })],
    ["tailRec", App.tailRec(0, (value) => App.pure({ done: false, value }))],
    [
      "gen",
      App.gen(function* () {
        for (;;) yield* App.get;
      })(),
    ],
  ];

  test.each(spinners)("%s, by real and by fake timers", async (_, action) => {
    const limited = action.timeout(5, () => "slow", { wait: true });
    expect(await play(limited)).toEqual({ error: "slow", at: 5 });
    jest.useRealTimers();
    expect(await limited.eval([])).toEqual(err("slow"));
  });

  test("also where there is no MessageChannel, as in jsdom", async () => {
    const { MessageChannel } = globalThis;
    globalThis.MessageChannel = undefined;
    const ended = await play(spin(App.get).timeout(5, () => "slow", { wait: true }));
    globalThis.MessageChannel = MessageChannel;
    expect(ended).toEqual({ error: "slow", at: 5 });
  });

  test("long work ends under fake timers that nobody advances", async () => {
    const long = App.traverse(Array(50_000), App.pure).map(({ length }) => length);
    expect(await long.timeout(1, String).eval([])).toEqual(ok(50_000));
  });

  test("a time-out counts from the start of its action", async () => {
    const busy = App.supply(() => jest.advanceTimersByTime(8)).andThen(never);
    expect(await play(busy.timeout(10, () => "slow"))).toEqual({ error: "slow", at: 10 });
  });

  test("a run that nothing can cancel never gives way", async () => {
    jest.useRealTimers();
    const timer = setImmediate(() => log.push("turn"));
    await App.traverse(Array(50_000), App.pure).eval([]);
    clearImmediate(timer);
    expect(log).toEqual([]);
  });
});

describe("no exception from a clean-up is lost", () => {
  const untidy = (thrown) => never.ensuring(throwing(thrown));
  const failsSoon = App.sleep(5).andThen(App.fail("no"));

  test("all throws those that it waits for", async () => {
    expect(await play(App.all([untidy("a")]), 5)).toEqual({ thrown: "a", at: 5 });
    expect(await play(App.all([untidy("a"), failsSoon]))).toEqual({ thrown: "a", at: 5 });
    const { thrown } = await play(App.all([untidy("a"), untidy("b"), slowly(throwing("c"))]));
    expect([thrown.name, thrown.errors]).toEqual(["AggregateError", ["c", "a", "b"]]);
  });

  test("even if merge throws", async () => {
    const merge = () => JSON.parse("{");
    const all = App.all([add(1), add(2), untidy("a"), failsSoon], { merge });
    expect(await play(all)).toEqual({ thrown: "a", at: 5 });
  });

  test.each([
    ["timeout", (options) => untidy("a").timeout(5, () => "no", options)],
    ["race", (options) => App.race([untidy("a"), failsSoon], options)],
  ])("%s throws it if it waits, and reports it if not", async (_, make) => {
    expect(await play(make())).toEqual({ error: "no", at: 5, lost: ["a"] });
    expect(await play(make({ wait: true }))).toEqual({ thrown: "a", at: 5 });
  });

  test("one that a later clean-up replaces is reported", async () => {
    const block = stateT(async () => $(untidy("a").ensuring(throwing("b"))));
    for (const action of [block(), untidy("a").ensuring(throwing("b"))]) {
      expect(await play(action, 5)).toEqual({ thrown: "b", at: 5, lost: ["a"] });
    }
  });

  test("it goes to the console by default, or if onLostError throws", async () => {
    const error = jest.spyOn(console, "error").mockImplementation(() => {});
    const action = untidy("a").timeout(5, String);
    void action.eval([]);
    void action.eval([], { onLostError: () => JSON.parse("{") });
    await jest.runAllTimersAsync();
    const [first, second] = error.mock.calls.map(([, thrown]) => thrown);
    error.mockRestore();
    expect([first, second.errors[0]]).toEqual(["a", "a"]);
  });

  test("a call that rejects because of the signal counts as cancelled", async () => {
    const aborted = stateT(async () => realSleep(60_000, 0, { signal: $.signal }))().onExit(
      (exit) => void log.push(exit.kind),
    );
    expect(await play(aborted, 5)).toEqual({ thrown: "enough", at: 5 });
    expect(await play(App.all([aborted, failsSoon]))).toEqual({ error: "no", at: 5 });
    expect(log).toEqual(["cancelled", "cancelled"]);
  });
});

test("runs that share a signal share one listener, and leave none", async () => {
  const { signal } = new AbortController();
  const runs = Array.from({ length: 20 }, () => App.sleep(5).eval([], { signal }));
  expect(getEventListeners(signal, "abort")).toHaveLength(1);
  await jest.runAllTimersAsync();
  await Promise.all(runs);
  expect(getEventListeners(signal, "abort")).toHaveLength(0);
});
