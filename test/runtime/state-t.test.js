import { Consumer, err, Mutator, none, ok, some, Supplier } from "state.macro/runtime";
import { StateT, StateTError } from "state.macro/runtime";
import { builtIn, list, named, safe, writer } from "./bases.js";

const State = StateT.id();
const Parser = StateT.result();
const App = StateT.asyncResult();
const next = State.from((s) => [s + 1, s]);
const divide = Parser.from((s) => (s === 0 ? err("Division by zero") : ok([s, 100 / s])));
const boom = new Error("boom");
const explode = () => {
  throw boom;
};

test("the reference values", () => {
  expect(next.run(5)).toEqual([6, 5]);
  expect(State.get.run(42)).toEqual([42, 42]);
  expect(State.put(100).run(42)).toEqual([100, 42]);
  expect(State.modify((s) => s * 2).exec(21)).toBe(42);
  expect(next.exec(42)).toBe(43);
  expect(next.toState()(5)).toEqual([6, 5]);
  expect(divide.run(4)).toEqual({ ok: true, value: [4, 25] });
  expect(divide.run(0)).toEqual({ ok: false, error: "Division by zero" });
  expect(divide.mapError((e) => e.length).run(0)).toEqual(err(16));
  const { error } = divide.tryRun(0, "user input");
  expect(error).toBeInstanceOf(StateTError);
  expect([error.message, error.cause, error.context]).toEqual([
    "Division by zero",
    "Division by zero",
    "user input",
  ]);
});

test("the try forms give a Result over every base that fails", async () => {
  expect([divide.tryRun(4), divide.tryEval(4), divide.tryExec(4)]).toEqual(
    [[4, 25], 25, 4].map(ok),
  );
  expect((await App.fail(boom).tryEval(0)).error).toMatchObject({ message: "boom", cause: boom });
  expect(StateT.option().fail().tryExec(0).error.message).toBe("The action failed");
  expect(StateT.over(safe)().fail(404).tryRun(0).error.message).toBe("404");
  expect(Parser.fail(Object.create(null)).tryRun(0).error.message).toBe("The action failed");
});

test("List keeps a state for each branch, and Writer logs in order", () => {
  const Choice = StateT.over(list)();
  const pick = (n) => Choice.lift([0, n]).flatMap((m) => Choice.modify((s) => s + m).map(() => m));
  expect(Choice.traverse([1, 2], pick).run(0)).toEqual([
    [0, [0, 0]],
    [2, [0, 2]],
    [1, [1, 0]],
    [3, [1, 2]],
  ]);
  const Logged = StateT.over(writer)();
  const tell = (line) => Logged.lift({ value: line, log: [line] });
  expect(Logged.sequence([tell("a"), Logged.fromState(next), tell("b")]).run(1)).toEqual({
    value: [2, ["a", 1, "b"]],
    log: ["a", "b"],
  });
});

test("an action over an iterator can run twice, and runs do not mix", async () => {
  const slow = (n) => App.from((s) => new Promise((done) => setTimeout(done, n, ok([s + n, s]))));
  const action = App.traverse([2, 1].values(), slow);
  expect(await Promise.all([action.run(0), action.run(10)])).toEqual([
    ok([3, [0, 2]]),
    ok([13, [10, 12]]),
  ]);
  expect(State.traverse("", State.pure).eval(0)).toEqual([]);
});

test("combinators carry a promise as a value like any other", async () => {
  const promise = Promise.resolve(1);
  const [state, value] = await StateT.promise()
    .put(promise)
    .map(() => promise)
    .run(0);
  expect(state).toBe(promise);
  expect(value).toBe(promise);
});

describe.each([...builtIn, ...named("neverthrow")])("exceptions over $name", ({ F, of }) => {
  const throwing = F.put(9).flatMap(explode);

  test("one's own passes through unchanged", async () => {
    await expect((async () => throwing.map(String).run(0))()).rejects.toBe(boom);
  });

  test("catchThrown goes back to where the action began", async () => {
    const action = F.put(1).flatMap(() => throwing.catchThrown(F.pure));
    expect(await action.run(0)).toEqual(await of([1, boom]));
    expect(await F.put(2).catchThrown(explode).run(0)).toEqual(await of([2, 0]));
  });

  test("ensuring runs once, on the latest state", async () => {
    const seen = [];
    const cleanup = F.inspect((s) => seen.push(s)).flatMap(() => F.put(7));
    expect(await F.put(1).ensuring(cleanup).run(0)).toEqual(await of([7, 0]));
    const rethrown = throwing.ensuring(() => cleanup).ensuring(() => void seen.push("plain"));
    await expect((async () => rethrown.run(0))()).rejects.toBe(boom);
    expect(seen).toEqual([1, 9, "plain"]);
  });
});

test("failures and exceptions stay apart", async () => {
  expect(Parser.fail("no").catchThrown(Parser.pure).run(0)).toEqual(err("no"));
  expect(() => Parser.gets(explode).orElse(Parser.get).attempt().run(0)).toThrow(boom);
  expect(Parser.fail("no").ensuring(Parser.put(1)).run(0)).toEqual(err("no"));
  expect(Parser.fail("no").ensuring(Parser.fail("worse")).run(0)).toEqual(err("worse"));
  const rejected = App.from(() => Promise.reject(undefined));
  expect(await rejected.catchThrown((e) => App.pure([e])).run(0)).toEqual(ok([0, [undefined]]));
  await expect(App.get.ensuring(async () => explode()).run(0)).rejects.toBe(boom);
});

