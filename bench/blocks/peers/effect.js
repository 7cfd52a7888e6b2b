import { Effect, Ref, Result } from "effect";
import { levels, steps, text, tree } from "../inputs.js";

const label = (state, node) =>
  Effect.gen(function* () {
    if (!node.left) return { id: yield* Ref.getAndUpdate(state, (next) => next + 1) };
    return { left: yield* label(state, node.left), right: yield* label(state, node.right) };
  });

function parse(state) {
  const char = (expected) =>
    Effect.gen(function* () {
      const position = yield* Ref.get(state);
      if (text[position] !== expected) return yield* Effect.fail(expected);
      yield* Ref.set(state, position + 1);
      return 1;
    });

  // Only a list can fail after it has moved, so only a list needs to go back.
  const list = Effect.gen(function* () {
    const start = yield* Ref.get(state);
    yield* open;
    const tokens = yield* items;
    yield* close.pipe(Effect.tapError(() => Ref.set(state, start)));
    return tokens + 2;
  });
  const [one, letter, space, open, close] = [..."1a ()"].map(char);
  const item = one.pipe(
    Effect.catch(() => letter),
    Effect.catch(() => space),
    Effect.catch(() => list),
  );
  const items = Effect.gen(function* () {
    let tokens = 0;
    for (;;) {
      const next = yield* Effect.result(item);
      if (Result.isFailure(next)) return tokens;
      tokens += next.success;
    }
  });
  return items;
}

const step = (state) =>
  Effect.gen(function* () {
    const amount = yield* Effect.promise(() => Promise.resolve(1));
    yield* Ref.update(state, (total) => total + amount);
  });

const repeat = (state) =>
  Effect.gen(function* () {
    for (let i = 0; i < steps; i++) yield* step(state);
  });

const descend = (state, left) =>
  Effect.gen(function* () {
    if (left === 0) return 0;
    yield* Ref.update(state, (count) => count + 1);
    return 1 + (yield* descend(state, left - 1));
  });

const fromZero = (program) =>
  Effect.gen(function* () {
    const state = yield* Ref.make(0);
    const value = yield* program(state);
    return [yield* Ref.get(state), value];
  });

export default {
  label: () => Effect.runSync(fromZero((state) => label(state, tree))),
  parse: () => Effect.runSync(fromZero(parse)),
  deep: () => Effect.runSync(fromZero((state) => descend(state, levels))),
  async: () => Effect.runPromise(fromZero(repeat)),
};
