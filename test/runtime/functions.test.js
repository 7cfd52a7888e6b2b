import { execFileSync } from "node:child_process";
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { Consumer, Mutator, none, Predicate, ref, some, Supplier } from "state.macro/runtime";
import { ReadonlyConsumer, ReadonlySupplier, SpentError } from "state.macro/runtime";

const double = Mutator.of((n) => (n.value *= 2), "double");
const addTen = (n) => (n.value += 10);
const decrement = (n) => n.value--;
const positive = Predicate.of((n) => n.value > 0);

function applied(mutator, start) {
  const box = ref(start);
  mutator(box);
  return box.value;
}

describe("Mutator", () => {
  test("the reference values", () => {
    expect(applied(double.andThen(addTen), 5)).toBe(20);
    const either = double.when(positive).orElse(decrement);
    expect([applied(either, 5), applied(either, -5)]).toEqual([10, -6]);
    expect([applied(double, 5), applied(Mutator.noop(), 5)]).toEqual([10, 5]);
  });

  test("when guards what comes before it, and orElse tests once", () => {
    expect(applied(double.when(positive).andThen(addTen), -5)).toBe(5);
    expect(applied(double.andThen(addTen).when(positive), -5)).toBe(-5);
    const negate = Mutator.of((n) => (n.value *= -1));
    expect(applied(negate.when(positive).orElse(addTen), 5)).toBe(-5);
  });

  test.each([
    ["left", (chain) => chain.andThen(decrement)],
    ["right", (chain) => Mutator.of(decrement).andThen(chain)],
  ])("100,000 andThen nested to the %s", (_side, extend) => {
    const grow = (first) => Array.from({ length: 100_000 }).reduce(extend, first);
    expect(applied(grow(Mutator.noop()), 0)).toBe(-100_000);
    expect(applied(grow(Mutator.once(() => {})), 0)).toBe(-100_000);
  });
});

describe("Consumer", () => {
  test("chains in order and goes where a function goes", () => {
    const seen = [];
    const note = (tag) => Consumer.of((...args) => seen.push(`${tag}${args}`));
    [1, -2].forEach(
      note("+")
        .when((n) => n > 0)
        .orElse(note("-"))
        .andThen(note("=")),
    );
    expect(seen).toEqual(["+1", "=1", "--2", "=-2"]);
  });

  test("a chain is stateless only if every part is", () => {
    const pure = ReadonlyConsumer.of(() => {});
    const chains = [pure.andThen(ReadonlyConsumer.noop()), pure.when(positive).orElse(() => {})];
    expect(chains.map((chain) => chain.stateless)).toEqual([true, true]);
    expect(pure.andThen(Consumer.noop()).stateless).toBe(false);
    expect(ReadonlySupplier.of(Supplier.counter()).stateless).toBe(false);
    expect(ReadonlySupplier.of(Date.now).zip(Supplier.constant(1)).map(String).stateless).toBe(
      true,
    );
    expect(ReadonlySupplier.constant(1).zip(Supplier.counter()).stateless).toBe(false);
  });
});

describe("Supplier", () => {
  test("counts, maps, filters, zips and iterates", () => {
    const [a, b, c] = Supplier.counter(10, 5).map(String);
    expect([a, b, c]).toEqual(["10", "15", "20"]);
    const ids = Supplier.counter();
    const odd = ids.filter((n) => n % 2);
    expect([odd(), odd(), ids.zip(ids)(), Supplier.constant("k")()]).toEqual([
      none,
      some(1),
      [2, 3],
      "k",
    ]);
  });

  test.each([Supplier.lazy, (f) => Supplier.of(f).memoize()])(
    "%# keeps undefined, not a throw",
    (cache) => {
      const compute = jest.fn().mockImplementationOnce(() => JSON.parse("{"));
      const cached = cache(compute);
      expect(compute).not.toHaveBeenCalled();
      expect(cached).toThrow(SyntaxError);
      expect([cached(), cached()]).toEqual([undefined, undefined]);
      expect(compute).toHaveBeenCalledTimes(2);
    },
  );
});

describe.each([
  ["lazy", Supplier.lazy],
  ["memoize", (f) => Supplier.of(f).memoize()],
])("%s of a promise", (_name, cache) => {
  test.each([
    ["this realm", (reason) => Promise.reject(reason)],
    ["another realm", runInNewContext("async (reason) => { throw reason; }")],
  ])("shares a try from %s, forgets its rejection, and keeps a value", async (_realm, reject) => {
    let tries = 0;
    const connect = cache(() =>
      ++tries < 3 ? reject(`refused ${tries}`) : Promise.resolve("open"),
    );
    expect(connect()).toBe(connect());
    await expect(connect()).rejects.toBe("refused 1");
    expect(await connect().catch(connect)).toBe("open");
    expect([await connect(), tries]).toEqual(["open", 3]);
  });

  test("gives the promise itself, and starts no other thenable", () => {
    const [promise, query] = [Promise.resolve(), { then: jest.fn() }];
    expect(cache(() => promise)()).toBe(promise);
    expect(cache(() => query)()).toBe(query);
    expect(query.then).not.toHaveBeenCalled();
  });
});

test.each([
  ["and", [false, false, false, true]],
  ["or", [false, true, true, true]],
  ["xor", [false, true, true, false]],
  ["nand", [true, true, true, false]],
  ["nor", [true, false, false, false]],
])("Predicate's %s", (operator, table) => {
  const combined = Predicate.of((n) => n & 2)[operator]((n) => n & 1);
  expect([0, 1, 2, 3].map(combined)).toEqual(table);
  expect([0, 1, 2, 3].map(combined.not())).toEqual(table.map((holds) => !holds));
});