describe("zoom", () => {
  test("copies only what changes", () => {
    const start = Object.freeze({ id: 1, rest: [] });
    expect(State.zoom("id", next).run(start)).toEqual([{ id: 2, rest: [] }, 1]);
    expect(State.zoom("id", State.get).exec(start)).toBe(start);
    expect(State.zoom(1, State.zoom("id", next)).exec([0, start])).toEqual([
      0,
      { ...start, id: 2 },
    ]);
    const bare = Object.assign(Object.create(null), { id: 1 });
    expect(Object.getPrototypeOf(State.zoom("id", next).exec(bare))).toBe(null);
  });

  test("puts the whole state back when the part fails or throws", () => {
    const seen = [];
    const look = Parser.inspect((s) => seen.push(s));
    for (const end of [Parser.fail, explode]) {
      Parser.zoom("id", Parser.put(2).flatMap(end))
        .ensuring(look)
        .catchThrown(Parser.pure)
        .run({ id: 1 });
    }
    expect(seen).toEqual([{ id: 2 }, { id: 2 }]);
  });
});

test("the bridges", () => {
  const seen = [];
  const start = { items: ["tea"] };
  const action = State.sequence([
    State.mutate(
      Mutator.of((cart) => cart.items.push("jam")),
      (cart) => ({ items: [...cart.items] }),
    ),
    State.inspect(Consumer.of((cart) => seen.push(cart.items.length))),
    State.supply(Supplier.counter(1)),
  ]);
  expect(action.run(start)).toEqual([{ items: ["tea", "jam"] }, [undefined, undefined, 1]]);
  expect(action.eval(start)[2]).toBe(2);
  expect([start, seen]).toEqual([{ items: ["tea"] }, [2, 2]]);
});

const Choice = StateT.over(list)();
test.each([
  [
    "flatMap's callback: expected an action over id, but got a number",
    () => next.flatMap(Number).run(0),
  ],
  ["flatMap's callback: expected an action over List", () => Choice.get.flatMap(Number).run(0)],
  ["got one over id; use fromState", () => Choice.get.flatMap(() => next).run(1)],
  ["got one over another base", () => Choice.get.ap(StateT.over({ ...list })().get)],
  [
    "zipWith: expected an action over id, but got one over result",
    () => next.zipWith(divide, Math.max),
  ],
  ["map: expected a function, but got undefined", () => next.map()],
  ["ap: expected a function, but got a number", () => next.ap(next).run(0)],
  ["flatten: expected an action", () => next.flatten().run(0)],
  ["orElse: id cannot fail", () => next.orElse(next)],
  ["orElse: expected an action over result, but got null", () => divide.orElse(null)],
  ["orElse's callback: expected an action", () => divide.orElse(String).run(0)],
  ["fail: promise cannot fail", () => StateT.promise().fail("no")],
  ["tryRun: id cannot fail", () => next.tryRun(0)],
  ["toState: result is not id", () => divide.toState()],
  ["catchThrown: List has no unwrap", () => Choice.get.catchThrown(Choice.pure)],
  [
    "ensuring's callback: expected an action over id, but got a promise",
    () => next.ensuring(async () => {}).run(0),
  ],
  ["from: expected [state, value], but got a number", () => State.from(Number).run(0)],
  ["from: expected ok(...) or err(...), but got an array", () => Parser.from((s) => [s, s]).run(0)],
  ["lift: expected ok(...) or err(...)", () => Parser.lift(some(1)).run(0)],
  ["lift: expected some(...) or none", () => StateT.option().lift(ok(1)).run(0)],
  [
    "unwrap: expected ok(...) or err(...)",
    () =>
      StateT.over({ ...safe, unwrap: () => none })()
        .lift(1)
        .run(0),
  ],
  ["fromState: expected an action over id", () => Parser.fromState(divide)],
  ["defer's callback: expected an action", () => State.defer(() => {}).run(0)],
  ["traverse: expected an iterable, but got a number", () => State.traverse(3, State.pure)],
  ["sequence: expected an action", () => State.sequence([1]).run(0)],
  ["tailRec: expected { done, value }", () => State.tailRec(0, State.pure).run(0)],
  ["zoom: expected a key or { get, set }", () => State.zoom({ get: Number }, next)],
  ["zoom: expected an object as the state", () => State.zoom("id", next).run(1)],
  [
    "zoom: the state is a class instance",
    () =>
      State.zoom("id", next).run(
        new (class {
          id = 1;
        })(),
      ),
  ],
  ["mutate's copy: expected a function", () => State.mutate(Mutator.noop())],
  ["mutate's copy: expected a new object", () => State.mutate(Mutator.noop(), (s) => s).run({})],
  ["StateT.over's flatMap: expected a function", () => StateT.over({ of: Array.of })],
])("bad input: %s", (message, attempt) => {
  expect(attempt).toThrow(TypeError);
  expect(attempt).toThrow(message);
});
