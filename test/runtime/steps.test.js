import { inspect } from "node:util";
import { defineStateT } from "state.macro";
import { err, ok, some, StateT } from "state.macro/runtime";
import { node } from "../support/node.js";

const State = StateT.id();
const Parser = StateT.result();
const App = StateT.asyncResult();
const next = State.from((n) => [n + 1, n]);
const tick = () => new Promise((wake) => setTimeout(wake, 1));

test("recover and outcome keep the state at the failure, and orElseIf chooses", () => {
  const failing = Parser.put(2).flatMap(() => Parser.fail("no"));
  expect(failing.recover(Parser.pure).run(1)).toEqual(ok([2, "no"]));
  expect(failing.outcome().run(1)).toEqual(ok([2, err("no")]));
  expect(failing.orElseIf((error) => error === "no", Parser.pure).run(1)).toEqual(ok([1, "no"]));
  expect(
    failing
      .orElseIf(() => false, Parser.get)
      .outcome()
      .exec(1),
  ).toEqual(ok(2));
});

test("fromState takes what toState gives", () => {
  expect(Parser.fromState(next.toState()).run(1)).toEqual(ok([2, 1]));
  expect(() => Parser.fromState(Number).run(1)).toThrow("fromState: expected [state, value]");
});

test("a smaller base fits in a larger one, and not the reverse", async () => {
  const { stateT: parser, $: $p } = defineStateT(Parser);
  const { stateT: task, $: $t } = defineStateT(App);
  const positive = parser(() =>
    $p(next) > 0 ? $p(Parser.get.attempt()).value : $p(Parser.fail("low")),
  );
  const both = task(async () => [$t(positive()), $t(StateT.promise().lift(Promise.resolve("a")))]);
  expect(await both().run(1)).toEqual(ok([2, [2, "a"]]));
  expect(await both().outcome().run(0)).toEqual(ok([1, err("low")]));
  expect(StateT.option().sequence([next, next]).run(0)).toEqual(some([2, [0, 1]]));
  expect(() => parser(() => $p(both()))().run(0)).toThrow("got one over asyncResult");
  expect(() => App.get.orElse(StateT.option().get)).toThrow("got one over option");
});

describe("a value that is a promise", () => {
  test("has settled before ensuring cleans up, and is still a promise", async () => {
    const log = [];
    const query = App.supply(() => tick().then(() => log.push("query")));
    const close = App.supply(() => tick().then(() => log.push("close")));
    const { value } = await query
      .ensuring(close)
      .map((promise) => [promise, [...log]])
      .eval(0);
    expect(value).toEqual([expect.any(Promise), ["query", "close"]]);
  });

  test("reaches catchThrown if it rejects", async () => {
    const down = App.supply(() => Promise.reject("down"));
    expect(await down.catchThrown(App.pure).eval(0)).toEqual(ok("down"));
  });

  test("is started once, if it is only a thenable", async () => {
    const { stateT, $ } = defineStateT(App);
    const query = { then: jest.fn((resolve) => resolve("rows")) };
    const action = App.pure(query).ensuring(App.get).catchThrown(App.pure);
    expect(await stateT(async () => [$(action)])().eval(0)).toEqual(ok(["rows"]));
    expect(query.then).toHaveBeenCalledTimes(1);
  });
});

describe("a key zoom", () => {
  const bump = (state, key = "n") => State.zoom(key, next).exec(state);

  test("follows a path", () => {
    const start = { town: { gold: [1, 5] }, rest: {} };
    const end = bump(start, ["town", "gold", 1]);
    expect([end, start.town.gold]).toEqual([{ town: { gold: [1, 6] }, rest: {} }, [1, 5]]);
    expect(end.rest).toBe(start.rest);
    for (const path of [[], ["a", {}]]) expect(() => bump({}, path)).toThrow("an array of keys");
  });

  test("keeps all that the state holds", () => {
    const symbol = Symbol();
    const hidden = Object.defineProperty({ n: 1, [symbol]: 2 }, "id", { value: 3 });
    const end = State.sequence([State.zoom("n", next), State.zoom("n", next)]).exec(hidden);
    expect([end.n, end[symbol], end.id, Object.keys(end)]).toEqual([3, 2, 3, ["n"]]);

    const list = bump(Object.assign([], { 0: 1, 2: 3, label: "odd" }), 0);
    expect([list.length, Object.entries(list).join()]).toEqual([3, "0,2,2,3,label,odd"]);
    const defaults = Object.assign(Object.create(null), { unit: "kg" });
    expect(bump(Object.assign(Object.create(defaults), { n: 1 })).unit).toBe("kg");
    const odd = State.zoom("__proto__", State.put(5)).exec({});
    expect([Object.getPrototypeOf(odd), Object.values(odd)]).toEqual([Object.prototype, [5]]);
  });

  test.each([
    ["a class instance", class extends Array {}.of(1), 0],
    ["a class instance", Object.assign(new Map(), { n: 1 }), "n"],
    [
      "a getter or setter, double",
      {
        n: 1,
        get double() {
          return this.n * 2;
        },
      },
      "n",
    ],
  ])("refuses %s", (message, state, key) => expect(() => bump(state, key)).toThrow(message));
});

