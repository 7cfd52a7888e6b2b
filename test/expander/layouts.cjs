// Writes a program again in another layout, with the same syntax tree.
const { parse } = require("@babel/parser");

const BREAKS = ["\n", "\n", "\n", "\r\n", "\r", "\u2028", "\u2029"];
const COMMENT_TEXTS = ["", " ", "*", "/", "(", ")", ";", "`", "'", "{", "// ", "/* ", "é", "𠮷"];
/** Letters beyond ASCII, beyond 16 bits, and written as escapes. */
const LETTERS = ["é", "变", "𠮷", "\\u0061", "\\u{61}"];
const OWN_NAME = /^([abc]|fixed|moving|parameter|ready|step|frail|note|make|box|[xir]\d+)$/;

const CLOSES_GAP = /^[()[\]{},;]$/;
/** A line may not end after the first kind of token, or before the second. */
const KEEPS_NEXT = /^(return|throw|yield|break|continue|async|using|await)$/;
const KEEPS_PREVIOUS = /^(\+\+|--|=>|!|as|satisfies)$/;

const OPTIONS = { sourceType: "module", plugins: ["typescript"], tokens: true };

function tokensOf(source) {
  const tokens = parse(source, OPTIONS).tokens.filter(({ type }) => type.label);
  return tokens.map(({ type, start, end }, index) => {
    const previous = tokens[index - 1];
    return {
      text: source.slice(start, end),
      isName: type.label === "name",
      inTemplate: type.label === "template" || previous?.type.label === "template",
      gap: source.slice(previous?.end ?? 0, start),
    };
  });
}

/** Whether the tokens are still two with nothing between them. */
function mayTouch(left, right) {
  if (CLOSES_GAP.test(left.text) || CLOSES_GAP.test(right.text)) return true;
  const isWordy = ({ text }) => /^[\w$.#]|^\/./.test(text);
  if (left.text === "/" && right.text.startsWith("/")) return false;
  return isWordy(left) !== isWordy(right);
}

/** Each habit has its own rate in a program, which is often 0. */
exports.layOut = function (source, { below, chance, pick }, renamed = OWN_NAME) {
  const rate = () => pick([0, 0, 10, 50, 100]);
  const [tight, commented, broken, unended] = [rate(), rate(), rate() / 2, rate()];
  const [prefix, suffix] = [0, 0].map(() => (chance(40) ? pick(LETTERS) : ""));
  const lineBreak = chance(80) ? () => "\n" : () => pick(BREAKS);
  let count = 0;

  function comment(mayBreak) {
    const text = `${pick(COMMENT_TEXTS)}${count++}${pick(COMMENT_TEXTS)}`;
    if (!mayBreak || chance(50)) return `/* ${text}*/`;
    return chance(70) ? `//${text}${lineBreak()}` : `/* ${text}${lineBreak()} */`;
  }

  function gapBetween(left, right) {
    const mayBreak = !KEEPS_NEXT.test(left.text) && !KEEPS_PREVIOUS.test(right.text);
    let gap = chance(tight) && mayTouch(left, right) ? "" : right.gap.replaceAll("\n", lineBreak);
    if (mayBreak && chance(broken)) gap += lineBreak() + " ".repeat(below(4));
    for (let more = chance(commented); more; more = chance(20)) {
      gap += (gap === "" && left.text.endsWith("/") ? " " : pick(["", " "])) + comment(mayBreak);
    }
    return gap;
  }

  const tokens = tokensOf(source);
  const parts = tokens.map((token, index) => {
    const [left, right] = [tokens[index - 1], tokens[index + 1]];
    const gap = left && !token.inTemplate ? gapBetween(left, token) : "";
    if (token.isName && renamed.test(token.text)) return gap + prefix + token.text + suffix;
    const endsLine = token.text === ";" && !token.inTemplate && right.gap.includes("\n");
    if (!endsLine || /^[;{]$/.test(left.text) || !chance(unended)) return gap + token.text;
    // A writer who leaves semicolons out puts one before a line that would carry on the last.
    return gap + lineBreak() + (/^[([`+\-/<]/.test(right.text) ? ";" : "");
  });
  return parts.join("") + (chance(30) ? "// the end" : "");
};
