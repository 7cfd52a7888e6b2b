// Which texts must have a space between them, because side by side they would read as something else.

/** By character code: the commonest characters that fuse with nothing on either side. */
const STANDS_APART = Array.from({ length: 128 }, (_, code) =>
  " \n()[]{,;".includes(String.fromCharCode(code)),
);

const standsApart = (code: number): boolean => code < 128 && STANDS_APART[code]!;

/** The longest end of a token that matters is an escape such as `\u{0010ffff}`. */
const REACH = 12;

/** How the left text ends, and how the right one starts. */
const FUSING: readonly (readonly [RegExp, RegExp])[] = [
  // Names, keywords and numbers, in any script and with escapes.
  [/(?:[\p{ID_Continue}$\u200c\u200d]|\\u\{\w*\}|\d\.)$/u, /^[\p{ID_Continue}$\\]/u],
  // A comment would open, or a regular expression would take a keyword for its flags.
  [/\/$/, /^(?:[/*]|(?:in|instanceof|as|satisfies)\b)/],
  [/\+$/, /^\+/],
  [/-$/, /^-/],
  [/<$/, /^(?:!|\/[^*/])/],
  // TypeScript's `a!` and `f<T>`, before an operator.
  [/[!>]$/, /^[=>]/],
];

export function wouldFuse(left: string, right: string): boolean {
  if (standsApart(right.charCodeAt(0)) || standsApart(left.charCodeAt(left.length - 1))) {
    return false;
  }
  const [end, start] = [left.slice(-REACH), right.slice(0, REACH)];
  return FUSING.some(([ends, starts]) => starts.test(start) && ends.test(end));
}
