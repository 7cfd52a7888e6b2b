// The contract between expanded code and the runtime, with the expansions written by hand.
import { execFileSync } from "node:child_process";
import { err, ok, ref, StateT } from "state.macro/runtime";
import * as v1 from "state.macro/runtime/v1";
import { list, safe } from "./bases.js";

const { asyncBlock, block, key, recover, unwrap } = v1;
const Parser = StateT.result();
const App = StateT.asyncResult();
const boom = new Error("boom");

const calling = (f, ...args) => block(Parser, (run) => run.direct(f)(run, ...args))();
const thrownBy = (f) => {
  try {
    f();
  } catch (thrown) {
    return thrown;
  }
};

test.each([[[]], [[1]], [[1, 2, 3]]])("each run calls the body afresh with this and %j", (args) => {
  const calls = [];
  const method = block(Parser, function (run, ...given) {
    calls.push([this, given]);
    return run.state++;
  });
  const owner = { method };
  const actions = [owner.method(...args), method(...args)];
  expect(calls).toEqual([]);
  expect(actions.map((action, i) => action.run(i))).toEqual([ok([1, 0]), ok([2, 1])]);
  expect(calls).toEqual([
    [owner, args],
    [undefined, args],
  ]);
});

test("a block's name is its own and its frame's", () => {
  const fail = block(Parser, () => new Error().stack, "literal");
  expect(fail.name).toBe("literal");
  expect(fail().eval(0).value).toMatch(/at literal /);
});

describe("direct", () => {
  const body = (run, n) => run.state + n;
  const add = block(Parser, body);
  const directOf = (family, f) => block(family, (run) => run.direct(f))().eval(0).value;

  test("gives the body of a block of the same base", () => {
    expect(directOf(StateT.result(), add)).toBe(body);
    expect(directOf(StateT.option(), add)).not.toBe(body);
  });

  test("calls anything else, and binds what it gives", () => {
    const wrapper = Object.defineProperties(
      (n) => add(n * 10),
      Object.getOwnPropertyDescriptors(add),
    );
    const proxy = new Proxy(add, { apply: (_target, _this, [n]) => add(n * 100) });
    const values = [add, wrapper, proxy, (n) => Parser.pure(-n)].map((f) => calling(f, 2).eval(1));
    expect(values).toEqual([3, 21, 201, -2].map(ok));
  });

  test.each([
    ["pure", 3],
    ["fail", "no"],
    ["put", 3],
    ["gets", String],
    ["modify", (s) => s + 1],
    ["inspect", String],
    ["supply", () => 3],
    ["lift", err("no")],
  ])("of the family's %s does what its action does", (name, argument) => {
    expect(calling(Parser[name], argument).run(1)).toEqual(Parser[name](argument).run(1));
  });

  test("of attempt does what its action does", async () => {
    const attempt = (action) => (run) => run.direct(action.attempt, action)(run);
    const failure = (F) => F.put(9).flatMap(() => F.fail("no"));
    expect(block(Parser, attempt(failure(Parser)))().run(1)).toEqual(ok([1, err("no")]));
    expect(block(Parser, attempt(Parser.put(2)))().run(1)).toEqual(ok([2, ok(1)]));
    expect(await asyncBlock(App, attempt(failure(App)))().run(1)).toEqual(ok([1, err("no")]));
    expect(() => block(Parser, attempt(App.get))().run(1)).toThrow("got one over asyncResult");
    const State = StateT.id();
    expect(() => block(State, attempt(State.get))().run(1)).toThrow("attempt: id cannot fail");
  });

  test("reports a non-function only when it is called", () => {
    expect(directOf(Parser, null)).toEqual(expect.any(Function));
    expect(() => calling(null).run(0)).toThrow("$(f()): expected a function, but got null");
  });
});

test("a finally sees the latest state, however the inner block was reached", () => {
  const inner = block(Parser, (run) => {
    run.state = 9;
    return run.bind(Parser.fail("no"));
  });
  const seen = [];
  for (const action of [inner(), inner().map(String), inner().flatMap(inner).mapError(String)]) {
    const outer = block(Parser, (run) => {
      try {
        return run.bind(action);
      } finally {
        seen.push(run.state);
      }
    });
    expect(outer().run(0)).toEqual(err("no"));
  }
  expect(seen).toEqual([9, 9, 9]);
});

