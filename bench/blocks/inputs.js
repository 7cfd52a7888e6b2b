// The inputs that every implementation reads, and the answers that each must give.
const scale = Number(process.env.BENCH_SCALE ?? 1);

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

const leaves = 65_536 * scale;
export const tree = buildTree(leaves);
// Through a buffer, so that the text is flat, like one read from a file.
export const text = Buffer.from(buildItems(25_000 * scale)).toString();
export const steps = 50_000 * scale;

const idsOf = (node) => (node.left ? [...idsOf(node.left), ...idsOf(node.right)] : [node.id]);

/** Each answer is `[final state, value]`. */
export const isCorrect = {
  label([next, labelled]) {
    const ids = idsOf(labelled);
    return next === leaves && ids.length === leaves && ids.every((id, index) => id === index);
  },
  parse: ([position, tokens]) => position === text.length && tokens === text.length,
  async: ([total]) => total === steps,
};
