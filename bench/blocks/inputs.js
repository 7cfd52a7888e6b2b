// The inputs that every implementation reads, and the answers that each must give.
import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";

function buildTree(leaves) {
  if (leaves === 1) return { id: -1 };
  return { left: buildTree(leaves >> 1), right: buildTree(leaves - (leaves >> 1)) };
}

let seed = 1;
const randomBelow = (limit) => (seed = (seed * 48271) % 2147483647) % limit;

/** Exactly `length` tokens. Lists stay short, as a peer that recurses for each item needs. */
function buildItems(length) {
  if (length < 12) return Array.from({ length }, () => "1a "[randomBelow(3)]).join("");
  const first = randomBelow(length - 5);
  return `(${buildItems(first)})${"1a "[randomBelow(3)]}(${buildItems(length - 5 - first)})`;
}

const leaves = 65_536;
export const tree = buildTree(leaves);
// Through a buffer, so that the text is flat, like one read from a file.
const flat = (string) => Buffer.from(string).toString();
/** On a regular text the processor predicts every branch, so any overhead shows far more. */
export const text = flat(
  process.env.BENCH_TEXT === "regular" ? "(1a (a1) 1)a".repeat(2000) : buildItems(25_000),
);
export const formula = flat(Array(1500).fill("(1+2*3-4)*2").join("+"));
export const steps = 50_000;

export const numbers = Array.from({ length: 20_000 }, (_, index) => index % 7);
export const levels = 100_000;
export const json = readFileSync(new URL("../../package-lock.json", import.meta.url), "utf8");

/** Counts its calls in a global, and throws and catches at each leaf that is 0. */
export const guest = `
  (set caught 0)
  (set leaf (fn n (try (if n n (throw n)) error (do (set caught (+ caught 1)) error))))
  (set fib (fn n (if (< n 2) (leaf n) (+ (fib (- n 1)) (fib (- n 2))))))
  (fib 18)`;

/** A syntax tree whose nodes have 0 to 3 children. */
function buildSyntax(size) {
  const count = Math.min(size - 1, 1 + randomBelow(3));
  const kids = Array.from({ length: count }, (_, i) =>
    buildSyntax(Math.floor((size - 1 + i) / count)),
  );
  return { name: "abc"[randomBelow(3)], kids };
}
export const syntaxSize = 20_000;
export const syntax = buildSyntax(syntaxSize);

export const board = {
  turn: "red",
  players: { red: { gold: 0, bag: [], moves: 0 }, blue: { gold: 0, bag: [], moves: 0 } },
  cells: Array.from({ length: 3 }, () =>
    Array.from({ length: 3 }, () => ({ owner: null, troops: 0 })),
  ),
};
export const moves = Array.from({ length: 2000 }, (_, i) => [
  i & 1 ? "red" : "blue",
  i % 3,
  (i >> 1) % 3,
]);

const sum = (list) => list.reduce((total, n) => total + n, 0);
const total = sum(numbers);
/** The sum of the running totals, which is what the calls of `add` give. */
const given = sum(numbers.map((n, index) => n * (numbers.length - index)));
const is = (expected) => (answer) => isDeepStrictEqual(answer, expected);
const parsed = is([text.length, text.length]);
const added = is([total, given]);
const interpreted = ([globals, value]) => globals.caught === 1597 && value === 2584;

const idsOf = (node) => (node.left ? [...idsOf(node.left), ...idsOf(node.right)] : [node.id]);

/** Each answer is `[final state, value]`. */
export const isCorrect = {
  label([next, labelled]) {
    const ids = idsOf(labelled);
    return next === leaves && ids.length === leaves && ids.every((id, index) => id === index);
  },
  parse: parsed,
  choice: parsed,
  ...{ loop: added, mapError: added, chain: added, map: added, flatMap: added, lift: added },
  ...{ catchThrown: added, either: added, table: added, ensuring: added },
  ...{
    andThen: added,
    zipWith: added,
    ap: added,
    flatten: added,
    onExit: added,
    choiceHead: added,
  },
  ...{ orElse: added, orElseIf: added, recover: added, attempt: added, outcome: added },
  methods: added,
  localChoice: parsed,
  library: is([formula.length, 9000]),
  pass: ([{ count }, size]) => count === syntaxSize && size === syntaxSize,
  callbackTree: is([syntaxSize, syntaxSize]),
  callbackList: ([state, values]) => state === total && sum(values) === given,
  edit: ({ players, cells }) =>
    players.red.gold === -moves.length &&
    players.blue.moves === moves.length / 2 &&
    sum(cells.flat().map(({ troops }) => troops)) === moves.length &&
    board.players.red.gold === 0,
  traverse: ([state, values]) => state === total && sum(values) === given,
  zoom: is([{ n: total, other: 0 }, given]),
  recovery: is([numbers.length * 0.75, numbers.length * 0.75]),
  json: is(JSON.parse(json)),
  interpreter: interpreted,
  shallow: interpreted,
  deep: is([levels, levels]),
  async: ([total]) => total === steps,
};