test("a finally that throws replaces the failure", async () => {
  const body = (family) => (run) => {
    run.bind(family.fail("no"));
    throw boom;
  };
  const caught = (family, action) => action.ensuring(family.get).catchThrown(family.pure).run(0);
  expect(caught(Parser, block(Parser, body(Parser))())).toEqual(ok([0, boom]));
  const later = asyncBlock(App, async (run) => body(App)(run));
  expect(await caught(App, later())).toEqual(ok([0, boom]));
});

test("a block runs over a base that unwraps", () => {
  const Safe = StateT.over(safe)();
  const lifting = block(Safe, (run, result) => run.bind(Safe.lift(result)));
  expect(lifting(safe.of(1)).run(0)).toEqual(safe.of([0, 1]));
  expect(lifting(safe.fail("no")).run(0)).toEqual(safe.fail("no"));
});

test.each([
  ["stateT block f: over asyncResult, add the function's `async`", () => block(App, () => {}, "f")],
  ["over result, remove the function's `async`", () => asyncBlock(Parser, async () => {})],
  ["List has no unwrap", () => block(StateT.over(list)(), () => {})],
  ["expected defineStateT(family)", () => block(StateT.result, () => {})],
  ["but got undefined", () => block(undefined, () => {})],
  [
    "$: expected an action over result, but got a function; call it",
    () => calling(() => calling).run(0),
  ],
])("bad input: %s", (message, attempt) => expect(attempt).toThrow(message));

test("unwrap and recover carry a failure out, and nothing else", () => {
  expect(unwrap({ failed: false }, 1)).toBe(1);
  const sentinel = thrownBy(() => unwrap({ failed: true }, 1));
  expect(recover(sentinel)).toBe(undefined);
  const circular = {};
  circular.suppressed = circular;
  for (const other of [boom, null, "text", circular]) {
    expect(thrownBy(() => recover(other))).toBe(other);
  }
  const first = { error: boom, suppressed: sentinel };
  expect(thrownBy(() => recover(first))).toBe(boom);
  const second = { error: "second disposer", suppressed: first };
  expect(thrownBy(() => recover(second))).toEqual({ error: "second disposer", suppressed: boom });
});

test("key converts once, as a computed key would", () => {
  const symbol = Symbol();
  const toString = jest.fn(() => "k");
  const keys = [1, "__proto__", symbol, { [Symbol.toPrimitive]: () => symbol }, { toString }];
  expect(keys.map(key)).toEqual(["1", "__proto__", symbol, symbol, "k"]);
  expect(toString).toHaveBeenCalledTimes(1);
});

test("mutator, consumer and supplier make named, chainable values", () => {
  const box = ref(5);
  const seen = [];
  const note = v1.consumer((state) => seen.push(state.value), "note");
  const double = v1.mutator((state) => (state.value *= 2), "double");
  const read = v1.supplier(() => box.value, "read");
  double.andThen(note.andThen(note))(box);
  expect([seen, read.map(String)()]).toEqual([[10, 10], "10"]);
  expect([note.name, double.name, read.name]).toEqual(["note", "double", "read"]);
});

test("the ESM and CommonJS copies accept each other's values", () => {
  const script = `
    import { createRequire } from "node:module";
    import * as esm from "state.macro/runtime";
    import { block } from "state.macro/runtime/v1";
    const cjs = createRequire(process.cwd() + "/")("state.macro/runtime");
    const [A, B] = [esm.StateT.result(), cjs.StateT.result()];
    const add = block(B, (run, n) => run.direct(A.put)(run, run.bind(B.get) + n));
    const action = A.fail("no").orElse(B.zoom("n", add(1).flatMap(A.pure)).ensuring(A.get));
    const chain = esm.Mutator.noop().andThen(cjs.Mutator.once(() => {}).when(() => false));
    chain({});
    let spent;
    try { chain({}); } catch (error) { spent = error.name; }
    console.log(JSON.stringify([esm.StateT === cjs.StateT, action.run({ n: 1 }), spent]));`;
  const output = execFileSync(process.execPath, ["--input-type=module", "--eval", script]);
  expect(JSON.parse(output)).toEqual([false, ok([{ n: 2 }, 1]), "SpentError"]);
});
