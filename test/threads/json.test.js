import { setTimeout as sleep } from "node:timers/promises";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { LockTimeoutError, SharedState } from "state.macro/threads";
import { firstMessage, posted, results, start } from "./support.js";

const TEXT = "é 漢字 🙂 \ud800 \0 \ufeff";
const share = (data, options) => SharedState.create(data, { maxBytes: 100_000, ...options });

/** Under another id, a handle shares no cache with this thread, and so must decode the memory. */
const decoded = (state) => SharedState.from({ ...state.handle, id: `${Math.random()}` }).read();

afterEach(() => jest.restoreAllMocks());

describe("with real workers", () => {
  test("a log keeps every line, in each thread's order, blocking or awaiting", async () => {
    const log = share({ lines: [], counts: {} });
    await results(["log", "log", "logAsync"], { handle: log.handle, times: 150, text: TEXT });
    const { lines, counts } = log.read();
    expect(counts).toEqual({ 0: 150, 1: 150, 2: 150 });
    for (const worker of [0, 1, 2]) {
      const own = lines.filter((line) => line.worker === worker).map((line) => line.text);
      expect(own).toEqual(Array.from({ length: 150 }, (_, i) => TEXT + i));
    }
  });

  test("a queue gives each job to one worker", async () => {
    const ids = Array.from({ length: 400 }, (_, id) => id);
    const queue = share(ids.map((id) => ({ id })));
    const taken = await results(["drain", "drain", "drain"], { handle: queue.handle });
    expect(taken.flat().sort((a, b) => a - b)).toEqual(ids);
    expect(queue.read()).toEqual([]);
  });

  test("a thread decodes once for each change by another, whichever handle it uses", async () => {
    const log = share({ lines: [], counts: {} });
    const handles = [log, SharedState.from(posted(log.handle))];
    const parse = jest.spyOn(JSON, "parse");
    async function decodesAfter(job) {
      await results([job], { handle: log.handle, times: 2, text: "" });
      parse.mockClear();
      for (const state of handles) {
        state.read();
        state.mutator((s) => s.lines.push(null))();
        state.consumer(() => {})();
      }
      return parse.mock.calls.length;
    }
    expect([await decodesAfter("log"), await decodesAfter("changeNothing")]).toEqual([1, 0]);
    expect(log.read()).toBe(handles[1].read());
  });

  test("what a terminated worker half wrote is never read", async () => {
    const state = share({ text: "a".repeat(1000) }, { timeout: 50 });
    const [worker] = start(["writeHalf"], { handle: state.handle });
    await firstMessage(worker);
    await worker.terminate();
    expect(Buffer.from(state.handle.buffer).includes("bbbaaa")).toBe(true);
    expect(state.read).toThrow(LockTimeoutError);
    await expect(state.read.async()).rejects.toThrow(LockTimeoutError);
  });

  test.each([0, 3, 11])("terminating a busy writer after %i ms tears nothing", async (ms) => {
    const state = share({ round: 0, text: "" }, { timeout: 50 });
    const [worker] = start(["rewrite"], { handle: state.handle });
    await firstMessage(worker);
    await sleep(ms);
    await worker.terminate();
    const outcome = await state.read.async().then(
      ({ round, text }) => text === `${round}漢`.repeat(5000) && "whole",
      (error) => error.name,
    );
    expect(["whole", "LockTimeoutError"]).toContain(outcome);
  });
});

