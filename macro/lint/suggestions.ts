// The edits that an editor offers. None is applied unasked, as each changes what the code does.
import {
  ancestorsOf,
  bindingIn,
  type Context,
  type Node,
  ownerOf,
  type Suggestion,
  worded,
} from "./tree.js";

/** Where `yield*` needs no parentheses. */
const LOOSE = /^(Expression|Return|If|While|DoWhile|For)Statement$|^VariableDeclarator$/;

export const replacing = (node: Node, text: string, title: string): Suggestion => ({
  ...worded(title),
  fix: (fixer) => fixer.replaceText(node, text),
});

function bound(action: string, marker: string, isLoose: boolean): string {
  if (marker !== "yield*") return `${marker}(${action})`;
  return isLoose ? `yield* ${action}` : `(yield* ${action})`;
}

/** Whether a variable inside the block has taken the marker's name. */
function isShadowed({ sourceCode }: Context, marker: string, action: Node, block: Node): boolean {
  for (let scope = sourceCode.getScope(action); scope.upper; scope = scope.upper) {
    if (scope.set.has(marker)) return true;
    if (scope.block === block) break;
  }
  return false;
}

export function suggestBind(context: Context, action: Node): Suggestion[] {
  // A generator that was given to an array method has no one edit that mends it.
  if (action.type === "FunctionExpression") return [];
  const owner = ownerOf(action);
  const marker = bindingIn(context, owner)?.marker;
  if (!marker || isShadowed(context, marker, action, owner!)) return [];
  // A bind awaits by itself.
  const whole = action.parent!.type === "AwaitExpression" ? action.parent! : action;
  const text = bound(context.sourceCode.getText(action), marker, LOOSE.test(whole.parent!.type));
  return [replacing(whole, text, `Bind it with \`${marker}\`.`)];
}

export function suggestCall(context: Context, node: Node): Suggestion[] {
  return [replacing(node, `${context.sourceCode.getText(node)}()`, "Call it.")];
}

/** The node of ESLint's tree that covers just this range. */
export function nodeAt({ sourceCode }: Context, start: number, end: number): Node | undefined {
  const first = sourceCode.getNodeByRangeIndex(start);
  const fits = ({ range }: Node): boolean => range[0] === start && range[1] === end;
  return first ? [...ancestorsOf(first)].find(fits) : undefined;
}
