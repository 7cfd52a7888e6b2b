import { getEventListeners } from "node:events";
import fc from "fast-check";
import { defineStateT } from "state.macro";
import { err, ok, StateT } from "state.macro/runtime";

const App = StateT.asyncResult();
const { stateT, $ } = defineStateT(App);

const sleep = (ms) =>
  App.fromPromise(
    (signal) =>
      new Promise((wake) => {
        const timer = setTimeout(wake, ms);
        signal.addEventListener("abort", () => clearTimeout(timer));
      }),
  );
const after = (ms, action) => sleep(ms).flatMap(() => action);
const add = (item) => App.modify((items) => [...items, item]);
const merge = (start, ends) => [...start, ...ends.flatMap((end) => end.slice(start.length))];

/** Gives how the run ended and when, once every timer has fired. */
async function finish(promise) {
  const start = Date.now();
  const ended = promise.then(
    (result) => ({ result, at: Date.now() - start }),
    (thrown) => ({ thrown, at: Date.now() - start }),
  );
  await jest.runAllTimersAsync();
  return ended;
}

describe("with fake timers", () => {
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => jest.useRealTimers());

  test("all runs at once, up to its limit, and keeps the order", async () => {
    const jobs = [30, 10, 20].map((ms) => after(ms, App.pure(ms)));
    const result = ok([30, 10, 20]);
    expect(await finish(App.all(jobs).eval(0))).toEqual({ result, at: 30 });
    expect(await finish(App.all(jobs, { concurrency: 1 }).eval(0))).toEqual({ result, at: 60 });
    expect(await App.all([]).run(1)).toEqual(ok([1, []]));
  });

  test("all takes the one changed state, and merges several", async () => {
    expect(await App.all([App.get, add("a")]).exec([])).toEqual(ok(["a"]));
    expect(await App.all([add("a"), App.get, add("b")], { merge }).exec([0])).toEqual(
      ok([0, "a", "b"]),
    );
    await expect(App.all([add("a"), add("b")]).run([])).rejects.toThrow("pass { merge }");
  });

  test("a failure in all cancels the others, waits for them, and keeps what had ended", async () => {
    const slow = add("cancelled")
      .flatMap(() => sleep(99))
      .ensuring(sleep(5));
    const all = App.all([add("done"), slow, after(10, App.fail("no"))], { merge });
    expect(await finish(all.outcome().run([]))).toEqual({
      result: ok([["done"], err("no")]),
      at: 15,
    });
  });

  test("race and timeout end with the first, and do not wait for the others", async () => {
    const slow = after(50, add("slow")).ensuring(sleep(100));
    const race = App.race([slow, after(10, add("quick"))]);
    expect(await finish(race.exec([]))).toEqual({ result: ok(["quick"]), at: 10 });
    const late = slow.timeout(20, () => "late");
    expect(await finish(late.exec([]))).toEqual({ result: err("late"), at: 20 });
    const patient = after(5, add("a")).timeout(2 ** 32, () => "late");
    expect(await finish(patient.exec([]))).toEqual({ result: ok(["a"]), at: 5 });
  });

  test("retry rolls back, waits, and gives up", async () => {
    let tries = 0;
    const flaky = add("try").flatMap(() => (++tries < 4 ? App.fail(tries) : App.pure()));
    const run = (options) => ((tries = 0), finish(flaky.retry(options).exec([])));
    expect(await run({ times: 3, delay: (n) => n * 10 })).toEqual({ result: ok(["try"]), at: 60 });
    expect(await run({ times: 2, delay: 5 })).toEqual({ result: err(3), at: 10 });
    expect(await run({ times: 9, when: (error) => error < 2 })).toEqual({ result: err(2), at: 0 });
  });

  test("fromPromise turns a rejection or a throw into a failure, if asked to", async () => {
    const reject = () => Promise.reject("down");
    expect(await App.fromPromise(reject, (thrown) => [thrown]).run(0)).toEqual(err(["down"]));
    expect(
      await App.fromPromise(
        () => JSON.parse("{"),
        () => "bad",
      ).run(0),
    ).toEqual(err("bad"));
    await expect(App.fromPromise(reject).run(0)).rejects.toBe("down");
  });

  test.each([App, StateT.promise()])("a signal cancels a run past every handler", async (F) => {
    const { stateT, $ } = defineStateT(F);
    const log = [];
    const waiting = stateT(async () => {
      try {
        $(
          F.fromPromise(
            (signal) => new Promise(() => (signal.onabort = () => log.push(signal.reason))),
          ),
        );
        log.push("went on");
      } finally {
        log.push("finally");
      }
    });
    let action = waiting()
      .ensuring(F.supply(() => log.push("ensuring")))
      .catchThrown(F.pure);
    if (F === App) action = action.retry({ times: 1 }).orElse(F.pure).attempt();
    const controller = new AbortController();
    setTimeout(() => controller.abort("enough"), 7);
    expect(await finish(action.run(0, controller))).toEqual({ thrown: "enough", at: 7 });
    expect(log).toEqual(["enough", "finally", "ensuring"]);
    await expect(action.run(0, controller)).rejects.toBe("enough");
    expect(log.slice(3)).toEqual(["ensuring"]);
  });

  const time = fc.nat(6);
  const { tree } = fc.letrec((tie) => {
    const several = fc.array(tie("tree"), { minLength: 1, maxLength: 3 });
    return {
      tree: fc.oneof(
        { maxDepth: 4, depthSize: "large" },
        fc.tuple(fc.constantFrom("sleep", "sleep", "await", "fail", "throw"), time),
        fc.tuple(fc.constantFrom("all", "race", "sequence"), time, several),
        fc.tuple(
          fc.constantFrom("timeout", "retry", "ensuring", "finally", "gen", "recover"),
          time,
          several,
        ),
      ),
    };
  });

  test("on any schedule, each clean-up runs once, no cancelled work is kept, and nothing is left", async () => {
    const endings = new Set();
    const onLostError = (thrown) => expect(thrown).toBeInstanceOf(SyntaxError);
    const property = fc.asyncProperty(tree, fc.option(fc.nat(15)), async (root, abortAt) => {
      const cleanUps = [];
      const begin = () => cleanUps.push(0) - 1;
      const stopped = new Set();
      let serial = 0;

      /** Writes a mark first, and notes it if a stop is seen to end the wait. */
      const marked = (ms) =>
        App.defer(() => {
          const mark = serial++;
          const wait = (signal) =>
            new Promise((wake) => {
              const timer = setTimeout(wake, ms);
              signal.onabort = () => (stopped.add(mark), clearTimeout(timer));
            });
          return add(mark).flatMap(() => App.fromPromise(wait));
        });
      const awaiting = stateT(async (ms) => {
        await new Promise((wake) => setTimeout(wake, ms));
        $(add("awaited"));
      });
      const guarded = stateT(async (action) => {
        const id = begin();
        try {
          $(action);
        } finally {
          cleanUps[id]++;
        }
      });
      const generated = App.gen(function* (action, ms) {
        const id = begin();
        let isLeaving = true;
        try {
          yield* action;
          isLeaving = false;
        } catch (thrown) {
          isLeaving = false;
          throw thrown;
        } finally {
          // A stop may end any other bind, even one in a `finally`.
          if (isLeaving) yield* sleep(ms);
          cleanUps[id]++;
        }
      });

      function build([kind, ms, children = []]) {
        const parts = children.map(build);
        const inner = App.sequence(parts);
        const tidy = (id) =>
          after(
            ms,
            App.supply(() => cleanUps[id]++),
          );
        return {
          sleep: () => marked(ms),
          await: () => awaiting(ms),
          fail: () => after(ms, App.fail("no")),
          throw: () => sleep(ms).map(() => JSON.parse("{")),
          all: () => App.all(parts, { merge, concurrency: ms || Infinity }),
          race: () => App.race(parts),
          sequence: () => inner,
          timeout: () => inner.timeout(ms, () => "late"),
          retry: () => inner.retry({ times: 1, delay: ms }),
          ensuring: () => App.defer(() => inner.ensuring(tidy(begin()))),
          finally: () => guarded(inner),
          gen: () => generated(inner, ms),
          recover: () => inner.recover(() => App.pure()),
        }[kind]();
      }

      const controller = new AbortController();
      const abort =
        abortAt === null ? undefined : setTimeout(() => controller.abort("stop"), abortAt);
      const run = build(root).outcome().exec([], { signal: controller.signal, onLostError });
      const { result, thrown } = await finish(run.finally(() => clearTimeout(abort)));

      endings.add(result ? "result" : (thrown.name ?? thrown));
      if (controller.signal.aborted) expect(result).toBeUndefined();
      expect(cleanUps.filter((count) => count !== 1)).toEqual([]);
      expect(result?.value.filter((mark) => stopped.has(mark)) ?? []).toEqual([]);
      expect(getEventListeners(controller.signal, "abort")).toEqual([]);
    });
    await fc.assert(property, { seed: 1, numRuns: 500 });
    expect([...endings].sort()).toEqual(["SyntaxError", "result", "stop"]);
  });

  test("no timer outlives its action", async () => {
    const controller = new AbortController();
    const retried = App.fail().retry({ times: 1, delay: 1000 }).run(0, controller);
    await App.get.timeout(1000, () => "late").run(0);
    controller.abort("stop");
    await expect(retried).rejects.toBe("stop");
    expect(jest.getTimerCount()).toBe(0);
  });
});

