// Plans a chain of combinators.
//
// Guards test that each head is what it seems, and else a copy of the chain is bound as written.
// They run once the first head's operands are evaluated, and so read the later heads early. A head
// that could tell is evaluated in its own turn instead, as a late operand.
import type * as t from "@babel/types";
import type { Analysis } from "../analysis/index.js";
import { COMBINATORS, combinatorOf, type Traits } from "../analysis/methods.js";
import type { Body } from "../rewrite/index.js";
import { isInlineFunction, plainMemberName, unwrap } from "../syntax/shapes.js";
import { isCopyable, isPlainMember, isQuiet } from "./expressions.js";
import { isPinned } from "./pinned.js";
import type { Call, Chain, Head, Operand, Stage } from "./types.js";

/** Past these a chain is left to the runtime, so that the output stays shallow and linear. */
const MAX_DEPTH = 3;
const MAX_STAGES = 64;
const MAX_TRIES = 8;

/** The calls of combinators in the order in which they apply, and what the first is applied to. */
export function split(chain: t.Node): { head: t.Expression; calls: t.CallExpression[] } {
  const calls: t.CallExpression[] = [];
  let node = unwrap(chain);
  for (; combinatorOf(node); node = unwrap(receiverOf(node as t.CallExpression))) {
    calls.push(node as t.CallExpression);
  }
  return { head: node as t.Expression, calls: calls.reverse() };
}

const calleeOf = (call: t.CallExpression) => unwrap(call.callee) as t.MemberExpression;
const receiverOf = (call: t.CallExpression): t.Node => calleeOf(call).object;
const traitsOf = (call: t.CallExpression): Traits => COMBINATORS[combinatorOf(call)!];

/** Gives nothing unless `node` is a call whose callee may be a block. */
export function callOf(file: Analysis, body: Body, node: t.Node): Call | undefined {
  const { scopes, definitions } = file;
  if (node.type !== "CallExpression" || body.binds.has(node) || isPinned(scopes, node)) return;
  const callee = unwrap(node.callee);
  // A method of what a call gives is most likely a combinator.
  const isMethod =
    callee.type === "MemberExpression" &&
    !/^(Super|CallExpression|Optional)/.test(unwrap(callee.object).type);
  if (!isMethod && (callee.type !== "Identifier" || definitions.isPlainFunction(callee))) return;
  const isOwn = definitions.blockOf(callee)?.kit === body.kit && scopes.isRepeatable(callee);
  return { kind: "call", call: node, isOwn };
}

/** Walks a chain in its order of evaluation. */
export class ChainPlanner {
  /** Whether an operand so far may have had an effect. */
  #isDisturbed = false;
  /** Whether the value so far may be a promise, which statements await and combinators keep. */
  #mayBePromise = false;

  constructor(
    private readonly file: Analysis,
    private readonly body: Body,
  ) {}

  /** Gives nothing for an expression that is better bound as written. */
  plan(node: t.Node, depth: number): Chain | undefined {
    const { head, calls } = split(node);
    if (calls.length === 0 || this.file.scopes.hasWith) return;
    return this.#chain(this.#head(head), calls, depth);
  }

  #chain(head: Head, calls: t.CallExpression[], depth: number): Chain | undefined {
    const tries = calls.filter((call) => /^(always|afterException)$/.test(traitsOf(call).runs));
    if (calls.length > MAX_STAGES || tries.length > MAX_TRIES) return;
    if (calls.length > 0 && depth >= MAX_DEPTH) return;
    this.#mayBePromise = head.kind === "value";
    const stages: Stage[] = [];
    for (const call of calls) {
      const stage = this.#stage(call, depth);
      if (!stage) return;
      stages.push(stage);
    }
    return { kind: "chain", head, stages, mayFail: true };
  }

  #head(node: t.Expression): Head {
    const call = callOf(this.file, this.body, node);
    return call && this.#mayWait(call.call) ? call : { kind: "value", node };
  }

  /** Whether a call can be put off. Most members of a family check their arguments at once. */
  #mayWait({ callee, arguments: [first] }: t.CallExpression): boolean {
    const member = unwrap(callee);
    const name = plainMemberName(member);
    const isFamily = name && this.file.definitions.isFamily((member as t.MemberExpression).object);
    if (isFamily && this.body.isAsync) return false;
    if (name === "gets" || name === "modify") return !!first && isInlineFunction(unwrap(first));
    return !isFamily || /^(pure|fail|put|lift)$/.test(name);
  }

  #stage(call: t.CallExpression, depth: number): Stage | undefined {
    const { file, body } = this;
    const combinator = combinatorOf(call)!;
    const traits = COMBINATORS[combinator];
    const handlesFailure = traits.runs === "afterFailure" || traits.runs === "afterEither";
    // The method would throw.
    if (handlesFailure && file.definitions.canFail(body.kit) === false) return;
    const before = this.#mayBePromise;
    let isFromOperand = false;
    const operands: Operand[] = [];
    for (const [index, role] of traits.operands.entries()) {
      const operand = this.#operand(unwrap(call.arguments[index]!) as t.Expression, role, depth);
      if (!operand) return;
      if (role !== "function") isFromOperand = operand.kind !== "chain" || this.#mayBePromise;
      operands.push(operand);
    }
    const seesValue = /^after(Success|Either)$/.test(traits.runs) || combinator === "onExit";
    const seesOperand = traits.value === "computed" && isFromOperand;
    if (body.isAsync && seesValue && (before || seesOperand)) return;
    this.#mayBePromise =
      before || traits.value === "computed" || (traits.value === "operand" && isFromOperand);
    return { combinator, call, operands, checksBase: handlesFailure, followsFailure: true };
  }

  #operand(node: t.Expression, role: Traits["operands"][0], depth: number): Operand | undefined {
    const { file, body } = this;
    const isFunction =
      isInlineFunction(node) ||
      file.definitions.isPlainFunction(node) ||
      file.definitions.blockOf(node) !== undefined;
    if (isFunction && role !== "action") return { kind: "function", node };
    const wasDisturbed = this.#isDisturbed;
    const chain = role === "function" ? undefined : this.#guardedChain(node, depth + 1);
    if (chain) return chain;
    this.#isDisturbed = wasDisturbed || !isQuiet(file, node);
    if (!isCopyable(file, body, node)) return;
    return { kind: role === "function" ? "unchecked" : "late", node };
  }

  #guardedChain(node: t.Expression, depth: number): Chain | undefined {
    const { file, body } = this;
    const { head: first, calls } = split(node);
    const head = this.#head(first);
    if (head.kind === "value") {
      return this.#isReadable(first) ? this.#chain(head, calls, depth) : undefined;
    }
    const { callee, arguments: args } = head.call;
    if (!head.isOwn && !this.#isReadable(unwrap(callee))) return;
    if (!args.every((it) => isInlineFunction(unwrap(it)) || isCopyable(file, body, it))) return;
    this.#isDisturbed ||= !args.every((argument) => isQuiet(file, argument));
    return this.#chain(head, calls, depth);
  }

  /** Whether a guard may read `node` early. */
  #isReadable(node: t.Node): boolean {
    if (node.type === "Identifier") return !this.#isDisturbed || this.file.scopes.isStable(node);
    return !this.#isDisturbed && isPlainMember(this.file, node);
  }
}
