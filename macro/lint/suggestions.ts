// The edits that an editor offers. None is applied unasked, as each changes what the code does.
import {
  ancestorsOf,
  bindingIn,
  type Context,
  methodNameOf,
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

/** A block cannot bind in a callback, so `items.forEach((item) => action)` becomes a loop. */
function suggestLoop(context: Context, action: Node, callback: Node): Suggestion[] {
  const [call, { sourceCode }] = [callback.parent!, context];
  const statement = call.parent!;
  const marker = bindingIn(context, ownerOf(callback))?.marker;
  if (!marker || statement.type !== "ExpressionStatement" || methodNameOf(call) !== "forEach")
    return [];
  if (call.type !== "CallExpression" || call.callee.type !== "MemberExpression") return [];
  if (callback.type !== "ArrowFunctionExpression" || callback.async) return [];
  const { params, body } = callback;
  const mayReturn = sourceCode.getTokens(body).some(({ value }) => value === "return");
  if (params.length !== 1 || !/Identifier|(Object|Array)Pattern/.test(params[0]!.type) || mayReturn)
    return [];

  const { range, typeAnnotation } = params[0] as Node & { typeAnnotation?: Node };
  const item = sourceCode.text.slice(range[0], typeAnnotation?.range[0] ?? range[1]);
  const isLoose = action === body || LOOSE.test(action.parent!.type);
  const step =
    sourceCode.text.slice(body.range[0], action.range[0]) +
    bound(sourceCode.getText(action), marker, isLoose) +
    sourceCode.text.slice(action.range[1], body.range[1]);
  const head = `for (const ${item} of ${sourceCode.getText(call.callee.object)})`;
  const loop = `${head} ${step}${body.type === "BlockStatement" ? "" : ";"}`;
  return [replacing(statement, loop, "Bind it in a `for...of` loop.")];
}

export function suggestBind(context: Context, action: Node): Suggestion[] {
  const owner = ownerOf(action);
  const marker = bindingIn(context, owner)?.marker;
  if (!marker) return owner ? suggestLoop(context, action, owner) : [];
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