// Anything quadratic would run into Jest's time limit.
test("all takes 100,000 actions, and nests 20,000 deep", async () => {
  const numbers = Array.from({ length: 100_000 }, (_, n) => n);
  const echo = stateT(async (n) => await n);
  const { value } = await App.all(
    numbers.map((n) => echo(n)),
    { concurrency: 8 },
  ).eval(0);
  expect(value).toEqual(numbers);

  const nested = (n) =>
    n ? App.all([App.defer(() => nested(n - 1))]).map(([m]) => m + 1) : App.get;
  expect(
    await nested(20_000)
      .timeout(100_000, () => "late")
      .eval(0),
  ).toEqual(ok(20_000));
});

test.each([
  [
    "retry's delay: expected 0 or more milliseconds, but got -1",
    () => App.get.retry({ times: 1, delay: -1 }),
  ],
  [
    "retry's delay",
    () =>
      App.fail()
        .retry({ times: 1, delay: () => NaN })
        .run(0),
  ],
  [
    "retry's times: expected a whole number from 0 up, but got 1.5",
    () => App.get.retry({ times: 1.5 }),
  ],
  ["retry's times", () => App.get.retry({})],
  ["retry's when: expected a function", () => App.get.retry({ times: 1, when: true })],
  ['retry: there is no option "wait"', () => App.get.retry({ times: 1, wait: 5 })],
  ["retry: expected options", () => App.get.retry(3)],
  ["retry: result is synchronous", () => StateT.result().get.retry({ times: 1 })],
  ["timeout's ms", () => App.get.timeout("5", String)],
  ["timeout's error: expected a function", () => App.get.timeout(5, "late")],
  ["timeout: promise cannot fail", () => StateT.promise().get.timeout(5, String)],
  ["all's concurrency", () => App.all([], { concurrency: 0 })],
  ["all's merge: expected a function", () => App.all([], { merge: {} })],
  ["all: expected an action", () => App.all([Promise.resolve()])],
  ["all: expected an iterable, but got one action", () => App.all(App.get)],
  ["race: expected at least one action", () => App.race([])],
  ["fromPromise: expected a function, but got a promise", () => App.fromPromise(Promise.resolve())],
  ["run's signal: expected an AbortSignal", () => App.get.run(0, { signal: true })],
  ["run(state, { signal })", () => App.get.run(0, AbortSignal.abort())],
  ["signal: id is synchronous", () => StateT.id().get.run(0, new AbortController())],
])("bad input: %s", async (message, attempt) => {
  const thrown = await (async () => attempt())().catch((error) => error);
  expect(thrown).toBeInstanceOf(TypeError);
  expect(thrown.message).toContain(message);
});
