// The edits that an editor offers. None is applied unasked, as each changes what the code does.
import { ARRAY_METHODS } from "../transform/analysis/methods.js";
import {
  ancestorsOf,
  bindingIn,
  type Context,
  fileOf,
  methodNameOf,
  type Node,
  ownerOf,
  roleOf,
  type Suggestion,
  worded,
} from "./tree.js";
import { Types } from "./types.js";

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

/** Whether `fn` is an array callback, which may use the `$` of the block around it. */
function isArrayCallback(context: Context, fn: Node): boolean {
  const call = fn.parent!;
  if (fn.type !== "ArrowFunctionExpression" || fn.async) return false;
  if (call.type !== "CallExpression" || call.callee.type !== "MemberExpression") return false;
  const method = methodNameOf(call);
  if (call.arguments[0] !== fn || !ARRAY_METHODS.has(method)) return false;
  const types = Types.of(context);
  if (types) return types.isEager(types.typeOf(call.callee.object), method!);
  // Without types, only a `$` that is there already shows it.
  const callbacks = fileOf(context)?.analysis.uses.callbacks.keys() ?? [];
  return [...callbacks].some(({ start }) => start === fn.range[0]);
}

/** The function whose `$` may stand at `node`. */
function blockAround(context: Context, node: Node): Node | undefined {
  const owner = ownerOf(node);
  return owner && isArrayCallback(context, owner) ? blockAround(context, owner) : owner;
}

/** The build refuses a bind in parameters, and in a `try` that has a `catch`. */
function refusesBind(action: Node, block: Node): boolean {
  for (let node = action; node !== block; node = node.parent!) {
    const parent = node.parent!;
    if (parent.type === "TryStatement" && parent.handler && parent.block === node) return true;
    if ("params" in parent && (parent.params as Node[]).includes(node)) return true;
  }
  return false;
}

export function suggestBind(context: Context, action: Node): Suggestion[] {
  // A generator that was given to an array method has no one edit that mends it.
  if (action.type === "FunctionExpression") return [];
  const block = blockAround(context, action);
  const marker = bindingIn(context, block)?.marker;
  if (!block || !marker || isShadowed(context, marker, action, block)) return [];
  if (refusesBind(action, block) || (marker === "yield*" && ownerOf(action) !== block)) return [];
  // A bind awaits by itself.
  const whole = action.parent!.type === "AwaitExpression" ? action.parent! : action;
  const text = bound(context.sourceCode.getText(action), marker, LOOSE.test(whole.parent!.type));
  return [replacing(whole, text, `Bind it with \`${marker}\`.`)];
}

/** For a change at the end of a path of keys from `$.get()`. */
export function suggestEdit(context: Context, change: Node): Suggestion[] {
  let node: Node;
  if (change.type === "AssignmentExpression") node = change.left;
  else if (change.type === "UpdateExpression" || change.type === "UnaryExpression") {
    node = change.argument;
  } else if (change.type === "CallExpression" && change.parent.type === "ExpressionStatement") {
    // Where the result of `sort` is used, a sorted copy was probably meant.
    node = change.callee;
  } else return [];
  while (
    node.type === "TSNonNullExpression" ||
    (node.type === "MemberExpression" && !node.optional)
  ) {
    node = node.type === "MemberExpression" ? node.object : node.expression;
  }
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return [];
  if (roleOf(context, node) !== "get") return [];
  const edit = `${context.sourceCode.getText(node.callee.object)}.edit`;
  return [replacing(node, edit, `Change it through \`${edit}\`.`)];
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
