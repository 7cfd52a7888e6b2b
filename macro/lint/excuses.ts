// Drops what other rules say of a form that they cannot know. As a processor, it leaves those rules
// their names, their options and their disable comments, wherever they stand in the configuration.
import type * as t from "@babel/types";
import type { Linter } from "eslint";
import { SourceText } from "../expander/source-text.js";
import { packageVersion } from "../hosts/support/package-paths.cjs";
import type { Analysis } from "../transform/analysis/index.js";
import { type InlineFunction, unwrap } from "../transform/syntax/shapes.js";
import { macroFileOf } from "./macro-file.js";

type Excuse = (analysis: Analysis, start: number, end: number) => boolean;

/** A function is reported at its start, or at its arrow. */
function isHeadOf(fn: InlineFunction, index: number): boolean {
  const afterParameters = fn.params.at(-1)?.end ?? fn.start!;
  return index === fn.start || (index >= afterParameters && index < fn.body.start!);
}

/** A block is `async`, or a generator, because its base or its type says so. */
const isMonadicBlock: Excuse = ({ uses }, start) =>
  uses.blocks.some(({ kit, fn }) => kit.family && fn && isHeadOf(fn, start));

/** `$(object.method)` and an alias of a method both keep their `this`. */
const keepsThis: Excuse = ({ uses, bindings }, start, end) =>
  uses.markers.some(({ role, node }) => {
    if (role !== "call" && role !== "bound") return false;
    const bound = role === "call" ? unwrap((node as t.CallExpression).callee) : node;
    const [target] = bound.type === "CallExpression" ? bound.arguments : [];
    return target && unwrap(target).start === start && unwrap(target).end === end;
  }) ||
  [...bindings.declarations].some(
    ({ form, site: { declarator } }) =>
      form === "$.alias" && start >= declarator.start! && end <= declarator.end!,
  );

const EXCUSES = new Map<string | null, Excuse>([
  ["require-await", isMonadicBlock],
  ["require-yield", isMonadicBlock],
  ["@typescript-eslint/require-await", isMonadicBlock],
  ["@typescript-eslint/unbound-method", keepsThis],
]);

const texts = new Map<string, string>();

export const excuseForms: Linter.Processor = {
  meta: { name: "state-macro/forms", version: packageVersion() },
  supportsAutofix: true,

  preprocess(text, filename) {
    texts.set(filename, text.replace(/^\ufeff/, ""));
    return [text];
  },

  postprocess(lists, filename) {
    const [messages, text] = [lists.flat(), texts.get(filename)!];
    texts.delete(filename);
    const file = messages.some(({ ruleId }) => EXCUSES.has(ruleId)) && macroFileOf(text, filename);
    if (!file) return messages;
    const { lineStarts } = new SourceText(text);
    const indexOf = (line: number, column: number): number => lineStarts[line - 1]! + column - 1;
    return messages.filter(({ ruleId, line, column, endLine = line, endColumn = column }) => {
      const [start, end] = [indexOf(line, column), indexOf(endLine, endColumn)];
      return !EXCUSES.get(ruleId)?.(file.analysis, start, end);
    });
  },
};
