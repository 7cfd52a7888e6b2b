import { bases, failing, named } from "./bases.js";

const increment = (n) => n + 1;
const start = Object.freeze({ depth: 0, style: Object.freeze({ indent: 2 }), count: 0 });
const first = { get: ([a]) => a, set: ([, b], a) => [a, b] };

describe.each(bases)("over $name", ({ F, of, observe, effect }) => {
  const expectRun = async (action, state, expected) =>
    expect(await observe(action.run(state))).toStrictEqual(await observe(of(expected)));
  const count = F.modify((state) => ({ ...state, count: state.count + 1 }));

  test("local changes a key, a path or a lens for one action, and other changes stay", async () => {
    const after = { ...start, count: 1 };
    const look = count.andThen(F.gets(({ depth, style }) => [depth, style.indent]));
    await expectRun(F.local("depth", increment, look), start, [after, [1, 2]]);
    await expectRun(F.local(["style", "indent"], increment, look), start, [after, [0, 3]]);
    await expectRun(
      F.local(first, increment, F.put([7, 8])),
      [1, 2],
      [
        [1, 8],
        [2, 2],
      ],
    );
  });

  test("each local puts back what it found", async () => {
    const depth = F.gets((state) => state.depth);
    const deeper = (action) => F.local("depth", increment, action);
    const action = F.sequence([deeper(F.sequence([deeper(depth), depth])), depth]);
    await expectRun(action, start, [start, [[2, 1], 0]]);
  });

  test.each(["x", "constructor", "__proto__"])("local removes %s if it was absent", async (key) => {
    const names = F.gets(({ scope }) => Object.entries(scope));
    const action = F.local(["scope", key], (old) => [old], names);
    await expectRun(action, { scope: {} }, [{ scope: {} }, [[key, [undefined]]]]);
  });

  test("local removes an item that it added to an array", () =>
    expectRun(
      F.local(1, () => "b", F.get),
      ["a"],
      [["a"], ["a", "b"]],
    ));

  test.each([1, 2, 4])("andThen is flatMap with a constant, for effect %i", async (n) => {
    const [a, b] = [F.lift(effect(n)).flatMap(F.put), F.gets(increment)];
    const expected = await observe(a.flatMap(() => b).run(0));
    expect(await observe(a.andThen(b).run(0))).toEqual(expected);
  });
});

describe.each(failing)("over $name", ({ F, of }) => {
  test("local puts the part back after a failure", async () => {
    const spoil = F.put({ depth: 9, count: 1 }).andThen(F.fail("no"));
    const action = F.local("depth", increment, spoil).recover(() => F.pure(0));
    expect(await action.exec(start)).toEqual(await of({ depth: 0, count: 1 }));
  });

  test("local puts the part back before an outer clean-up sees an exception", async () => {
    const seen = [];
    const throwing = F.gets(() => JSON.parse(""));
    const look = F.inspect(({ depth }) => void seen.push(depth));
    const action = F.local("depth", increment, throwing.ensuring(look)).ensuring(look);
    await expect(async () => action.run(start)).rejects.toThrow("JSON");
    expect(seen).toEqual([1, 0]);
  });
});

test("local puts the part back when it is cancelled", async () => {
  const [{ F }] = named("asyncResult");
  const seen = [];
  const look = F.inspect(({ depth }) => void seen.push(depth));
  const waiting = F.local("depth", increment, F.sleep(60_000).ensuring(look)).ensuring(look);
  expect(await waiting.timeout(1, () => "late").run(start)).toEqual({ ok: false, error: "late" });
  expect(seen).toEqual([1, 0]);
});

test("bad arguments are named", () => {
  const [{ F }, { F: Other }] = named("option", "result");
  expect(() => F.local(increment, F.get)).toThrow("local: expected a key");
  expect(() => F.local("depth", 1, F.get)).toThrow("local's change: expected a function");
  expect(() => F.local("depth", increment, Other.get)).toThrow(/^local: /);
  expect(() => F.local(["a", "b"], increment, F.get).run({})).toThrow("local: expected an object");
  expect(() => F.get.andThen(() => F.get)).toThrow(/^andThen: /);
});
