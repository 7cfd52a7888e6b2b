// Anything quadratic would run into Jest's time limit at these sizes.
import { builtIn, failing, named } from "./bases.js";

const MILLION = 1_000_000;
const times = (count, start, f) => Array.from({ length: count }).reduce((m) => f(m), start);

describe.each(builtIn)("over $name", ({ F, of }) => {
  const increment = F.modify((n) => n + 1);

  test("a million binds nested to the left", async () => {
    const next = () => increment;
    expect(await times(MILLION, F.get, (m) => m.flatMap(next)).exec(0)).toEqual(await of(MILLION));
  });

  test("a million binds nested to the right", async () => {
    const count = (n) => (n === 0 ? F.get : increment.flatMap(() => count(n - 1)));
    expect(await count(MILLION).eval(0)).toEqual(await of(MILLION));
  });

  test("100,000 maps, and recursion that is not in tail position", async () => {
    const add = (n) => n + 1;
    expect(await times(100_000, F.get, (m) => m.map(add)).eval(0)).toEqual(await of(100_000));
    const count = (n) => (n === 0 ? F.get : F.defer(() => count(n - 1)).map(add));
    expect(await count(100_000).eval(0)).toEqual(await of(100_000));
  });

  test("an exception passes 100,000 clean-ups", async () => {
    let cleaned = 0;
    const clean = F.supply(() => cleaned++);
    const throwing = F.gets(() => JSON.parse("{"));
    const action = times(100_000, throwing, (m) => m.ensuring(clean));
    expect(await action.catchThrown(() => F.pure(cleaned)).eval(0)).toEqual(await of(100_000));
  });
});

test.each(failing)("100,000 nested orElse over $name", async ({ F, of }) => {
  const failure = F.put(9).flatMap(() => F.fail());
  const recurse = (n) => (n === 0 ? F.get : failure.orElse(() => recurse(n - 1)));
  const actions = [
    times(100_000, failure, (m) => m.orElse(failure)).orElse(F.get),
    times(100_000, F.get, (m) => failure.orElse(m)),
    recurse(100_000),
  ];
  for (const action of actions) expect(await action.run(1)).toEqual(await of([1, 1]));
});

test.each(named("id", "asyncResult", "List", "Writer", "Reader"))(
  "long loops stay shallow over $name",
  async ({ F, of, observe }) => {
    const next = F.from((n) => of([n + 1, n]));
    const items = Array.from({ length: 20_000 }, (_, i) => i);
    expect(await observe(F.traverse(items, () => next).eval(0))).toEqual(await observe(of(items)));
    const count = F.tailRec(0, (n) => next.map(() => ({ done: n === 19_999, value: n + 1 })));
    expect(await observe(count.run(0))).toEqual(await observe(of([20_000, 20_000])));
  },
);
