// Random programs, run here and by fp-ts's StateT. Its pairs are [value, state].
import fc from "fast-check";
import * as A from "fp-ts/lib/Array.js";
import * as E from "fp-ts/lib/Either.js";
import * as Identity from "fp-ts/lib/Identity.js";
import * as O from "fp-ts/lib/Option.js";
import * as Oracle from "fp-ts/lib/StateT.js";
import * as T from "fp-ts/lib/Task.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import { err, none, ok, some } from "state.macro/runtime";
import { named } from "./bases.js";

const swap = ([value, state]) => [state, value];
const fromEither = E.match(err, (pair) => ok(swap(pair)));

const oracles = {
  id: { M: Identity.Monad, convert: swap },
  option: {
    M: O.Monad,
    fail: () => O.none,
    recover: (m, f) => O.orElse(m, () => f(undefined)),
    convert: O.match(
      () => none,
      (pair) => some(swap(pair)),
    ),
  },
  result: { M: E.Monad, fail: E.left, recover: (m, f) => E.orElse(f)(m), convert: fromEither },
  promise: { M: T.Monad, convert: async (task) => swap(await task()) },
  asyncResult: {
    M: TE.Monad,
    fail: TE.left,
    recover: (m, f) => TE.orElse(f)(m),
    convert: async (task) => fromEither(await task()),
  },
  List: { M: A.Monad, convert: A.map(swap) },
};

const mix = (a = 0, b = 0) => (a * 31 + b + 7) % 1009;

/** Each operation, as ours and as the oracle's. A part takes the latest value, `x`. */
function operations(name, F, { M, fail, recover }) {
  const [of, map, chain] = [Oracle.of(M), Oracle.map(M), Oracle.chain(M)];
  const state = Oracle.fromState(M);
  const zip = (a, b) => chain((u) => map((v) => mix(u, v))(b))(a);
  const orElse = (m, f) => (s) => recover(m(s), (e) => f(e)(s));
  return {
    pure: [(x) => F.pure(x), (x) => of(x)],
    get: [() => F.get, () => state((s) => [s, s])],
    put: [(x) => F.put(x), (x) => state((s) => [s, x])],
    modify: [(x) => F.modify((s) => mix(s, x)), (x) => state((s) => [undefined, mix(s, x)])],
    map: [(x, a) => a(x).map((v) => mix(v)), (x, a) => map((v) => mix(v))(a(x))],
    flatMap: [(x, a, b) => a(x).flatMap(b), (x, a, b) => chain(b)(a(x))],
    zipWith: [(x, a, b) => a(x).zipWith(b(x), mix), (x, a, b) => zip(a(x), b(x))],
    ap: [
      (x, a, b) =>
        a(x)
          .map((u) => (v) => mix(u, v))
          .ap(b(x)),
      (x, a, b) => Oracle.ap(M)(b(x))(map((u) => (v) => mix(u, v))(a(x))),
    ],
    sequence: [
      (x, a, b) => F.sequence([a(x), b(x)]).map(([u, v]) => mix(u, v)),
      (x, a, b) => zip(a(x), b(x)),
    ],
    ...(name === "List" && {
      choose: [(x) => F.lift([x, 1]), (x) => Oracle.fromF(M)([x, 1])],
    }),
    ...(fail && {
      fail: [(x) => F.fail(name === "option" ? undefined : x), (x) => () => fail(x)],
      orElse: [(x, a, b) => a(x).orElse(b), (x, a, b) => orElse(a(x), b)],
      orElseAction: [(x, a, b) => a(x).orElse(b(x)), (x, a, b) => orElse(a(x), () => b(x))],
      attempt: [
        (x, a) =>
          a(x)
            .attempt()
            .map((r) => (r.ok ? r.value : mix(r.error))),
        (x, a) => orElse(a(x), (e) => of(mix(e))),
      ],
      attemptAlone: [
        (x, a) => F.defer(() => a(x).attempt()).flatMap((r) => F.pure(+r.ok)),
        (x, a) => orElse(map(() => 1)(a(x)), () => of(0)),
      ],
    }),
    ...(name.match(/result/i) && {
      mapError: [
        (x, a) => a(x).mapError((e) => mix(e)),
        (x, a) => orElse(a(x), (e) => () => fail(mix(e))),
      ],
    }),
  };
}

test.each(named(...Object.keys(oracles)))("$name agrees with fp-ts", async ({ name, F }) => {
  const table = operations(name, F, oracles[name]);
  const operation = fc.constantFrom(...Object.keys(table));
  const program = (depth) =>
    depth === 0 ? fc.constant(["pure"]) : fc.tuple(operation, ...Array(2).fill(program(depth - 1)));
  const build =
    (side, [op, ...parts]) =>
    (x) =>
      table[op][side](x, ...parts.map((part) => build(side, part)));

  const property = fc.asyncProperty(program(5), fc.nat(9), fc.nat(9), async (tree, x, start) => {
    const expected = await oracles[name].convert(build(1, tree)(x)(start));
    expect(await build(0, tree)(x).run(start)).toEqual(expected);
  });
  await fc.assert(property, { seed: 1, numRuns: 1000 });
});
