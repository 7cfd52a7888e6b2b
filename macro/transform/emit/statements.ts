// Rewrites the statements of a `stateT` block so that a failed bind returns at once.
import type * as t from "@babel/types";
import type { Body } from "../rewrite/index.js";
import * as b from "../syntax/build.js";
import { shareComments } from "../syntax/comments.js";
import { isLoop, unwrap } from "../syntax/shapes.js";
import { writeBind } from "./binds.js";
import { isBind, lift, liftEffect } from "./expressions.js";
import { type FileContext, Lifter } from "./lifter.js";
import { liftLoop } from "./loops.js";
import { keepFunctionsAsVars, liftTry } from "./try.js";

interface Options {
  readonly isTwin?: boolean;
  /** Gives the function's statements, if its own are to go inside others. */
  surround?(lifter: Lifter, own: t.BlockStatement): t.Statement[];
}

export function liftBinds(file: FileContext, source: Body, options: Options = {}): void {
  const { fn } = source;
  const { isTwin = false, surround } = options;
  file.scopes.noteBlock(fn);
  const lifter = new Lifter(file, source, isTwin);
  const isBraced = fn.body.type === "BlockStatement";
  const returned = (value: t.Expression): t.Statement => b.at(value, b.returnStatement(value));
  const body = fn.body.type === "BlockStatement" ? fn.body : b.block([returned(fn.body)]);
  liftBody(lifter, body);
  const [first] = body.body;
  if (first?.type === "TryStatement" && lifter.catchesFailure(first)) {
    keepFunctionsAsVars(lifter, first.block);
  }
  if (surround) {
    keepFunctionsAsVars(lifter, body);
    body.body = surround(lifter, b.block(body.body));
  }
  const [only] = body.body;
  if (!isBraced && only?.type === "ReturnStatement") fn.body = only.argument!;
  else if (!isBraced) Object.assign(fn, { body, expression: false });
}

/** Lifts a statement that stands alone, such as the body of a loop, adding braces if need be. */
export function liftBody(lifter: Lifter, node: t.Statement): t.Statement {
  if (!lifter.containsBind(node)) return node;
  const block = node.type === "BlockStatement" ? node : b.block([node]);
  block.body = lifter.braces(() => liftStatements(lifter, block.body));
  return block;
}

function liftStatements(lifter: Lifter, statements: t.Statement[]): void {
  const { out } = lifter;
  for (const node of statements) {
    if (!lifter.containsBind(node)) {
      out.push(node);
      continue;
    }
    const start = out.length;
    liftStatement(lifter, node);
    shareComments(node, out.slice(start));
  }
}

function liftStatement(lifter: Lifter, node: t.Statement): void {
  if (isLoop(node)) return liftLoop(lifter, node, []);
  switch (node.type) {
    case "ExpressionStatement":
      return liftEffect(lifter, node.expression, node);
    case "VariableDeclaration":
      return liftDeclaration(lifter, node);
    case "LabeledStatement":
      return liftLabeled(lifter, node);
    case "BlockStatement":
      liftBody(lifter, node);
      break;
    case "ReturnStatement": {
      // The caller checks for failure, so a returned bind needs no check of its own.
      const value = unwrap(node.argument!) as t.Expression;
      node.argument = isBind(lifter, value)
        ? writeBind(lifter, value).value
        : lift(lifter, node.argument!);
      break;
    }
    case "ThrowStatement":
      node.argument = lift(lifter, node.argument);
      break;
    case "IfStatement":
      node.test = lift(lifter, node.test);
      liftBranches(lifter, node);
      break;
    case "WithStatement":
      node.object = lift(lifter, node.object);
      node.body = liftBody(lifter, node.body);
      break;
    case "SwitchStatement":
      node.discriminant = lift(lifter, node.discriminant);
      for (const clause of node.cases) {
        clause.test &&= lifter.keepInPlace(clause.test);
        clause.consequent = lifter.collect(() => liftStatements(lifter, clause.consequent));
      }
      break;
    case "TryStatement":
      liftTry(lifter, node);
      break;
    default:
      lifter.keepInPlace(node);
  }
  lifter.out.push(node);
}

/** An `else if` stays one, unless its test binds and so needs statements before it. */
function liftBranches(lifter: Lifter, node: t.IfStatement): void {
  node.consequent = liftBody(lifter, node.consequent);
  const { alternate } = node;
  if (alternate?.type === "IfStatement" && !lifter.containsBind(alternate.test)) {
    liftBranches(lifter, alternate);
  } else if (alternate) {
    node.alternate = liftBody(lifter, alternate);
  }
}

/** One declaration for each declarator, since a later one may read an earlier one. */
export function liftDeclaration(lifter: Lifter, node: t.VariableDeclaration): void {
  for (const declarator of node.declarations) {
    const { id, init } = declarator;
    const value = init && (unwrap(init) as t.Expression);
    // A `var` or a `using` would show the empty value of a failed bind to clean-up code.
    const isLexical = node.kind === "const" || node.kind === "let";
    if (value && isLexical && id.type === "Identifier" && isBind(lifter, value)) {
      const variable = mayKeepValueIn(lifter, id, value) ? id : undefined;
      const written = writeBind(lifter, value, variable);
      declarator.init = written.value;
      if (!written.isDeclared) lifter.out.push(b.at(node, b.declaration(node.kind, [declarator])));
      if (written.mayFail) lifter.returnIfFailed();
      continue;
    }
    if (init) declarator.init = lift(lifter, init);
    declarator.id = lifter.keepInPlace(id);
    lifter.out.push(b.at(node, b.declaration(node.kind, [declarator])));
  }
}

/** Whether nothing could see `id` with the values that a chain has before its last. */
function mayKeepValueIn({ file }: Lifter, id: t.Identifier, bind: t.Node): boolean {
  const { scopes, children } = file;
  const mentions = (node: t.Node): boolean =>
    (node as t.Identifier).name === id.name || children.some(node, mentions);
  if (!scopes.isConstant(id) || mentions(bind)) return false;
  return scopes.bindingOf(id)!.references.every((use) => scopes.isStable(use));
}

function liftLabeled(lifter: Lifter, node: t.LabeledStatement): void {
  const labels = [node];
  while (labels[0]!.body.type === "LabeledStatement") labels.unshift(labels[0]!.body);
  const { body } = labels[0]!;
  if (isLoop(body)) return liftLoop(lifter, body, labels);
  labels[0]!.body = liftBody(lifter, body);
  lifter.out.push(node);
}