describe("gen", () => {
  const failIn = (log) =>
    function* () {
      try {
        yield* Parser.fail("no");
      } catch {
        log.push("catch");
      } finally {
        log.push(yield* next);
      }
      log.push("after");
    };

  test("leaves on a failure as return would", async () => {
    const log = [];
    expect(Parser.gen(failIn(log))().outcome().run(1)).toEqual(ok([2, err("no")]));
    const later = App.gen(async function* () {
      await tick();
      yield* failIn(log)();
    });
    expect(await later().run(5)).toEqual(err("no"));
    expect(log).toEqual([1, 5]);
  });

  test("passes this and arguments, and sees exceptions", () => {
    const owner = {
      base: 10,
      add: State.gen(function* (n) {
        try {
          return yield* State.gets(() => JSON.parse("{"));
        } catch {
          return this.base + n + (yield* next);
        }
      }),
    };
    expect(owner.add(2).run(1)).toEqual([2, 13]);
  });

  test("recurses to any depth", async () => {
    for (const F of [Parser, App]) {
      const count = F.gen(function* (n) {
        return n ? 1 + (yield* count(n - 1)) : 0;
      });
      expect(await count(200_000).eval(0)).toEqual(ok(200_000));
    }
  });

  test("refuses what is no generator, or an async one over a synchronous base", () => {
    expect(() => State.gen(() => 1)().run(0)).toThrow("expected a generator function");
    expect(() => State.gen(async function* () {})().run(0)).toThrow(
      "remove the function's `async`",
    );
  });
});

test("an action prints as the code that made it, in about a line", () => {
  const { stateT } = defineStateT(Parser);
  const literal = stateT((text) => text);
  const action = literal("a")
    .orElse(Parser.zoom("n", Parser.get))
    .zipWith(literal({}), Math.max)
    .attempt();
  const text =
    'Action<result> literal("a").orElse(zoom("n", get())).zipWith(literal({…}), max).attempt()';
  expect([String(action), inspect(action)]).toEqual([text, text]);
  const long = Array.from({ length: 100_000 }).reduce((m) => m.map(String), next);
  expect(String(long)).toMatch(/^Action<id> …(\.map\((String|…)\)){1,15}$/);
});

test("a waiting frame keeps no state that it does not need", () => {
  const script = `
    const { StateT } = require("state.macro/runtime");
    const heap = () => (gc(), process.memoryUsage().heapUsed);
    const Log = StateT.result();
    const count = (n) => n === 0 ? Log.gets(heap) : Log.modify((all) => [...all, n])
      .flatMap(() => count(n - 1).map(Number).mapError(String).recover(Log.fail).ensuring(Log.pure));
    const before = heap();
    console.log(count(5000).eval([]).value - before);`;
  // It would be over 100 MB if each frame kept its array.
  expect(parseFloat(node(["--expose-gc", "--eval", script]).stdout)).toBeLessThan(10e6);
});

test("a block recurses 2,000 levels through any combinator", () => {
  const script = `
    const { StateT } = require("state.macro/runtime");
    const { asyncBlock, block } = require("state.macro/runtime/v1");
    const whole = { get: (state) => state, set: (_, state) => state };
    const through = (F) => [
      (m) => m.orElse(F.get), (m) => m.ensuring(F.get), (m) => m.catchThrown(F.pure),
      (m) => F.zoom(whole, m), (m) => F.traverse([m], (x) => x).map(([n]) => n),
    ];
    const [P, A] = [StateT.result(), StateT.asyncResult()];
    const actions = [
      ...through(P).map((wrap) => {
        const f = block(P, (run, n) => n && 1 + run.direct(wrap)(run, f(n - 1)));
        return f(2000);
      }),
      ...through(A).map((wrap) => {
        const f = asyncBlock(A, async (run, n) => n && 1 + (await run.bind(wrap(f(n - 1)))));
        return f(2000);
      }),
    ];
    Promise.all(actions.map((action) => action.eval(0)))
      .then((results) => console.log(results.map(({ value }) => value).join()));`;
  // With no optimiser, whose frames are smaller.
  const { stdout } = node(["--no-opt", "--eval", script]);
  expect(stdout.trim()).toBe(Array(10).fill(2000).join());
});
