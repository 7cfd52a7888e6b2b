// tsc merges classes of one shape, often long before `orElseIf` sees them. So the errors of an action
// are gathered again from the code that it is made of.
// The program may come from another version of TypeScript, whose nodes have other numbers for
// their kinds. They are recognised by their members.
import type ts from "typescript";
import type { Node } from "./tree.js";
import { classOf, type Types } from "./types.js";

/** After these methods, no failure of the receiver is left as it was. */
const HANDLING = /^(orElse|recover|attempt|outcome|mapError|run|eval|exec|try(Run|Eval|Exec))$/;

const ALIAS: ts.SymbolFlags.Alias = 2097152;

/** The errors that get past the guard of this call of `orElseIf`, and that its type leaves out. */
export function lostErrors(types: Types, call: Node): { lost: string; caught: string }[] {
  const { checker } = types;
  const node = types.twinOf(call) as ts.CallExpression;
  const classes = classesTested(checker, node.arguments[0]);
  if (classes.length === 0 || !types.mayBeAction(types.typeOf(call))) return [];
  const kept = types.errorsOf(types.typeOf(call));
  const receiver = (node.expression as ts.PropertyAccessExpression).expression;
  return [...errorsWithin(types, receiver, classes)].flatMap((error) => {
    const fits = (other: ts.Type): boolean => checker.isTypeAssignableTo(error, other);
    const caught = classOf(error).isClass() && !kept.some(fits) && classes.find(fits);
    return caught ? { lost: error.symbol.name, caught: caught.symbol.name } : [];
  });
}

function errorsWithin(types: Types, start: ts.Node, caughtAtStart: ts.Type[]): Set<ts.Type> {
  const { checker } = types;
  const errors = new Set<ts.Type>();
  const seen = new Set<ts.Node>();
  const pending = [{ node: start, caught: caughtAtStart }];
  for (const { node, caught } of pending) {
    if (seen.has(node)) continue;
    seen.add(node);
    const visit = (next: ts.Node | undefined, more: ts.Type[] = []): void => {
      if (next) pending.push({ node: next, caught: [...caught, ...more] });
    };
    const { expression: callee, arguments: args } = node as Partial<ts.CallExpression>;
    if (args || "escapedText" in node) {
      const type = checker.getTypeAtLocation(node);
      for (const error of types.errorsOf(type)) {
        if (!caught.some((base) => derivesFrom(error, base))) errors.add(error);
      }
      const leadsOn = types.mayBeAction(type) || type.getCallSignatures().length > 0;
      if (!args && leadsOn) visit(definitionOf(checker, node));
    }
    const { expression: receiver, name } = (callee ?? {}) as Partial<ts.PropertyAccessExpression>;
    if (args && name?.text === "orElseIf") {
      // What a guard of another kind picks is not known.
      const classes = classesTested(checker, args[0]);
      if (classes.length > 0) visit(receiver, classes);
      visit(args[1]);
    } else if (args && HANDLING.test(name?.text ?? "")) args.forEach((one) => visit(one));
    else node.forEachChild(visit as (child: ts.Node) => void);
  }
  return errors;
}

/** The initializer or the body that a name stands for, if the program has its source. */
function definitionOf(checker: ts.TypeChecker, name: ts.Node): ts.Node | undefined {
  const symbol = checker.getSymbolAtLocation(name);
  const target = symbol && symbol.flags & ALIAS ? checker.getAliasedSymbol(symbol) : symbol;
  const declaration = target?.valueDeclaration as
    { name?: ts.Node; initializer?: ts.Node; body?: ts.Node } | undefined;
  return declaration?.name === name ? undefined : (declaration?.initializer ?? declaration?.body);
}

/** The classes of a guard that is `instanceof` tests joined by `||`, and none for any other. */
function classesTested(checker: ts.TypeChecker, node: ts.Node | undefined): ts.Type[] {
  if (!node) return [];
  if ("escapedText" in node) {
    const definition = definitionOf(checker, node);
    return definition && "escapedText" in definition ? [] : classesTested(checker, definition);
  }
  if ("body" in node) return classesTested(checker, node.body as ts.Node);
  if ("statements" in node) {
    const [only, ...rest] = (node as ts.Block).statements;
    return rest.length > 0 ? [] : classesTested(checker, (only as ts.ReturnStatement)?.expression);
  }
  const { left, operatorToken, right } = node as Partial<ts.BinaryExpression>;
  const operator = operatorToken?.getText();
  if (operator === "||") {
    const sides = [left, right].map((side) => classesTested(checker, side));
    return sides.every((side) => side.length > 0) ? sides.flat() : [];
  }
  const prototype =
    operator === "instanceof" && checker.getTypeAtLocation(right!).getProperty("prototype");
  return prototype ? [checker.getTypeOfSymbol(prototype)] : [];
}

function derivesFrom(type: ts.Type, base: ts.Type): boolean {
  if (type.symbol === base.symbol) return true;
  const parents = type.isIntersection() ? type.types : classOf(type).getBaseTypes();
  return !!parents?.some((parent) => derivesFrom(parent, base));
}
