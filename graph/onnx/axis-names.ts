import type { Size } from "../size.js";

const WORDS: Record<string, string> = {
  "+": "plus",
  "-": "minus",
  "*": "times",
  "/": "over",
  "^": "pow",
};

/**
 * ONNX wants a dimension's name to be a C identifier, and takes equal names for equal sizes. A
 * named size keeps its name, and a formula is spelt out: `past+tokens` is `past_plus_tokens`.
 */
export function axisNamer(dims: Iterable<string>): (size: Size) => number | string {
  const names = new Map(Array.from(dims, (name) => [name, name]));
  const taken = new Set(names.values());
  return (size) => {
    if (typeof size === "number") return size;
    const formula = String(size);
    if (!names.has(formula)) {
      const words = formula
        .match(/\w+|[-+*/^]/g)!
        .map((token) => (/\w/.test(token) ? token : WORDS[token]));
      let name = words.join("_").replace(/^(?=\d)/, "_");
      while (taken.has(name)) name += "_";
      names.set(formula, name);
      taken.add(name);
    }
    return names.get(formula)!;
  };
}
