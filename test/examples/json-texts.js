// Random JSON, built as text so that it has the spellings that JSON.stringify never writes.
import fc from "fast-check";

const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));

const space = fc.constantFrom("", "", " ", "\t", "\n", "\r", "\r\n", " \n\n  ");
const number = fc.stringMatching(/^-?(0|[1-9]\d{0,20})(\.\d{1,20})?([eE][+-]?\d{1,3})?$/);
const characters = fc.oneof(
  fc.constantFrom(..."aZ0 /[]{},:é😀\u007f\u2028\ufeff", "\ud800", "\udfff"),
  fc.constantFrom(...'"\\/bfnrt').map((letter) => `\\${letter}`),
  fc.stringMatching(/^\\u([\da-fA-F]{4}|[dD][89a-fA-F][\da-f]{2})$/),
);
const string = fc.array(characters, { maxLength: 6 }).map((parts) => `"${parts.join("")}"`);
const key = fc.oneof(
  string,
  fc.constantFrom('"__proto__"', '"\\u005f_proto__"', '"constructor"', '"a"', '"1"', '"0"'),
);

const listOf = (open, item, close) =>
  fc
    .array(item, { maxLength: 4 })
    .map((items) => [open, ...items.flatMap((one, i) => (i ? [",", ...one] : one)), close]);

const { value: tokens } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(number, string, fc.constantFrom("true", "false", "null")).map((token) => [token]),
    listOf("[", tie("value"), "]"),
    listOf(
      "{",
      fc.tuple(key, fc.constant(":"), tie("value")).map((parts) => parts.flat()),
      "}",
    ),
  ),
}));

/** A valid text, cut after each token and its trailing space. */
export const validPieces = tokens.chain((list) =>
  fc.tuple(space, ...list.map((token) => joined(fc.constant(token), space))),
);

export const validText = validPieces.map((pieces) => pieces.join(""));

/** A valid text with a few characters dropped, added or replaced. Most are no longer JSON. */
export const mutatedText = fc
  .tuple(
    validText,
    fc.nat(),
    fc.nat(2),
    fc.constantFrom("", ..."\"\\,:[]{}01.eE+-ux'\n\t\v\0\u001f\u00a0\ufeff"),
  )
  .map(([text, place, dropped, added]) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + added + text.slice(at + dropped);
  });
