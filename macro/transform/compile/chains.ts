// A chain is a leaf and the combinators applied to it, as in `a().orElse(b).map(f)`. This file says
// which chains can become statements.
//
// A guard reads each name of a chain before any operand after the head's is evaluated, and falls
// back on a copy of the chain. So those reads must not be able to tell that they come early.
import type * as t from "@babel/types";
import type { Lifter } from "../lift/lifter.js";
import { isPinned } from "../lift/pinned.js";
import { isFunction, isInlineFunction, unwrap } from "../syntax/shapes.js";

/** What each argument of a combinator is. A handler is an action or a function that gives one. */
const COMBINATORS = {
  map: ["function"],
  flatMap: ["function"],
  mapError: ["function"],
  orElse: ["handler"],
  orElseIf: ["function", "handler"],
  recover: ["handler"],
  attempt: [],
  outcome: [],
  catchThrown: ["function"],
  ensuring: ["handler"],
} as const;

export type Combinator = keyof typeof COMBINATORS;

/** Past these a chain is left to the runtime, so that the output stays shallow and linear. */
const MAX_DEPTH = 3;
const MAX_LINKS = 64;
const MAX_TRIES = 8;

export interface Link {
  readonly name: Combinator;
  readonly call: t.CallExpression;
  readonly callee: t.MemberExpression;
}

/** The links in the order in which they apply, and what the first is applied to. */
export function linksOf(chain: t.Node): { head: t.Node; links: Link[] } {
  const links: Link[] = [];
  for (let call = unwrap(chain); ;) {
    const callee = call.type === "CallExpression" ? unwrap(call.callee) : undefined;
    const name = callee && memberName(callee);
    const kinds = name && Object.hasOwn(COMBINATORS, name) && COMBINATORS[name as Combinator];
    if (!kinds || kinds.length !== (call as t.CallExpression).arguments.length) {
      return { head: call, links: links.reverse() };
    }
    links.push({ name, call, callee } as Link);
    call = unwrap((callee as t.MemberExpression).object);
  }
}

export function memberName(node: t.Node): string | undefined {
  if (node.type !== "MemberExpression" || node.computed) return;
  return node.property.type === "Identifier" ? node.property.name : undefined;
}

export const isHandler = ({ name }: Link, index: number): boolean =>
  COMBINATORS[name][index] === "handler";

export function isCompilable(lifter: Lifter, chain: t.Node, depth: number): boolean {
  if (lifter.file.scopes.hasWith || linksOf(chain).links.length === 0) return false;
  return new Inspection(lifter).chain(chain, depth, true);
}

/** Walks a chain in its order of evaluation. */
class Inspection {
  /** Whether an operand so far may have had an effect. */
  #isDisturbed = false;
  /** Whether the value so far may be a promise, which statements await and combinators keep. */
  #mayBePromise = false;

  constructor(private readonly lifter: Lifter) {}

  chain(node: t.Node, depth: number, isFirst: boolean): boolean {
    const { head, links } = linksOf(node);
    const tries = links.filter(({ name }) => name === "catchThrown" || name === "ensuring").length;
    if (links.length > MAX_LINKS || tries > MAX_TRIES) return false;
    if (links.length > 0 && depth >= MAX_DEPTH) return false;
    return this.#leaf(head, isFirst) && links.every((link) => this.#link(link, depth));
  }

  #link(link: Link, depth: number): boolean {
    const seesValue = ["map", "flatMap", "attempt", "outcome"].includes(link.name);
    if (seesValue && this.#mayBePromise && this.lifter.block.isAsync) return false;
    return link.call.arguments.every((argument, index) => {
      const node = unwrap(argument);
      const isAction = isHandler(link, index) && !isInlineFunction(node);
      if (isAction) return this.chain(node, depth + 1, false);
      this.#mayBePromise ||= link.name !== "mapError" && link.name !== "ensuring";
      return isInlineFunction(node) || (node.type === "Identifier" && this.#name(node));
    });
  }

  #leaf(node: t.Node, isFirst: boolean): boolean {
    const { lifter } = this;
    if (node.type !== "CallExpression") {
      this.#mayBePromise = true;
      return this.#name(node);
    }
    const callee = unwrap(node.callee);
    if (isPinned(lifter.file.scopes, node) || !this.#name(callee)) return false;
    // The arguments of the head are held before the guard.
    if (callee.type === "Identifier" && isFirst) return true;
    if (callee.type === "MemberExpression") {
      this.#mayBePromise = true;
      if (lifter.file.definitions.isFamily(callee.object) && !this.#isMaker(node)) return false;
    }
    this.#isDisturbed ||= !node.arguments.every((argument) => isQuiet(lifter, argument));
    return node.arguments.every(
      (part) => isInlineFunction(unwrap(part)) || isCopyable(lifter, part),
    );
  }

  /** Whether this call of a family's member has nothing to check until it runs. */
  #isMaker({ callee, arguments: [first] }: t.CallExpression): boolean {
    const name = memberName(unwrap(callee));
    if (name === "gets" || name === "modify") return !!first && isInlineFunction(unwrap(first));
    if (name === "lift") return !this.lifter.block.isAsync;
    return name === "pure" || name === "fail" || name === "put";
  }

  /** A variable, or a member of a family or a module, which has no getter to notice a second read. */
  #name(node: t.Node): boolean {
    const { scopes, definitions } = this.lifter.file;
    if (node.type === "Identifier") return !this.#isDisturbed || scopes.isStable(node);
    if (memberName(node) === undefined || this.#isDisturbed) return false;
    const object = unwrap((node as t.MemberExpression).object);
    return scopes.isRepeatable(object) && definitions.hasPlainMembers(object);
  }
}

/** Whether evaluating `node` can run no code. */
export function isQuiet(lifter: Lifter, wrapped: t.Node): boolean {
  const node = unwrap(wrapped);
  if (node.type === "UnaryExpression") return unwrap(node.argument).type === "NumericLiteral";
  if (node.type === "TemplateLiteral") return node.expressions.length === 0;
  if (node.type === "Identifier") {
    return node.name === "undefined" || lifter.file.scopes.bindingOf(node)?.kind !== "global";
  }
  return node.type === "ThisExpression" || node.type.endsWith("Literal") || isInlineFunction(node);
}

/** Whether `node` may be written twice: it holds no bind, no statement and no template object. */
export function isCopyable(lifter: Lifter, node: t.Node): boolean {
  if (lifter.block.binds.has(node)) return false;
  if (node.type === "ClassExpression" || node.type === "TaggedTemplateExpression") return false;
  if (isFunction(node) && node.body.type === "BlockStatement") return false;
  return !lifter.file.children.some(node, (child) => !isCopyable(lifter, child));
}
