import { setTimeout as sleep } from "node:timers/promises";
import { Mutator, none, some, SpentError } from "state.macro/runtime";
import { LockTimeoutError, SharedCounter, SharedState } from "state.macro/threads";
import { firstMessage, posted, results, start } from "./support.js";

const four = (job) => Array(4).fill(job);
const distinct = (lists) => new Set(lists.flatMap((list) => [...list])).size;
const newBank = (options) => SharedState.create({ checking: 100, savings: 0 }, options);

describe("with real workers", () => {
  test("four workers draw 400,000 distinct ids", async () => {
    const ids = SharedCounter.create();
    const drawn = await results(four("count"), { handle: ids.handle, times: 100_000 });
    expect(distinct(drawn)).toBe(400_000);
    expect(ids()).toBe(400_000);
  });

  test("a supplier under the lock never repeats", async () => {
    const { handle } = SharedState.create({ next: 0 });
    expect(distinct(await results(four("drawUnderLock"), { handle, times: 20_000 }))).toBe(80_000);
  });

  test("a two-field transfer never shows a torn total, blocking or awaiting", async () => {
    const bank = newBank();
    const jobs = ["transfer", "transfer", "transfer", "transferAsync"];
    const totals = await results(jobs, { handle: bank.handle, times: 10_000 });
    expect(totals.slice(0, 3)).toEqual([[100], [100], [100]]);
    expect(bank.read()).toEqual({ checking: 100 - 40_000, savings: 40_000 });
  });

  test("a test and the change that it guards share one lock", async () => {
    const purse = SharedState.create({ checking: 20_000 });
    const spent = await results(four("spend"), { handle: purse.handle, times: 10_000 });
    expect(spent.reduce((a, b) => a + b)).toBe(20_000);
    expect(purse.read()).toEqual({ checking: 0 });
  });

  test("a worker terminated while it holds the lock ends in a time-out", async () => {
    const bank = newBank({ timeout: 100 });
    const [worker] = start(["hold"], { handle: bank.handle, ms: Infinity });
    await firstMessage(worker);
    await worker.terminate();
    expect(bank.read).toThrow(LockTimeoutError);
    await expect(bank.read.async()).rejects.toThrow(
      /SharedState.read: .* 100 ms, and may have died/,
    );
  });

  test("a lock that changes hands does not time out, however long the wait", () => {
    const bank = newBank({ timeout: 100 });
    const word = new Int32Array(bank.handle.buffer);
    word[0] = 1;
    let waits = 0;
    // Each wait lasts longer than the time-out, and ends with a new holder, until the third.
    const { wait } = Atomics;
    const spy = jest.spyOn(Atomics, "wait").mockImplementation((array, index, turn) => {
      if (turn < 0) return "not-equal";
      wait(array, index, turn, 120);
      word[0] += ++waits < 3 ? 2 : 1;
    });
    try {
      expect([bank.read().checking, waits]).toEqual([100, 3]);
    } finally {
      spy.mockRestore();
    }
  });

  test("one thread's awaiting calls run in the order that they were made", async () => {
    const bank = newBank();
    const word = new Int32Array(bank.handle.buffer);
    const order = [];
    const note = (state) => state.mutator((_s, n) => (n === 2 ? JSON.parse("{") : order.push(n)));
    const notes = [note(bank), note(SharedState.from(posted(bank.handle)))];
    const calls = [];
    word[0] = 1;
    for (let n = 0; n < 8; n++) {
      // The calls from here on find the lock free, and earlier calls still waiting.
      if (n === 5) word[0] = 2;
      calls.push(notes[n % 2].async(n).catch((error) => error.name));
      if (n < 4) await sleep(3);
    }
    expect((await Promise.all(calls))[2]).toBe("SyntaxError");
    expect(order).toEqual([0, 1, 3, 4, 5, 6, 7]);
  });

  test("the calls that wait for a dead holder time out together", async () => {
    const bank = newBank({ timeout: 20 });
    new Int32Array(bank.handle.buffer)[0] = 1;
    const errors = [];
    const calls = [1, 2, 3].map(() => bank.read.async().catch((error) => errors.push(error.name)));
    await calls[0];
    await sleep(0);
    expect(errors).toEqual(Array(3).fill("LockTimeoutError"));
  });

  test.each(["with", "without"])("the awaiting form lets tasks run, %s waitAsync", async (mode) => {
    const bank = newBank();
    const { waitAsync } = Atomics;
    await firstMessage(start(["hold"], { handle: bank.handle, ms: 300 })[0]);
    if (mode === "without") Atomics.waitAsync = undefined;
    try {
      const order = [];
      setTimeout(() => order.push("timer"));
      order.push((await bank.read.async()).savings);
      expect(order).toEqual(["timer", 1]);
    } finally {
      Atomics.waitAsync = waitAsync;
    }
  });
});

