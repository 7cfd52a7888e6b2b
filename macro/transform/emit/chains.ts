// Writes a chain: its guards, then its operands in their order, and then the statements that run it.
import type * as t from "@babel/types";
import { callOf } from "../plan/chains.js";
import { isCopyable } from "../plan/expressions.js";
import { staysInPlace } from "../plan/simplify.js";
import type { Chain, Head, Operand, Stage } from "../plan/types.js";
import * as b from "../syntax/build.js";
import { moveLeadingComments, takeComments } from "../syntax/comments.js";
import { isInlineFunction, unwrap } from "../syntax/shapes.js";
import type { Setting, Written } from "./binds.js";
import { type Callee, linkTo, lookUp, ownBody, receiverOf } from "./callees.js";
import { type Ready, type ReadyOperand, Result, runChain } from "./combinators.js";
import { lift } from "./expressions.js";
import type { Lifter } from "./lifter.js";
import { holdOperands, items } from "./operands.js";

export function writeChain(lifter: Lifter, chain: Chain, setting: Setting): Written {
  const writer = new ChainWriter(lifter, chain);
  const result = new Result(lifter, setting.variable);
  const run = (): void => runChain(lifter, writer.evaluate(chain), result, setting.depth);
  if (headsOf(chain).every(({ guard }) => guard === undefined)) {
    run();
  } else {
    writer.holdHead();
    writer.shareFunctions(chain);
    const copy = writer.asWritten(chain);
    const guard = writer.guard();
    result.declare();
    const compiled = b.block(lifter.collect(run));
    const bound = lifter.collect(() => {
      result.set(lifter.awaited(lifter.bind(copy, setting.operation)));
      // A head that is no action of ours may have an `attempt` of its own, which can fail.
      if (!chain.mayFail && setting.depth === 0) lifter.returnIfFailed();
    });
    lifter.out.push(b.ifStatement(guard, compiled, b.block(bound)));
  }
  const isDeclared = setting.variable !== undefined;
  return { value: result.read(), mayFail: chain.mayFail, isDeclared };
}

const nestedIn = ({ stages }: Chain): Chain[] =>
  stages.flatMap(({ operands }) => operands.filter((operand) => operand.kind === "chain"));

const headsOf = (chain: Chain): Head[] => [chain.head, ...nestedIn(chain).flatMap(headsOf)];

class ChainWriter {
  /** The variable that each guard of a call sets. */
  readonly #bodies = new Map<number | undefined, string>();
  /** The first head's cache, and its `this` if a temporary stands for its method. */
  #link: string | undefined;
  #self: (() => t.Expression) | undefined;

  constructor(
    private readonly lifter: Lifter,
    private readonly whole: Chain,
  ) {}

  /** The first head's operands are evaluated whatever the guards find, so they can come first. */
  holdHead(): void {
    const { lifter } = this;
    const { head } = this.whole;
    if (staysInPlace(lifter.file, head)) return;
    if (head.kind === "value") return void (head.node = lifter.hold(lift(lifter, head.node)));
    const { call } = head;
    const callee = unwrap(call.callee) as Callee;
    if (!head.isOwn) this.#link = linkTo(lifter, callee);
    if (callee.type === "MemberExpression") {
      this.#self = lifter.holdShared(lift(lifter, callee.object));
      callee.object = this.#self();
      callee.property = lift(lifter, callee.property as t.Expression);
    }
    // A constant is read again in its place. It is read here only to throw if it is not yet set.
    const isConstant = callee.type === "Identifier" && lifter.file.scopes.isConstant(callee);
    if (isConstant) lifter.hold(lifter.copy(callee));
    else call.callee = lifter.hold(callee);
    holdOperands(lifter, items(call.arguments));
  }

  /** Makes each function that cannot be copied once, for the statements and the copy to share. */
  shareFunctions({ head, stages }: Chain): void {
    const { lifter } = this;
    const share = (node: t.Expression): t.Expression =>
      isInlineFunction(unwrap(node)) && !isCopyable(lifter.file, lifter.body, node)
        ? lifter.declare("const", node)
        : node;
    if (head.kind === "call")
      head.call.arguments = (head.call.arguments as t.Expression[]).map(share);
    else head.node = share(head.node);
    for (const operand of stages.flatMap(({ operands }) => operands)) {
      if (operand.kind === "chain") this.shareFunctions(operand);
      else operand.node = share(operand.node);
    }
  }

