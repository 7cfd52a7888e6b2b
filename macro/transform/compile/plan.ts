// Does what building a chain would: evaluates each operand once, in order. Nothing runs yet.
import type * as t from "@babel/types";
import type { Lifter } from "../lift/lifter.js";
import { holdOperands, items } from "../lift/operands.js";
import * as b from "../syntax/build.js";
import { moveLeadingComments, takeComments } from "../syntax/comments.js";
import { isInlineFunction, unwrap } from "../syntax/shapes.js";
import { lookUp, ownBody } from "./callees.js";
import {
  type Combinator,
  isCopyable,
  isHandler,
  isQuiet,
  type Link,
  linksOf,
  memberName,
} from "./chains.js";

export interface Plan {
  /** The call that runs the leaf. */
  readonly start: t.Expression;
  readonly steps: readonly Step[];
}

export interface Step {
  readonly name: Combinator;
  /** A plan for an action, and an expression for a function. */
  readonly operands: readonly (Plan | t.Expression)[];
  readonly comments: t.Comment[];
}

const NEVER_FAIL: readonly Combinator[] = ["map", "flatMap", "catchThrown", "ensuring"];

export class Planner {
  readonly #guards: t.Expression[] = [];
  /** The variable that a guard sets, by the text of the callee. */
  readonly #bodies = new Map<string, string>();
  #isKnownToFail: boolean;

  constructor(
    private readonly lifter: Lifter,
    /** The head's callee, if a temporary stands in its place. */
    private readonly heldCallee: t.Identifier | undefined,
  ) {
    this.#isKnownToFail = lifter.file.definitions.isKnownToFail(lifter.block.kit);
  }

  /** Declares the guards' variables, and gives the test that every name is what it seems. */
  guard(): t.Expression | undefined {
    const variables = [...this.#bodies.values()].map((name) =>
      b.declarator(b.identifier(name), null),
    );
    if (variables.length > 0) this.lifter.out.push(b.declaration("let", variables));
    if (this.#guards.length === 0) return;
    return this.#guards.reduce((all, next) => b.logical("&&", all, next));
  }

  plan(chain: t.Node): Plan {
    const { head, links } = linksOf(chain);
    for (const { call } of links) moveLeadingComments(call, head);
    const comments = links.map(commentsOf);
    const start = this.#leaf(head as t.Expression);
    return { start, steps: links.map((link, index) => this.#step(link, comments[index]!)) };
  }

  #step(link: Link, comments: t.Comment[]): Step {
    const { lifter } = this;
    const operands = link.call.arguments.map((argument, index) => {
      const node = unwrap(argument) as t.Expression;
      if (isInlineFunction(node) || lifter.isTemporary(node)) return node;
      if (isHandler(link, index)) return this.plan(node);
      this.#guards.push(b.binary("===", b.unary("typeof", unplaced(node)), b.string("function")));
      return lifter.hold(node);
    });
    if (!this.#isKnownToFail && !NEVER_FAIL.includes(link.name)) {
      const check = lifter.callRun("expectFails", [b.string(link.name)]);
      lifter.out.push(b.statement(b.at(link.callee.property, check)));
      this.#isKnownToFail = true;
    }
    return { name: link.name, operands, comments };
  }

  #leaf(node: t.Expression): t.Expression {
    const { lifter } = this;
    if (node.type !== "CallExpression") {
      this.#guards.push(lifter.callRun("holds", [unplaced(node)]));
      return b.at(node, lifter.bind(lifter.hold(node)));
    }
    const callee = unwrap(node.callee) as t.Identifier | t.MemberExpression;
    const own = ownBody(lifter, callee);
    const body = own ? lifter.hold(own) : b.at(callee, this.#guardedBody(callee));
    holdOperands(lifter, items(node.arguments));
    const call = b.at(node, b.call(body, [lifter.run(), ...node.arguments]));
    moveLeadingComments(node, call);
    return call;
  }

  #guardedBody(callee: t.Identifier | t.MemberExpression): t.Identifier {
    const text =
      callee.type === "Identifier"
        ? callee.name
        : `${(unwrap(callee.object) as t.Identifier).name}.${memberName(callee)}`;
    let name = this.#bodies.get(text);
    if (name === undefined) {
      this.#bodies.set(text, (name = this.lifter.newName("body")));
      const written = this.lifter.isTemporary(callee) ? this.heldCallee : callee;
      const body = lookUp(this.lifter, "bodyOf", callee, written);
      this.#guards.push(b.assign(b.identifier(name), body));
    }
    return b.identifier(name);
  }
}

/** A second mention of a name, without its comments. */
function unplaced(name: t.Expression): t.Expression {
  return { ...name, leadingComments: null, trailingComments: null };
}

/** The comments of the parts of a link that no statement will hold. */
function commentsOf({ call, callee }: Link): t.Comment[] {
  return [
    ...takeComments(callee.object, "trailingComments"),
    ...takeComments(callee.property, "leadingComments"),
    ...call.arguments.flatMap((argument) => [
      ...takeComments(argument, "leadingComments"),
      ...takeComments(argument, "trailingComments"),
    ]),
  ];
}

/**
 * The head's arguments are evaluated whatever the guard finds, so they can come before it. Gives
 * the head's callee.
 */
export function holdHead(lifter: Lifter, chain: t.Node): t.Identifier | undefined {
  const { head } = linksOf(chain);
  if (head.type !== "CallExpression" || unwrap(head.callee).type !== "Identifier") return;
  if (head.arguments.every((argument) => isQuiet(lifter, argument))) return;
  const callee = unwrap(head.callee) as t.Identifier;
  // A constant is read again in its place. It is read here only to throw if it is not yet set.
  if (!lifter.file.scopes.isConstant(callee)) head.callee = lifter.hold(callee);
  else lifter.hold(lifter.file.scopes.copy(callee));
  holdOperands(lifter, items(head.arguments));
  return callee;
}

/** Makes each function that cannot be copied once, for the statements and the copy to share. */
export function holdFunctions(lifter: Lifter, chain: t.Node): void {
  const { head, links } = linksOf(chain);
  const hold = (argument: t.Node): t.Node =>
    isInlineFunction(unwrap(argument)) && !isCopyable(lifter, argument)
      ? lifter.declare("const", argument as t.Expression)
      : argument;
  if (head.type === "CallExpression") head.arguments = head.arguments.map(hold) as t.Expression[];
  for (const { call } of links) {
    call.arguments = call.arguments.map((argument) => {
      holdFunctions(lifter, argument);
      return hold(argument);
    }) as t.Expression[];
  }
}
