// Takes out of a chain's plan what a person would not write: a test that is made twice, and a check
// whose answer is known.
import type * as t from "@babel/types";
import type { Analysis } from "../analysis/index.js";
import { COMBINATORS } from "../analysis/methods.js";
import type { Body } from "../rewrite/index.js";
import { plainMemberName, unwrap } from "../syntax/shapes.js";
import { isPlainMember, isQuiet } from "./expressions.js";
import type { Chain, Head } from "./types.js";

export function simplify(file: Analysis, body: Body, whole: Chain): Chain {
  const guards: (string | undefined)[] = [];
  let isBaseChecked = file.definitions.canFail(body.kit) === true;

  function visit(chain: Chain): void {
    const { head } = chain;
    if (head.kind === "value" || !head.isOwn) {
      const text = chain !== whole || staysInPlace(file, head) ? textOf(head) : undefined;
      const earlier = text === undefined ? -1 : guards.indexOf(text);
      head.guard = earlier >= 0 ? earlier : guards.push(text) - 1;
    }
    for (const stage of chain.stages) {
      for (const operand of stage.operands) if (operand.kind === "chain") visit(operand);
      stage.checksBase &&= !isBaseChecked;
      isBaseChecked ||= stage.checksBase;
      stage.followsFailure = chain.mayFail;
      // In an async block, a cancellation passes through every handler.
      if (COMBINATORS[stage.combinator].runs === "afterEither") chain.mayFail = body.isAsync;
      else if (stage.combinator !== "map") chain.mayFail = true;
    }
  }

  visit(whole);
  return whole;
}

/** Whether the first head can be written in the guard, and again after it, with no temporary. */
export function staysInPlace(file: Analysis, head: Head): boolean {
  const name = head.kind === "value" ? head.node : unwrap(head.call.callee);
  const args = head.kind === "value" ? [] : head.call.arguments;
  const isName = name.type === "Identifier" || isPlainMember(file, name);
  return isName && args.every((argument) => isQuiet(file, argument));
}

function textOf(head: Head): string {
  const node = head.kind === "value" ? head.node : unwrap(head.call.callee);
  const root = (node.type === "MemberExpression" ? unwrap(node.object) : node) as t.Identifier;
  return `${head.kind} ${root.name} ${plainMemberName(node) ?? ""}`;
}
