// Random programs with failures, exceptions and clean-ups, against a plain recursive interpreter.
// Neither identity steps nor the depth at which the run moves to the heap may change how they end.
import fc from "fast-check";
import { defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";
import { withDepthLimit } from "../support/depth-limit.cjs";

// These programs replace exceptions on purpose, and a run logs each one that is lost.
beforeAll(() => jest.spyOn(console, "error").mockImplementation(() => {}));

const mix = (a = 0, b = 0) => (a * 31 + b + 7) % 1009;
const isEven = (n) => n % 2 === 0;
const raise = (thrown) => {
  throw thrown;
};
const scaled = { get: (whole) => mix(whole), set: (whole, part) => mix(whole, part) };

/** Each part is a function of the latest value. An end is `{ value }`, `{ error }` or `{ thrown }`. */
function meanings(cell) {
  const then = (end, next) => ("value" in end ? next(end.value) : end);
  const goingBack = (key, applies, first, handler) => {
    const start = cell.state;
    const end = first();
    if (!(key in end) || !applies(end[key])) return end;
    cell.state = start;
    return handler(end[key]);
  };
  const always = () => true;
  const orElse = (x, a, b) => goingBack("error", always, () => a(x), b);
  const flatMap = (x, a, b) => then(a(x), b);
  const recover = (x, a, b) => {
    const end = a(x);
    return "error" in end ? b(end.error) : end;
  };
  const asValue = (error) => ({ value: mix(error) });
  const ensuring = (x, a, b) => {
    const end = a(x);
    return then(b(x), () => end);
  };
  const zip = (x, a, b) => then(a(x), (u) => then(b(x), (v) => ({ value: mix(u, v) })));
  return {
    write: (x) => (cell.log.push(cell.state), { value: (cell.state = mix(cell.state, x)) }),
    fail: (x) => ({ error: x }),
    throw: (x) => ({ thrown: x }),
    map: (x, a) => then(a(x), (v) => (v % 5 ? { value: mix(v) } : { thrown: v })),
    flatMap,
    zipWith: zip,
    traverse: zip,
    orElse,
    recover,
    orElseIf: (x, a, b) => goingBack("error", isEven, () => a(x), b),
    attempt: (x, a) => orElse(x, a, asValue),
    outcome: (x, a) => recover(x, a, asValue),
    mapError: (x, a) => recover(x, a, (error) => ({ error: mix(error) })),
    catchThrown: (x, a, b) => goingBack("thrown", always, () => a(x), b),
    ensuring,
    ensuringFunction: ensuring,
    zoom(x, a) {
      const whole = cell.state;
      cell.state = scaled.get(whole);
      const end = a(x);
      cell.state = scaled.set(whole, cell.state);
      return end;
    },
    block: flatMap,
    gen: flatMap,
    blockOrElse: orElse,
    blockEnsuring: ensuring,
    finallyThrows: (x, a) => (a(x), { thrown: x }),
    finallyReturns(x, a) {
      const end = a(x);
      return "error" in end ? end : { value: x };
    },
  };
}

/* eslint-disable no-unsafe-finally */
function syncBlocks(F) {
  const { stateT, $ } = defineStateT(F);
  return {
    block: stateT((x, a, b) => $(b($(a(x))))),
    blockOrElse: stateT((x, a, b) => $(a(x).orElse((error) => b(error)))),
    blockEnsuring: stateT((x, a, b) => $(a(x).ensuring(b(x)))),
    finallyThrows: stateT((x, a) => {
      try {
        $(a(x));
      } finally {
        throw x;
      }
    }),
    finallyReturns: stateT((x, a) => {
      try {
        $(a(x));
      } finally {
        return x;
      }
    }),
  };
}

function asyncBlocks(F) {
  const { stateT, $ } = defineStateT(F);
  return {
    block: stateT(async (x, a, b) => $(b(await $(a(x))))),
    blockOrElse: stateT(async (x, a, b) => $(a(x).orElse((error) => b(error)))),
    blockEnsuring: stateT(async (x, a, b) => $(a(x).ensuring(b(x)))),
    finallyThrows: stateT(async (x, a) => {
      try {
        $(a(x));
      } finally {
        throw x;
      }
    }),
    finallyReturns: stateT(async (x, a) => {
      try {
        $(a(x));
      } finally {
        return x;
      }
    }),
  };
}

function actions(F, blocks, log) {
  const asValue = (result) => (result.ok ? result.value : mix(result.error));
  return {
    write: (x) => F.modify((s) => (log.push(s), mix(s, x))).flatMap(() => F.get),
    fail: (x) => F.fail(x),
    throw: (x) => F.gets(() => raise(x)),
    map: (x, a) => a(x).map((v) => (v % 5 ? mix(v) : raise(v))),
    flatMap: (x, a, b) => a(x).flatMap(b),
    zipWith: (x, a, b) => a(x).zipWith(b(x), mix),
    traverse: (x, a, b) => F.traverse([a, b], (part) => part(x)).map(([u, v]) => mix(u, v)),
    orElse: (x, a, b) => a(x).orElse(b),
    recover: (x, a, b) => a(x).recover(b),
    orElseIf: (x, a, b) => a(x).orElseIf(isEven, b),
    attempt: (x, a) => a(x).attempt().map(asValue),
    outcome: (x, a) => a(x).outcome().map(asValue),
    mapError: (x, a) => a(x).mapError((error) => mix(error)),
    catchThrown: (x, a, b) => a(x).catchThrown(b),
    ensuring: (x, a, b) => a(x).ensuring(b(x)),
    ensuringFunction: (x, a, b) => a(x).ensuring(() => b(x)),
    zoom: (x, a) => F.zoom(scaled, a(x)),
    gen: F.gen(function* (x, a, b) {
      return yield* b(yield* a(x));
    }),
    ...blocks(F),
  };
}

const names = Object.keys(meanings());
const leaf = fc.constantFrom("write", "write", "fail", "throw").map((name) => [name, 0]);
const program = (depth) =>
  depth === 0
    ? leaf
    : fc.tuple(fc.constantFrom(...names), fc.nat(3), program(depth - 1), program(depth - 1));

const build =
  (table, wrap, [name, identities, ...parts]) =>
  (x) =>
    wrap(table[name](x, ...parts.map((part) => build(table, wrap, part))), identities);

describe.each([
  ["result", syncBlocks],
  ["asyncResult", asyncBlocks],
])("over %s", (base, blocks) => {
  const F = StateT[base]();
  const identities = [
    (m) => m,
    (m) => m.map((v) => v),
    (m) => m.flatMap(F.pure),
    (m) => F.defer(() => m),
  ];

  test.each([0, 1, 2, 5, 8, 400])("on the heap past depth %i", async (limit) => {
    const kinds = new Set();
    const property = fc.asyncProperty(program(5), fc.nat(9), async (tree, x) => {
      const cell = { state: 1, log: [] };
      const end = build(meanings(cell), (same) => same, tree)(x);
      kinds.add(Object.keys(end)[0]);

      const seen = { state: undefined, log: [] };
      const wrap = (action, index) => identities[index](action);
      const action = build(actions(F, blocks, seen.log), wrap, tree)(x);
      const watched = action.ensuring(F.inspect((state) => (seen.state = state)));
      const actual = await (async () => watched.eval(1))().then(
        ({ ok, value, error }) => (ok ? { value } : { error }),
        (thrown) => ({ thrown }),
      );
      expect([actual, seen]).toEqual([end, cell]);
    });
    await withDepthLimit(limit, () => fc.assert(property, { seed: limit, numRuns: 400 }));
    expect(kinds.size).toBe(3);
  });
});
