import * as E from "fp-ts/lib/Either.js";
import { pipe } from "fp-ts/lib/function.js";
import * as S from "fp-ts/lib/State.js";
import * as StateT from "fp-ts/lib/StateT.js";
import * as T from "fp-ts/lib/Task.js";
import { steps, text, tree } from "../inputs.js";

const fresh = (next) => [next, next + 1];
const label = (node) =>
  node.left
    ? pipe(
        label(node.left),
        S.bindTo("left"),
        S.bind("right", () => label(node.right)),
      )
    : pipe(
        fresh,
        S.map((id) => ({ id })),
      );

const P = { of: StateT.of(E.Pointed), map: StateT.map(E.Functor), chain: StateT.chain(E.Chain) };
const orElse = (other) => (parser) => (position) =>
  pipe(
    parser(position),
    E.orElse(() => other()(position)),
  );
const char = (expected) => (position) =>
  text[position] === expected ? E.right([1, position + 1]) : E.left(expected);
const plus = (other) =>
  P.chain((tokens) =>
    pipe(
      other(),
      P.map((more) => tokens + more),
    ),
  );
const [one, letter, space, open, close] = [..."1a ()"].map(char);
const list = pipe(
  open,
  plus(() => items),
  plus(() => close),
);
const item = pipe(
  one,
  orElse(() => letter),
  orElse(() => space),
  orElse(() => list),
);
const items = pipe(
  item,
  plus(() => items),
  orElse(() => P.of(0)),
);

const A = {
  of: StateT.of(T.Pointed),
  fromF: StateT.fromF(T.Functor),
  chain: StateT.chain(T.Chain),
};
const step = pipe(
  A.fromF(() => Promise.resolve(1)),
  A.chain((amount) => StateT.fromState(T.Pointed)(S.modify((total) => total + amount))),
);
const repeat = (left) =>
  left === 0
    ? A.of(undefined)
    : pipe(
        step,
        A.chain(() => repeat(left - 1)),
      );

export default {
  label: () => label(tree)(0).reverse(),
  parse: () => items(0).right.reverse(),
  async: async () => (await repeat(steps)(0)()).reverse(),
};
