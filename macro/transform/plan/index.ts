// Chooses the plan for a bind. It writes no code, and makes no name.
import type * as t from "@babel/types";
import type { Analysis } from "../analysis/index.js";
import type { Helper } from "../imports.js";
import type { Body } from "../rewrite/index.js";
import { moveLeadingComments } from "../syntax/comments.js";
import { plainMemberName, unwrap } from "../syntax/shapes.js";
import { callOf, ChainPlanner, split } from "./chains.js";
import { isCopyable } from "./expressions.js";
import { simplify } from "./simplify.js";
import type { Plan } from "./types.js";

/** The members that have a helper, with how many arguments each takes. */
const MEMBERS = new Map<string | undefined, number>(
  Object.entries({ pure: 1, fail: 1, gets: 1, put: 1, modify: 1, lift: 1, traverse: 2 }),
);

/** `depth` counts the compiled callbacks around the action. */
export function planBind(file: Analysis, body: Body, action: t.Expression, depth: number): Plan {
  const node = unwrap(action) as t.Expression;
  moveLeadingComments(action, node);
  if (body.binds.has(node)) return { kind: "value", node };
  const either = node.type === "ConditionalExpression" ? node : distributed(file, body, node);
  if (either) {
    const consequent = planBind(file, body, either.consequent, depth);
    const alternate = planBind(file, body, either.alternate, depth);
    return { kind: "either", node: either, consequent, alternate };
  }
  const chain = new ChainPlanner(file, body).plan(node, depth);
  if (chain) return simplify(file, body, chain);
  const call = callOf(file, body, node);
  return (call && memberOf(file, call.call)) ?? call ?? { kind: "value", node };
}

function memberOf({ definitions }: Analysis, call: t.CallExpression): Plan | undefined {
  const callee = unwrap(call.callee);
  const name = plainMemberName(callee);
  const count = MEMBERS.get(name);
  if (count === undefined || !definitions.isFamily((callee as t.MemberExpression).object)) return;
  const isPlain = call.arguments.every(({ type }) => type !== "SpreadElement");
  if (isPlain && call.arguments.length <= count) {
    return { kind: "member", call, helper: name as Helper };
  }
}

/** `(test ? a : b).map(f)` as `test ? a.map(f) : b.map(f)`, for a choice between two. */
function distributed(
  file: Analysis,
  body: Body,
  chain: t.Expression,
): t.ConditionalExpression | undefined {
  const { head, calls } = split(chain);
  if (head.type !== "ConditionalExpression") return;
  const { consequent, alternate } = head;
  const isChoice = (node: t.Node): boolean => split(node).head.type === "ConditionalExpression";
  const mayRepeat = calls.every((call) =>
    call.arguments.every((argument) => isCopyable(file, body, argument)),
  );
  if (!mayRepeat || isChoice(consequent) || isChoice(alternate)) return;
  const receiverIn = (node: t.Node) => unwrap(split(node).calls[0]!.callee) as t.MemberExpression;
  const receiver = receiverIn(chain);
  receiver.object = { type: "NullLiteral" };
  const copy = file.scopes.copy(chain);
  receiverIn(copy).object = alternate;
  receiver.object = consequent;
  return { ...head, consequent: chain, alternate: copy };
}