describe("what is stored", () => {
  test.each(["with", "without"])("any JSON comes back as it went in, %s TextEncoder", (mode) => {
    const codecs = { TextEncoder, TextDecoder };
    const state = share({});
    const put = state.mutator((s, value) => (s.value = value));
    const comesBack = (value) => {
      put(value);
      expect([state.read(), decoded(state)]).toEqual([{ value }, { value }]);
    };
    const examples = [[TEXT], [[-0, { [TEXT]: -0 }]], [JSON.parse('{"__proto__":{"a":[1]}}')]];
    const values = fc.jsonValue({ stringUnit: "binary" });
    if (mode === "without") Object.assign(globalThis, { TextEncoder: null, TextDecoder: null });
    try {
      fc.assert(fc.property(values, comesBack), { seed: 1, numRuns: 300, examples });
    } finally {
      Object.assign(globalThis, codecs);
    }
  });

  test("keys come and go, and data may be from another realm or appear twice", () => {
    const state = share({ old: 1, twice: runInNewContext("const a = [{}]; [a, a]") });
    state.mutator((s) => (delete s.old, (s.fresh = Object.create(null)), s.twice[0].pop()))();
    expect(decoded(state)).toEqual({ fresh: {}, twice: [[], [{}]] });
  });

  const cycle = { inner: {} };
  cycle.inner.back = cycle;
  test.each([
    [() => {}, " is a function"],
    [undefined, " is undefined"],
    [NaN, " is NaN"],
    [-Infinity, " is -Infinity"],
    [1n, " is a bigint"],
    [Symbol(), " is a symbol"],
    [new Date(), " is an instance of Date"],
    [new Map(), " is an instance of Map"],
    [new Uint8Array(1), " is an instance of Uint8Array"],
    [Object("boxed"), " is an instance of String"],
    [new (class List extends Array {})(), " is an instance of List"],
    [Object.create({ inherited: 1 }), " is an object with a prototype of its own"],
    [{ toJSON: () => 1 }, ".toJSON is a function"],
    [{ [Symbol("tag")]: 1 }, " has the key Symbol(tag)"],
    [Array(1), "[0] is undefined"],
    ["a".match(/a/), ".index is a named property of an array"],
    [cycle, '.inner.back is a cycle back to state.jobs[1]["due at"],'],
  ])("refuses what would not come back, by its path: %#", (value, problem) => {
    const message = `state.jobs[1]["due at"]${problem}`;
    const state = share({ jobs: [0] });
    const add = state.mutator((s) => s.jobs.push({ "due at": value }));
    expect(add).toThrow(TypeError);
    expect(add).toThrow(message);
    expect([state.read(), decoded(state)]).toEqual([{ jobs: [0] }, { jobs: [0] }]);
    expect(() => share({ jobs: [0, { "due at": value }] })).toThrow(message);
  });

  test("maxBytes counts UTF-8, to the byte", () => {
    const state = share([""], { maxBytes: 10 });
    const append = state.mutator((s, text) => (s[0] += text));
    append("漢字");
    expect(() => append("a")).toThrow(RangeError);
    expect(() => append("a")).toThrow("11 bytes as JSON, but maxBytes is 10");
    expect([state.read(), decoded(state)]).toEqual([["漢字"], ["漢字"]]);
    expect(() => share(["漢字a"], { maxBytes: 10 })).toThrow("maxBytes is 10");
  });

  test("data that is too deep, or huge once written out, is refused quickly", () => {
    const nest = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, -0);
    const deepest = nest(500, (inner) => [inner]);
    expect(decoded(share(deepest))).toEqual(deepest);
    expect(() => share([deepest])).toThrow("is nested over 500 levels deep");
    expect(() => share(nest(100, (inner) => [inner, inner]))).toThrow("maxBytes is 100000");
  });

  test.each([
    ...[0, 1.5, NaN, Infinity, "9", null, 2 ** 28 + 1].map((maxBytes) => [
      () => share({}, { maxBytes }),
      /maxBytes must be a whole number/,
    ]),
    [() => share("text"), /an object or an array, but got a string.*\{ value \}/],
    [() => SharedState.create({ lines: [] }), /the option maxBytes/],
    [() => SharedState.create([]), /the option maxBytes/],
    [() => SharedState.from({ ...share({}).handle, maxBytes: 5 }), /a state's handle/],
  ])("bad input %#", (attempt, message) => expect(attempt).toThrow(message));
});

describe("a chain", () => {
  test("takes the lock once, and each step sees the changes before it", () => {
    const state = share({ jobs: [] });
    const add = state.supplier((s, job) => s.jobs.push(job));
    const [[before], after] = state.read.zip(add).zip(state.read)("a");
    expect([before, after]).toEqual([{ jobs: [] }, { jobs: ["a"] }]);
    expect(new Int32Array(state.handle.buffer)[0]).toBe(2);
  });

  test("that throws changes nothing, at any depth", () => {
    const state = share({ jobs: [{ tries: 0 }] });
    const failing = state.mutator((s) => s.jobs[0].tries++).andThen(() => JSON.parse("{"));
    expect(failing).toThrow(SyntaxError);
    expect(state.supplier((s) => s.jobs[0].tries)()).toBe(0);
  });

  test("cannot change the state as an observer, or after it has returned", () => {
    const state = share({ jobs: [{ tries: 0 }] });
    let escaped;
    expect(state.mutator((s) => ((escaped = s), JSON.parse("{")))).toThrow(SyntaxError);
    for (const { jobs } of [escaped, state.read(), decoded(state), state.supplier((s) => s)()]) {
      expect(() => jobs[0].tries++).toThrow(/read only/);
    }
    expect(state.consumer((s) => s.jobs.push(1))).toThrow(/not extensible/);
  });

  test("leaves the caller what it put in and what it took out", () => {
    const job = { tags: ["a"] };
    const state = share({ jobs: [] });
    state.mutator((s) => s.jobs.push(job, job))();
    job.tags.push("mine");
    const taken = state.supplier((s) => s.jobs.shift())();
    taken.tags.push("taken");
    expect([taken, state.read()]).toEqual([{ tags: ["a", "taken"] }, { jobs: [{ tags: ["a"] }] }]);
  });
});
