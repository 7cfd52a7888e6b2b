// Keeps the comments of nodes that are replaced or erased.
import type * as t from "@babel/types";
import { isBareString } from "./shapes.js";

type Side = "leadingComments" | "innerComments" | "trailingComments";

/** Babel attaches a comment between two nodes to both, so the lists may overlap. */
function join(first: t.Node[Side], second: t.Node[Side]): t.Comment[] {
  return [...new Set([...(first ?? []), ...(second ?? [])])];
}

export function moveLeadingComments(from: t.Node, to: t.Node): void {
  if (from === to || !from.leadingComments) return;
  to.leadingComments = join(from.leadingComments, to.leadingComments);
  from.leadingComments = null;
}

export function takeComments(node: t.Node, side: Side): t.Comment[] {
  const comments = node[side] ?? [];
  node[side] = null;
  return comments;
}

export function inheritComments<N extends t.Node>(from: t.Node, to: N): N {
  moveLeadingComments(from, to);
  if (from !== to && from.trailingComments) {
    to.trailingComments = join(to.trailingComments, from.trailingComments);
  }
  return to;
}

const COVERAGE_HINT = /^\s*(?:istanbul|[cv]8|node:coverage)\s+ignore\s+(next|if|else)\b/;

/**
 * Hands the comments of a statement to those that it became. A hint to skip it in coverage goes
 * to each of them, and a hint about its branches stays on the last.
 */
export function shareComments(from: t.Statement, parts: t.Statement[]): void {
  const leading = from.leadingComments ?? [];
  from.leadingComments = null;
  const last = parts.at(-1)!;
  for (const part of leading.length > 0 ? parts : []) {
    const own = leading.flatMap((comment): t.Comment | [] => {
      const hint = COVERAGE_HINT.exec(comment.value)?.[1];
      if (part === (hint === "if" || hint === "else" ? last : parts[0])) return comment;
      return hint === "next" ? { type: comment.type, value: comment.value } : [];
    });
    if (own.length > 0) part.leadingComments = join(own, part.leadingComments);
  }
  if (last === from) return;
  inheritComments(from, last);
  from.trailingComments = null;
}

/** Removes statements from a list, handing their comments to a neighbour or to `parent`. */
export function eraseStatements(
  parent: t.Node,
  statements: t.Statement[],
  isErased: (statement: t.Statement) => boolean,
): t.Statement[] {
  let orphans: t.Comment[] | undefined;
  const kept = statements.filter((statement) => {
    // A string that moved up could become a directive.
    if (isErased(statement) || (orphans && isBareString(statement))) {
      orphans = join(orphans, join(statement.leadingComments, statement.trailingComments));
      return false;
    }
    if (orphans) statement.leadingComments = join(orphans, statement.leadingComments);
    orphans = undefined;
    return true;
  });
  if (orphans) {
    const [heir, side]: [t.Node, Side] =
      kept.length > 0 ? [kept.at(-1)!, "trailingComments"] : [parent, "innerComments"];
    heir[side] = join(heir[side], orphans);
  }
  return kept;
}

/** Lets bundlers drop the call when its value is unused. */
export function markPure(call: t.CallExpression): t.CallExpression {
  call.leadingComments = [{ type: "CommentBlock", value: "#__PURE__" }];
  return call;
}
