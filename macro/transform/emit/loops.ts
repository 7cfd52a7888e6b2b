// A bind in the head of a loop moves to the top of its body, where `continue` still reaches it.
import type * as t from "@babel/types";
import * as b from "../syntax/build.js";
import { targetsOf } from "../syntax/shapes.js";
import { lift, liftEffect } from "./expressions.js";
import type { Lifter } from "./lifter.js";
import { liftBody, liftDeclaration } from "./statements.js";

/** `labels` are the labeled statements around the loop, innermost first. They must stay on it. */
export function liftLoop(lifter: Lifter, node: t.Loop, labels: t.LabeledStatement[]): void {
  const emit = (): void => {
    const isForEach = node.type === "ForInStatement" || node.type === "ForOfStatement";
    const loop = isForEach ? liftForEach(lifter, node) : liftTestedLoop(lifter, node);
    if (labels[0]) labels[0].body = loop;
    lifter.out.push(labels.at(-1) ?? loop);
  };
  if (node.type !== "ForStatement" || !lifter.containsBind(node.init)) return emit();
  const statements = lifter.braces(() => {
    node.init = liftInitializer(lifter, node.init!);
    emit();
  });
  lifter.out.push(b.block(statements));
}

/** Runs the initializer before the loop. A `let` is declared again, so each turn gets its own. */
function liftInitializer(
  lifter: Lifter,
  init: t.VariableDeclaration | t.Expression,
): t.VariableDeclaration | null {
  if (init.type !== "VariableDeclaration") {
    liftEffect(lifter, init);
    return null;
  }
  const variables = init.declarations.flatMap(({ id }) => targetsOf(id)) as t.Identifier[];
  liftDeclaration(lifter, init);
  if (init.kind !== "let" || variables.length === 0) return null;
  const copies = variables.map(({ name }) =>
    b.declarator(b.identifier(name), lifter.declare("const", b.identifier(name))),
  );
  return b.declaration("let", copies);
}

function liftTestedLoop(lifter: Lifter, node: t.ForStatement | t.While): t.Loop {
  const update = node.type === "ForStatement" ? node.update : null;
  const { test } = node;
  const movesUpdate = lifter.containsBind(update);
  if (!movesUpdate && !lifter.containsBind(test)) {
    node.body = liftBody(lifter, node.body);
    return node;
  }

  const exitUnlessTest = (): void => {
    if (!test) return;
    const stop = b.unary("!", lift(lifter, test));
    lifter.out.push(b.ifStatement(stop, { type: "BreakStatement" }));
  };
  // An update, and the test of `do...while`, are skipped on the first turn.
  const testsLast = node.type === "DoWhileStatement";
  const started = movesUpdate || testsLast ? lifter.declare("let", b.boolean(false)) : undefined;
  const body = lifter.braces(() => {
    if (started) {
      const between = lifter.braces(testsLast ? exitUnlessTest : () => liftEffect(lifter, update!));
      lifter.out.push(b.ifStatement(lifter.copy(started), b.block(between)));
    }
    if (!testsLast) exitUnlessTest();
    // The body keeps its braces, so that its names cannot hide those of the head.
    lifter.out.push(liftBody(lifter, node.body));
  });
  return b.at(node, {
    type: "ForStatement",
    init: node.type === "ForStatement" ? node.init : null,
    test: null,
    update: started ? b.assign(started, b.boolean(true)) : update,
    body: b.block(body),
  });
}

function liftForEach(lifter: Lifter, node: t.ForXStatement): t.Loop {
  const { left, right } = node;
  if ((lifter.containsBind(left) || lifter.containsBind(right)) && isHeadTied(lifter, node)) {
    node.left = lifter.keepInPlace(left);
    node.right = lifter.keepInPlace(right);
    node.body = liftBody(lifter, node.body);
    return node;
  }
  node.right = lift(lifter, right);
  if (lifter.containsBind(left)) {
    const item = lifter.newName();
    const receive =
      left.type === "VariableDeclaration"
        ? b.declaration(left.kind, [b.declarator(left.declarations[0]!.id, b.identifier(item))])
        : b.statement(b.assign(left, b.identifier(item)));
    node.left = b.variable("const", item);
    node.body = b.block([receive, node.body]);
  }
  node.body = liftBody(lifter, node.body);
  return node;
}

/** Whether the right side sees the loop's variables, or runs after a `var`'s initializer. */
function isHeadTied({ file }: Lifter, { left, right }: t.ForXStatement): boolean {
  if (left.type !== "VariableDeclaration") return false;
  const { id, init } = left.declarations[0]!;
  if (left.kind === "var") return Boolean(init);
  const bindingOf = (node: t.Node): unknown => file.scopes.bindingOf(node as t.Identifier);
  const own = new Set(targetsOf(id).map(bindingOf));
  const hasUse = (node: t.Node): boolean =>
    own.has(bindingOf(node)) || file.children.some(node, hasUse);
  return hasUse(right);
}
