// Outside a generator, Babel reads `yield* action` as a variable named `yield` times `action`.
import type * as t from "@babel/types";
import type { Diagnostic } from "../errors/diagnostics.js";
import { Children } from "../transform/syntax/children.js";
import { NODE_KEYS } from "./node-keys.js";
import { COMMENT } from "./source-text.js";

const IN_ARROW =
  "`yield*` cannot stand in an arrow function. " +
  "Write `$(action)` there, or use a `for...of` loop or `family.traverse`.";
const ELSEWHERE =
  "`yield*` can only stand in a generator. " +
  "Make the function around it a `function*`, or write `$(action)` in a block.";

const STAR = new RegExp(`(?:\\s|${COMMENT})*\\*`, "y");
const children = new Children(NODE_KEYS);

/** An error for each `yield*` outside a generator. `text` starts at `offset` in its file. */
export function misplacedYields(program: t.Program, text: string, offset: number): Diagnostic[] {
  const found: Diagnostic[] = [];
  function visit(node: t.Node, message: string): t.Node {
    if (node.type === "Identifier" && node.name === "yield") {
      found.push({ node, severity: "error", code: "syntax", message });
    }
    if ("params" in node) message = node.type === "ArrowFunctionExpression" ? IN_ARROW : ELSEWHERE;
    children.map(node, (child) => visit(child, message));
    return node;
  }
  visit(program, ELSEWHERE);

  // A script that is not strict may really have a variable of that name.
  const isBeforeStar = ({ node }: Diagnostic): boolean => {
    STAR.lastIndex = node.end! - offset;
    return STAR.test(text);
  };
  return found.every(isBeforeStar) ? found : [];
}
