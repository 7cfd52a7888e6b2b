import { KITS, load } from "./support.js";

const METHODS =
  "map flatMap forEach filter find findIndex findLast findLastIndex some every reduce reduceRight".split(
    " ",
  );

class Row extends Array {}

const holey = (...items) => {
  items.forEach((item, index) => item === null && delete items[index]);
  return items;
};

const LISTS = {
  empty: () => [],
  dense: () => [0, 1, 2, 3, 4],
  holey: () => holey(null, 1, null, undefined, 2, null),
  "only holes": () => new Array(2),
  subclass: () => Row.of(1, 2, 3),
  "another realm": () => structuredClone([1, 2, 3]),
};

/** What the callback does, given its last three arguments. */
const CALLBACKS = {
  never: () => 0,
  always: (item) => holey(item, null, [item]),
  "early exit": (item) => item === 2,
  "late exit": (item) => item !== 2,
  grows: (item, _index, list) => list.push(item) > 7,
  shrinks: (_item, _index, list) => void list.pop(),
  "changes ahead": (item, index, list) => ((list[index + 1] = 9), delete list[index + 2], item),
};

/** How a loop ends, and every call that it made. */
async function observe(loop, list, callback) {
  const calls = [];
  const noting = (...args) => {
    calls.push([...args.slice(0, -1), args.at(-1) === list]);
    return callback(...args.slice(-3));
  };
  try {
    const result = await loop(list, noting);
    return { calls, list, result, made: result?.constructor };
  } catch ({ name }) {
    return { calls, thrown: name };
  }
}

describe.each(KITS)("in a $name block", (kit) => {
  const block = (body) => `stateT(${kit.head} (list, f, ...rest) { ${body} })`;
  const loops = (callback) =>
    METHODS.map((name) => `${name}: ${block(`return list.${name}(${callback}, ...rest);`)}`);
  const { F, run, binding, reading, ...blocks } = load(
    kit,
    `export const binding = { ${loops("(...args) => $(f(...args))")} };
    export const reading = { ${loops("(...args) => ($.edit++, f(...args))")} };
    export const nested = ${block("return list?.map((row) => row.filter((n) => $(f(n))));")};
    export const promising = ${block("return list.map((n) => ($(F.get), Promise.resolve(n)));")};`,
  );
  const counted =
    (f) =>
    (...args) =>
      F.modify((n) => n + 1).map(() => f(...args));
  const ways = [
    (method, list, f, rest) => binding[method](list, counted(f), ...rest),
    (method, list, f, rest) => reading[method](list, f, ...rest),
  ];

  async function expectAsBuiltIn(method, make, callback, rest = []) {
    const expected = await observe((list, f) => list[method](f, ...rest), make(), callback);
    for (const way of ways) {
      let count = 0;
      const loop = async (list, f) => {
        const { value } = await run(way(method, list, f, rest), 0);
        count = value[0];
        return value[1];
      };
      expect(await observe(loop, make(), callback)).toStrictEqual(expected);
      expect(count).toBe(expected.calls.length);
    }
  }

  test.each(METHODS)("%s does what the built-in does", async (method) => {
    for (const make of Object.values(LISTS)) {
      for (const callback of Object.values(CALLBACKS)) {
        await expectAsBuiltIn(method, make, callback);
        if (method.startsWith("reduce")) await expectAsBuiltIn(method, make, callback, [undefined]);
      }
    }
  });

  test("forEach takes a Map or a Set, which may change meanwhile", async () => {
    const change = (_item, key, all) => {
      all.delete(2);
      if (key === 1) (all.add ?? all.set).call(all, 4, "d");
    };
    await expectAsBuiltIn("forEach", () => new Set([1, 2, 3]), change);
    await expectAsBuiltIn("forEach", () => new Map([..."abc"].map((c, i) => [i + 1, c])), change);
  });

  test.each(METHODS)(
    "a failure in %s ends the block, at the state that it reached",
    async (method) => {
      const step = F.modify((n) => n + 1).andThen(F.get);
      const second = () =>
        step.flatMap((n) => (n === 2 ? F.fail("two") : F.pure(method === "every")));
      const { value } = await run(binding[method]([1, 2, 3], second, 0).outcome(), 0);
      expect(value).toEqual([2, { ok: false, error: "two" }]);
    },
  );

  test("callbacks nest, follow `?.`, and may give a promise", async () => {
    const isOdd = counted((n) => n % 2);
    expect((await run(blocks.nested([[1, 2], [3]], isOdd), 0)).value).toEqual([3, [[1], [3]]]);
    expect((await run(blocks.nested(null, isOdd), 0)).value).toEqual([0, undefined]);
    expect((await run(blocks.promising([1]), 0)).value[1]).toEqual([expect.any(Promise)]);
  });

  test.each([
    ["an action", F.get],
    ["an iterator", [1].values()],
    ["a typed array", new Uint8Array(1)],
    ["a Set", new Set([1])],
    ["nothing", undefined],
    ["an array with a map of its own", Object.assign([1], { map() {} })],
  ])("map refuses %s", async (_name, receiver) => {
    for (const way of ways) {
      const running = async () =>
        run(
          way("map", receiver, () => 1, []),
          0,
        );
      await expect(running).rejects.toThrow(/^map: .* needs an array, but got .*\[\.\.\.items]/);
    }
  });
});

test("over an async base, each bind ends before the next starts", async () => {
  const kit = KITS.find(({ name }) => name === "async");
  const { F, each } = load(
    kit,
    "export const each = stateT(async (f) => [3, 1].map((n) => $(f(n))));",
  );
  const events = [];
  const note = (event) => F.supply(() => events.push(event));
  await each((ms) => F.sequence([note(`start ${ms}`), F.sleep(ms), note(`end ${ms}`)])).run(0);
  expect(events).toEqual(["start 3", "end 3", "start 1", "end 1"]);
});

test("a deep kit recurses through callbacks as deep as memory allows", () => {
  const { depth } = load(
    KITS.find(({ name }) => name === "deep"),
    "export const depth = stateT((n) => (n ? [n - 1].map((m) => $(depth(m)))[0] + 1 : 0));",
  );
  expect(depth(30_000).eval(0)).toEqual({ ok: true, value: 30_000 });
});