test("and and or skip what they need not test", () => {
  const skipped = jest.fn();
  expect([Predicate.never().and(skipped)(), Predicate.always().or(skipped)()]).toEqual([
    false,
    true,
  ]);
  expect(skipped).not.toHaveBeenCalled();
});

describe("once", () => {
  test.each([
    ["a Mutator", () => Mutator.once(addTen)],
    ["a Consumer", () => Consumer.once(() => {})],
    ["a Supplier", () => Supplier.once(() => 1)],
    ["a chain", () => double.andThen(Mutator.once(addTen))],
    ["a wrapper", () => Mutator.of(Mutator.once(addTen))],
    ["a branch that was not taken", () => double.when(positive).orElse(Mutator.once(addTen))],
    [
      "a zip",
      () =>
        Supplier.counter()
          .zip(Supplier.once(() => 1))
          .map(String),
    ],
  ])("%s throws on a second call, and changes nothing", (_name, make) => {
    const once = make();
    once(ref(1));
    const box = ref(1);
    expect(() => once(box)).toThrow(SpentError);
    expect(box.value).toBe(1);
  });

  test("a chain whose part was spent elsewhere runs none of its steps", () => {
    const coupon = Mutator.once(addTen, "coupon");
    const guarded = coupon.when(positive);
    const chain = double.andThen(guarded);
    guarded(ref(1));
    const box = ref(1);
    expect(() => chain(box)).toThrow("coupon: a once value was called again");
    expect(() => guarded.orElse(decrement)(box)).toThrow(SpentError);
    expect(box.value).toBe(1);
  });

  test("a part that is spent while its chain runs stops the steps that hold it", () => {
    const coupon = Mutator.once(addTen);
    const box = ref(1);
    const again = double.andThen(coupon).when(positive).when(positive);
    expect(() => coupon.andThen(again)(box)).toThrow(SpentError);
    expect(box.value).toBe(11);
  });

  test("a part that a chain skipped can still be called", () => {
    const coupon = Mutator.once(addTen).when(positive);
    expect([applied(coupon.when(Predicate.never()), 1), applied(coupon, 1)]).toEqual([1, 11]);
  });

  test.each([
    ["when", Mutator.once, (chain) => chain.when(() => true)],
    ["map", Supplier.once, (chain) => chain.map(String)],
  ])(
    "a chain of %s looks at its once value no more often for being long",
    (_name, once, extend) => {
      const looks = (length) => {
        let count = 0;
        const get = (target, key) => (count++, target[key]);
        const chain = Array.from({ length }).reduce(
          extend,
          new Proxy(
            once(() => {}),
            { get },
          ),
        );
        chain({});
        return count;
      };
      expect(looks(500)).toBe(looks(5));
    },
  );

  test("memoize draws once, so it can repeat a once value", () => {
    const cached = Supplier.once(() => 1).memoize();
    expect([cached(), cached()]).toEqual([1, 1]);
  });

  test("a spent value lets go of its closure", () => {
    const script = `
      import { Consumer, Mutator, Supplier } from "state.macro/runtime";
      const makers = [
        (f) => Mutator.once(f),
        (f) => Mutator.of(f).andThen(Mutator.once(() => {})).andThen(() => {}),
        (f) => Consumer.once(f).when(() => false),
        (f) => Supplier.once(f).map(String),
        (f) => Supplier.lazy(f),
        (f) => Mutator.of(f),
      ];
      const cases = makers.map((make) => {
        const f = () => {};
        const value = make(f);
        value({});
        return { value, weak: new WeakRef(f) };
      });
      await new Promise(setImmediate);
      gc();
      console.log(JSON.stringify(cases.map(({ weak }) => !weak.deref())));`;
    const flags = ["--expose-gc", "--input-type=module", "--eval", script];
    const freed = JSON.parse(execFileSync(process.execPath, flags));
    expect(freed).toEqual([true, true, true, true, true, false]);
  });
});

test("a name shows in console.log, and the given function is left alone", () => {
  expect(inspect(double.andThen(addTen))).toMatch(/: double\]/);
  expect(Mutator.of(addTen).name).toBe("addTen");
  expect(Supplier.of(addTen, "ids").name).toBe("ids");
  expect([addTen.name, addTen.andThen]).toEqual(["addTen", undefined]);
});

test.each([
  ["Mutator.of: expected a function, but got a number", () => Mutator.of(1)],
  ["Mutator.of: expected a function, but got an async", () => Mutator.of(async () => {})],
  ["Mutator.andThen: expected a function, but got an async", () => double.andThen(async () => {})],
  ["Mutator.when: expected a function, but got a boolean", () => double.when(true)],
  ["double: expected an object or ref(...), but got a number", () => double(5)],
  ["Consumer.orElse: expected a function", () => Consumer.noop().when(positive).orElse()],
  ["Predicate.and: expected a function, but got an async", () => positive.and(async () => false)],
  ["Supplier.zip: expected a function", () => Supplier.counter().zip(1)],
  ["Supplier.counter: expected finite numbers", () => Supplier.counter("1")],
])("bad input: %s", (message, attempt) => {
  expect(attempt).toThrow(TypeError);
  expect(attempt).toThrow(message);
});