  /** A copy of the chain as the user wrote it. */
  asWritten(chain: Chain): t.Expression {
    const { lifter } = this;
    const { head, stages } = chain;
    let copy = lifter.copy(head.kind === "value" ? head.node : head.call);
    if (chain === this.whole && this.#self) {
      const { callee, arguments: args } = copy as t.CallExpression;
      const parts = [callee, this.#self(), ...args] as t.Expression[];
      copy = b.at(copy, lifter.file.runtime.call("callMethod", parts));
    }
    for (const { combinator, call, operands } of stages) {
      const args = operands.map((operand) =>
        operand.kind === "chain" ? this.asWritten(operand) : lifter.copy(operand.node),
      );
      const callee = b.member(copy, combinator);
      copy = b.call(callee, args);
      if (!lifter.file.scopes.mapsCopies) continue;
      b.at(calleeOf(call).property, callee.property);
      b.at(call, copy);
    }
    return copy;
  }

  /** Declares the guards' variables, and gives the test that every head is what it seems. */
  guard(): t.Expression {
    const { lifter } = this;
    const tests: t.Expression[] = [];
    for (const head of headsOf(this.whole)) {
      if (head.guard !== tests.length) continue;
      if (head.kind === "value") tests.push(lifter.callRun("canBind", [lifter.copy(head.node)]));
      else tests.push(this.#findBody(head.guard, unwrap(head.call.callee) as Callee, head));
    }
    const variables = [...this.#bodies.values()].map((name) =>
      b.declarator(b.identifier(name), null),
    );
    if (variables.length > 0) lifter.out.push(b.declaration("let", variables));
    return tests.reduce((all, next) => b.logical("&&", all, next));
  }

  #findBody(guard: number, callee: Callee, head: Head): t.Expression {
    const { lifter } = this;
    const isFirst = head === this.whole.head;
    const self = callee.type === "MemberExpression" ? receiverOf(lifter, callee) : undefined;
    const receiver = (isFirst && this.#self) || self;
    const link = (isFirst && this.#link) || linkTo(lifter, callee);
    const args = [lifter.copy(callee), ...(receiver ? [receiver()] : [])];
    const name = lifter.newName("body");
    this.#bodies.set(guard, name);
    return b.assign(b.identifier(name), b.at(callee, lookUp(lifter, "bodyOf", link, args)));
  }

  /** Does what building the chain would: evaluates each operand once, in order. Nothing runs yet. */
  evaluate({ head, stages }: Chain): Ready {
    const source = head.kind === "value" ? head.node : head.call;
    for (const { call } of stages) moveLeadingComments(call, source);
    const comments = stages.map(({ call }) => commentsOf(call));
    const start = this.#head(head);
    moveLeadingComments(source, start);
    const ready = stages.map((stage, index) => ({
      ...stage,
      operands: this.#operands(stage),
      comments: comments[index]!,
    }));
    return { start, stages: ready };
  }

  #head(head: Head): t.Expression {
    const { lifter } = this;
    if (head.kind === "value") return lifter.bind(lifter.hold(head.node));
    const callee = unwrap(head.call.callee) as t.Identifier;
    const body = head.isOwn
      ? lifter.hold(ownBody(lifter, callee))
      : b.at(callee, b.identifier(this.#bodies.get(head.guard)!));
    holdOperands(lifter, items(head.call.arguments));
    return b.at(head.call, b.call(body, [lifter.run(), ...head.call.arguments]));
  }

  #operands(stage: Stage): ReadyOperand[] {
    const { lifter } = this;
    const { combinator, call, operands, checksBase } = stage;
    // A method checks its arguments only once it has them all.
    const evaluated = operands.map((operand, index) =>
      this.#operand(stage, operand, index === operands.length - 1),
    );
    if (checksBase) {
      const check = lifter.callRun("expectFails", [b.string(combinator)]);
      lifter.out.push(b.statement(b.at(calleeOf(call).property, check)));
    }
    return evaluated.map((check) => check());
  }

  /** Evaluates an operand, and gives the function that checks it. */
  #operand(stage: Stage, operand: Operand, isLast: boolean): () => ReadyOperand {
    const { lifter } = this;
    const { combinator, call } = stage;
    const { runtime } = lifter.file;
    const known = (ready: ReadyOperand) => () => ready;
    if (operand.kind === "chain") return known(this.evaluate(operand));
    if (operand.kind === "function") return known(lifter.hold(operand.node));
    const check = (value: t.Expression, stem?: string): t.Identifier =>
      lifter.declare("const", b.at(calleeOf(call).property, value), stem);
    const late =
      operand.kind === "late" && isLast && callOf(lifter.file, lifter.body, operand.node);
    if (late) {
      const callee = unwrap(late.call.callee) as Callee;
      const self =
        callee.type === "MemberExpression" ? receiverOf(lifter, callee) : b.undefinedValue;
      const f = lifter.hold(callee);
      holdOperands(lifter, items(late.call.arguments));
      const args = late.call.arguments as t.Expression[];
      const parts = [lifter.run(), b.string(combinator), f, self(), ...args.map(lifter.copy)];
      const body = check(runtime.call("operandCall", parts), "other");
      return known({ start: b.at(late.call, b.call(body, [lifter.run(), ...args])), stages: [] });
    }
    const isCheckedNext = stage.operands.length === 1 && !stage.checksBase;
    const value = isCheckedNext ? operand.node : lifter.hold(operand.node);
    return () => {
      const name = b.string(combinator === "orElseIf" && !isLast ? "orElseIf's test" : combinator);
      if (operand.kind === "unchecked") return check(runtime.call("expectFunction", [name, value]));
      const body = check(runtime.call("operand", [lifter.run(), name, value]), "other");
      return { start: b.call(body, [lifter.run()]), stages: [] };
    };
  }
}

const calleeOf = (call: t.CallExpression) => unwrap(call.callee) as t.MemberExpression;

/** The comments of the parts of a combinator's call that no statement will keep. */
function commentsOf(call: t.CallExpression): t.Comment[] {
  const { object, property } = calleeOf(call);
  return [
    ...takeComments(object, "trailingComments"),
    ...takeComments(property, "leadingComments"),
    ...call.arguments.flatMap((argument) => [
      ...takeComments(argument, "leadingComments"),
      ...takeComments(argument, "trailingComments"),
    ]),
  ];
}
