// `try` statements: the user's own, and the one that `Lifter.braces` puts around a body.
import type * as t from "@babel/types";
import * as b from "../syntax/build.js";
import { inheritComments } from "../syntax/comments.js";
import { isFunction } from "../syntax/shapes.js";
import type { Lifter } from "./lifter.js";
import { liftBody } from "./statements.js";

export function liftTry(lifter: Lifter, node: t.TryStatement): void {
  const { handler, finalizer } = node;
  liftBody(lifter, node.block);
  if (handler?.param && lifter.containsBind(handler.param)) {
    const caught = lifter.newName();
    const declaration = b.declaration("let", [b.declarator(handler.param, b.identifier(caught))]);
    handler.param = b.identifier(caught);
    handler.body = b.block([declaration, handler.body]);
  }
  if (handler) liftBody(lifter, handler.body);
  if (finalizer && containsReturn(lifter, finalizer)) clearFailureOnThrow(lifter, node);
  if (lifter.containsBind(finalizer)) node.finalizer = asCleanUp(lifter, finalizer!);
}

/** A `finally` that binds runs with any failure or cancellation set aside. */
function asCleanUp(lifter: Lifter, finalizer: t.BlockStatement): t.BlockStatement {
  const statements = lifter.collect(() => {
    const ending = lifter.declare("const", lifter.callRun("setAside", []), "ending");
    liftBody(lifter, finalizer);
    const takeUp = b.statement(lifter.callRun("takeUp", [ending]));
    lifter.out.push(b.tryStatement(finalizer, null, b.block([takeUp])));
  });
  return b.block(statements);
}

function containsReturn(lifter: Lifter, node: t.Node): boolean {
  if (node.type === "ReturnStatement") return true;
  return (
    !isFunction(node) && lifter.file.children.some(node, (part) => containsReturn(lifter, part))
  );
}

/** An exception replaces a failure, which must not come back when `finally` swallows the exception. */
function clearFailureOnThrow(lifter: Lifter, node: t.TryStatement): void {
  if (node.handler) node.block = b.block([b.tryStatement(node.block, node.handler)]);
  const error = lifter.file.names.nth("error");
  node.handler = b.catchClause(error, [
    b.statement(b.assign(lifter.field("failed"), b.boolean(false))),
    b.throwStatement(b.identifier(error)),
  ]);
}

/**
 * A function at the top of a body is a `var`, but inside a `try` it is a `let`. Where its name is
 * declared or assigned again that shows, so it is written as the `var` that it was.
 */
export function keepFunctionsAsVars(lifter: Lifter, body: t.BlockStatement): void {
  const variables: t.Statement[] = [];
  const rest = body.body.filter((node) => {
    if (node.type !== "FunctionDeclaration" || lifter.file.scopes.isConstant(node.id!)) return true;
    const value = { ...node, type: "FunctionExpression", id: null } as t.FunctionExpression;
    value.leadingComments = value.trailingComments = null;
    const variable = b.declaration("var", [b.declarator(node.id!, value)]);
    variables.push(inheritComments(node, b.at(node, variable)));
    return false;
  });
  body.body = [...variables, ...rest];
}
