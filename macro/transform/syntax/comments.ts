// Keeps the comments of nodes that are replaced or erased.
import type * as t from "@babel/types";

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

export function inheritComments<N extends t.Node>(from: t.Node, to: N): N {
  moveLeadingComments(from, to);
  if (from !== to && from.trailingComments) {
    to.trailingComments = join(to.trailingComments, from.trailingComments);
  }
  return to;
}

/** Removes statements from a list, handing their comments to a neighbour or to `parent`. */
export function eraseStatements(
  parent: t.Node,
  statements: t.Statement[],
  isErased: (statement: t.Statement) => boolean,
): t.Statement[] {
  let orphans: t.Comment[] | undefined;
  const kept = statements.filter((statement) => {
    if (isErased(statement)) {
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