describe("in one thread", () => {
  test("chains keep their methods and take the lock once", () => {
    const bank = newBank();
    const turns = () => new Int32Array(bank.handle.buffer)[0] / 2;
    const withdraw = bank.mutator((s) => (s.checking -= 60));
    const deposit = SharedState.from(posted(bank.handle)).mutator((s) => (s.savings += 60));
    const move = withdraw
      .andThen(deposit)
      .when((s) => s.checking >= 60)
      .orElse((s) => s.checking--);
    move();
    move();
    expect(turns()).toBe(2);
    expect(bank.read()).toEqual({ checking: 39, savings: 60 });

    const next = bank.supplier((s) => s.savings++);
    expect(next.zip(next).map(String)()).toBe("60,61");
    expect(turns()).toBe(4);
    const even = next.filter((n) => n % 2 === 0);
    expect([even(), even()]).toEqual([some(62), none]);
    const [a, b] = next;
    const first = next.memoize();
    expect([a, b, first(), first()]).toEqual([64, 65, 66, 66]);
  });

  test("every step and test of a chain gets the call's arguments", async () => {
    const bank = newBank();
    const seen = [];
    const deposit = SharedState.from(posted(bank.handle)).mutator((s, n) => (s.savings += n));
    const move = bank
      .mutator((s, n) => (s.checking -= n))
      .andThen(deposit)
      .andThen(bank.consumer((s, ...args) => seen.push([s.savings, ...args])))
      .when((s, n) => s.checking >= n)
      .orElse((_s, n, note) => seen.push(`${note}: ${n} refused`));
    move(30, "rent");
    await move.async(80, "car");
    expect(seen).toEqual([[30, 30, "rent"], "car: 80 refused"]);
    expect(bank.read()).toEqual({ checking: 70, savings: 30 });

    const take = bank.supplier((s, n) => (s.checking -= n));
    const all = (...values) => values;
    expect(take.zip(take).zip(all).map(all)(10)).toEqual([[[60, 50], [10]]]);
  });

  test("for await draws without blocking", async () => {
    const bank = newBank({ timeout: 1000 });
    const word = new Int32Array(bank.handle.buffer);
    word[0] = 1;
    setTimeout(() => (word[0] = 2));
    const drawn = [];
    for await (const n of bank.supplier((s) => s.savings++)) if (drawn.push(n) === 3) break;
    expect([drawn, bank.read().savings]).toEqual([[0, 1, 2], 3]);
  });

  test("a throw releases the lock and changes nothing", async () => {
    const bank = newBank({ timeout: 50 });
    const error = new Error("mine");
    const failing = bank
      .mutator((s) => s.checking--)
      .andThen(() => {
        throw error;
      });
    expect(failing).toThrow(error);
    await expect(failing.async()).rejects.toBe(error);
    expect(bank.read()).toEqual({ checking: 100, savings: 0 });
  });

  test("re-entry is an error, even through another handle", () => {
    const bank = newBank();
    const same = SharedState.from(posted(bank.handle));
    expect(bank.mutator(() => bank.read())).toThrow(/already holds the state's lock/);
    expect(bank.mutator(() => same.read())).toThrow(/already holds the state's lock/);
    expect(bank.supplier(() => newBank().read().checking)()).toBe(100);
  });

  test("the lock's count wraps round", () => {
    const bank = newBank({ timeout: 50 });
    new Int32Array(bank.handle.buffer)[0] = 2 ** 31 - 2;
    const next = bank.supplier((s) => s.savings++);
    expect([next(), next(), next()]).toEqual([0, 1, 2]);
  });

  test("a once value stays one", () => {
    const bonus = newBank().mutator(Mutator.once((s) => s.savings++));
    bonus();
    expect(bonus).toThrow(SpentError);
  });

  test("a write that cannot be kept is refused", () => {
    const bank = newBank();
    expect(bank.mutator((s) => ((s.checking = 0), (s.savings = "1")))).toThrow(
      /number in "savings"/,
    );
    expect(bank.mutator((s) => (s.saving = 1))).toThrow(/no field "saving"/);
    expect(bank.consumer((s) => s.savings++)).toThrow(/read only/);
    const escaped = bank.supplier((s) => s)();
    expect(() => escaped.savings++).toThrow(/read only/);
    expect(bank.read()).toEqual({ checking: 100, savings: 0 });
  });

  test("a counter steps, chains, and stops before it would repeat", () => {
    const ids = SharedCounter.create(10, -5);
    expect([ids(), SharedCounter.from(posted(ids.handle)).map(String)()]).toEqual([10, "5"]);
    const last = SharedCounter.create(Number.MAX_SAFE_INTEGER);
    expect(last()).toBe(Number.MAX_SAFE_INTEGER);
    expect(last).toThrow(RangeError);
  });

  const bank = newBank();
  test.each([
    [() => SharedState.create(5), /create: expected a record of numbers/],
    [() => SharedState.create({ a: "1" }), /a number in "a", but got a string/],
    [() => newBank({ timeout: NaN }), /timeout must be/],
    [() => SharedState.from(bank), /from: expected a state's handle/],
    [() => SharedState.from(JSON.parse(JSON.stringify(bank.handle))), /postMessage/],
    [() => SharedCounter.from(bank.handle), /a counter's handle/],
    [() => SharedCounter.create(0.5), /safe integers/],
    [() => bank.mutator(async () => {}), /mutator: .* got an async/],
    [() => bank.mutator(() => {}).andThen(async () => {}), /andThen: .* got an async/],
    [() => bank.mutator(() => {}).when(5), /when: expected a function, but got a number/],
    [() => bank.supplier(async () => {}), /supplier: .* got an async/],
    [() => bank.read.zip(newBank().read), /zip: a chain holds the lock of one state/],
    [() => bank.consumer(() => {}).andThen(bank.mutator(() => {})), /mutator cannot join/],
  ])("bad input %#", (attempt, message) => expect(attempt).toThrow(message));
});

describe("in a host with limits", () => {
  afterEach(() => jest.restoreAllMocks());

  test("a thread that may not block is told so at once, and can await", async () => {
    jest.spyOn(Atomics, "wait").mockImplementation(() => {
      throw new TypeError("Atomics.wait cannot be called in this context");
    });
    const bank = newBank();
    expect(bank.read).toThrow(/may not block; use the awaiting form/);
    expect(await bank.read.async()).toEqual({ checking: 100, savings: 0 });
  });

  test("a missing SharedArrayBuffer is explained", () => {
    const original = SharedArrayBuffer;
    globalThis.SharedArrayBuffer = undefined;
    try {
      expect(newBank).toThrow(/SharedArrayBuffer is missing.*Cross-Origin-Opener-Policy/);
      expect(SharedCounter.create).toThrow(/SharedArrayBuffer is missing/);
    } finally {
      globalThis.SharedArrayBuffer = original;
    }
  });
});
