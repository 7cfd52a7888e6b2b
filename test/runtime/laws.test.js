import fc from "fast-check";
import { bases, failing } from "./bases.js";

const small = fc.integer({ min: -20, max: 20 });
const numberFunction = fc.func(small);

describe.each(bases)("over $name", (base) => {
  const { F, of, flatMap, effect, observe } = base;
  const action = fc
    .tuple(numberFunction, numberFunction)
    .map(([change, pick]) => F.from((s) => flatMap(effect(pick(s)), (a) => of([change(s, a), a]))));
  const step = fc
    .func(small)
    .map((f) => (a) => F.lift(effect(f(a))).flatMap((b) => F.put(f(a, b))));
  const put = (s) => F.put(s).map(() => undefined);

  function law(name, inputs, sides) {
    const property = fc.asyncProperty(small, fc.tuple(...inputs), async (start, values) => {
      const [left, right] = sides(...values);
      expect(await observe(left.run(start))).toEqual(await observe(right.run(start)));
    });
    test(name, () => fc.assert(property, { seed: 1, numRuns: 30 }));
  }

  law("functor identity", [action], (m) => [m.map((a) => a), m]);
  law("functor composition", [action, numberFunction, numberFunction], (m, f, g) => [
    m.map(f).map(g),
    m.map((a) => g(f(a))),
  ]);

  law("applicative identity", [action], (m) => [F.pure((a) => a).ap(m), m]);
  law("homomorphism", [numberFunction, small], (f, a) => [F.pure(f).ap(F.pure(a)), F.pure(f(a))]);
  law("interchange", [action, small], (m, a) => {
    const u = m.map((x) => (y) => [x, y]);
    return [u.ap(F.pure(a)), F.pure((f) => f(a)).ap(u)];
  });
  law("applicative composition", [action, action, action], (m, n, w) => {
    const [u, v] = [m, n].map((each) => each.map((x) => (y) => [x, y]));
    return [
      F.pure((f) => (g) => (a) => f(g(a)))
        .ap(u)
        .ap(v)
        .ap(w),
      u.ap(v.ap(w)),
    ];
  });
  law("ap goes left to right", [action, action], (m, n) => [
    m.map((a) => (b) => [a, b]).ap(n),
    m.flatMap((a) => n.flatMap((b) => F.pure([a, b]))),
  ]);

  law("left identity", [small, step], (a, f) => [F.pure(a).flatMap(f), f(a)]);
  law("right identity", [action], (m) => [m.flatMap(F.pure), m]);
  law("associativity", [action, step, step], (m, f, g) => [
    m.flatMap(f).flatMap(g),
    m.flatMap((a) => f(a).flatMap(g)),
  ]);
  law("flatten", [action, step], (m, f) => [m.map(f).flatten(), m.flatMap(f)]);

  law("put, put", [small, small], (a, b) => [put(a).flatMap(() => put(b)), put(b)]);
  law("put, get", [small], (a) => [put(a).flatMap(() => F.get), put(a).map(() => a)]);
  law("get, put", [], () => [F.get.flatMap(put), F.pure()]);
  law("get, get", [], () => [F.get.zipWith(F.get, (a, b) => [a, b]), F.gets((s) => [s, s])]);
  law("modify", [numberFunction], (f) => [F.modify(f), F.gets(f).flatMap(put)]);

  law("lift keeps of", [small], (a) => [F.lift(of(a)), F.pure(a)]);
  law("lift keeps flatMap", [small, numberFunction], (n, f) => [
    F.lift(flatMap(effect(n), (a) => effect(f(a)))),
    F.lift(effect(n)).flatMap((a) => F.lift(effect(f(a)))),
  ]);

  law("traverse is a chain of binds", [fc.array(small, { maxLength: 6 }), step], (items, f) => [
    F.traverse(items, (item, index) => f(item + index)),
    items.reduce(
      (all, item, index) => all.zipWith(f(item + index), (values, value) => [...values, value]),
      F.pure([]),
    ),
  ]);
  law("zoom through a lens", [action], (m) => [
    F.zoom({ get: (s) => -s, set: (s, part) => s + part }, m),
    F.get.flatMap((s) =>
      put(-s).flatMap(() =>
        m.zipWith(
          F.modify((part) => s + part),
          (a) => a,
        ),
      ),
    ),
  ]);

  if (failing.includes(base)) {
    law("a failure stops", [step], (f) => [F.fail().flatMap(f), F.fail()]);
    law("orElse goes back", [action, action], (m, n) => [m.flatMap(() => F.fail()).orElse(n), n]);
    law("orElse is associative", [action, action, action], (a, b, c) => [
      a.orElse(b).orElse(c),
      a.orElse(b.orElse(() => c)),
    ]);
  }
});
