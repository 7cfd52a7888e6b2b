// Random blocks in hostile layouts. Babel's printer says what tree the text must parse to.
import { parse } from "@babel/parser";
import { randomBody } from "../differential/grammar.cjs";
import { codeOf, commentsOf, expandWithBabel, treeOf } from "./support.cjs";

const FILE = "file.js";
const COUNT = Number(process.env.PROGRAMS ?? 25);
const MARKS = { "«": "$(", "»": ")", GET: "$.get()", SET: "$.set" };

function program(seed) {
  const isAsync = seed % 3 === 0;
  const body = randomBody(seed, isAsync).replace(/[«»]|GET|SET/g, (mark) => MARKS[mark]);
  return `import { defineStateT } from "state.macro";
import { P, step, plain, boxed, nested, library, ready } from "./library.js";
const { stateT, $ } = defineStateT(P);
export const main = stateT(${isAsync ? "async " : ""}(parameter) => {
${body}
});`;
}

/** Replaces each token with what `editOf` gives for it. */
function relayout(source, editOf) {
  const { tokens } = parse(source, { sourceType: "module", tokens: true });
  let [text, position] = ["", 0];
  tokens.forEach((token, index) => {
    const own = source.slice(token.start, token.end);
    const inTemplate =
      token.type.label === "template" || tokens[index - 1]?.type.label === "template";
    const before = source.slice(tokens[index - 1]?.start ?? 0, position);
    const edited = inTemplate ? own : editOf({ own, before, index, rest: source.slice(token.end) });
    text += source.slice(position, token.start) + edited;
    position = token.end;
  });
  return text;
}

const LAYOUTS = {
  "as generated": (source) => source,
  "with a comment before every token": (source) =>
    relayout(source, ({ own, index }) => ` /* ${index} */${own}`),
  "with line comments": (source) =>
    relayout(source, ({ own, before, index }) =>
      /^([(,;{[=?:]|&&|\|\|)$/.test(before) || /^[)\]}.]$/.test(own) ? ` // ${index}\n${own}` : own,
    ),
  "without semicolons": (source) =>
    relayout(source, ({ own, before, rest }) =>
      own === ";" && /^[\w\]]/.test(before) && /^\n\s*[\w$}]/.test(rest) ? "" : own,
    ),
};

describe.each(Object.entries(LAYOUTS))("a random block %s", (_, layOut) => {
  test.each(Array.from({ length: COUNT }, (_, seed) => seed))("of seed %i", (seed) => {
    const source = layOut(program(seed));
    const code = codeOf(source, FILE);
    expect(treeOf(code, FILE)).toEqual(treeOf(expandWithBabel(source, FILE), FILE));
    const kept = new Set(commentsOf(code, FILE));
    expect(commentsOf(source, FILE).filter((comment) => !kept.has(comment))).toEqual([]);
  });
});
