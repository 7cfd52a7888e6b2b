// Each combinator as statements. runtime/state-t/steps/ defines what they must do.
import type * as t from "@babel/types";
import type { Lifter } from "../lift/lifter.js";
import * as b from "../syntax/build.js";
import type { Combinator } from "./chains.js";
import { runAction } from "./index.js";
import type { Plan, Step } from "./plan.js";

const GO_BACK: readonly Combinator[] = ["orElse", "orElseIf", "attempt", "catchThrown"];

/** Emits the statements that run a plan, and leave its value in `result`, if that is wanted. */
export function runPlan(
  lifter: Lifter,
  plan: Plan,
  result: t.Identifier | undefined,
  depth: number,
): void {
  const { steps } = plan;
  if (steps.length > 0) result ??= lifter.declare("let");
  const goesBack = steps.some(({ name }) => GO_BACK.includes(name));
  const start = goesBack ? lifter.declare("const", lifter.field("state"), "start") : undefined;
  const first = lifter.out.length;
  const value = lifter.awaited(plan.start);
  if (!result) return void lifter.out.push(b.statement(value));
  lifter.assign(result, value);
  const writer = new StepWriter(lifter, result, start, first, depth + 1);
  for (const step of steps) {
    writer.write(step);
    if (step.comments.length > 0) lifter.out.at(-1)!.leadingComments = step.comments;
  }
}

class StepWriter {
  constructor(
    private readonly lifter: Lifter,
    private readonly result: t.Identifier,
    private readonly start: t.Identifier | undefined,
    /** Where the plan's statements begin in the lifter's list. */
    private readonly first: number,
    private readonly depth: number,
  ) {}

  write({ name, operands }: Step): void {
    const { lifter, result } = this;
    const operand = operands.at(-1) as Plan | t.Expression;
    const callback = operand as t.Expression;
    const [value, error, failed] = [{ ...result }, lifter.field("error"), lifter.field("failed")];
    switch (name) {
      case "map":
        return this.#when(b.unary("!", failed), () => {
          lifter.assign(result, lifter.awaited(this.#apply(callback, value)));
        });
      case "flatMap":
        return this.#when(b.unary("!", failed), () => this.#handle(callback, value));
      case "mapError":
        return this.#when(failed, () => this.#set("error", this.#apply(callback, error)));
      case "orElse":
      case "recover":
      case "orElseIf": {
        const test = operands.length > 1 && b.call(operands[0] as t.Expression, [{ ...error }]);
        return this.#when(test ? b.logical("&&", failed, test) : failed, () => {
          this.#clearFailure(name !== "recover");
          this.#handle(operand, error);
        });
      }
      case "attempt":
      case "outcome":
        return this.#toResult(name === "attempt");
      case "catchThrown":
        return this.#catch((thrown) => {
          this.#clearFailure(true);
          this.#handle(callback, thrown);
        });
      case "ensuring":
        return this.#ensure(operand);
    }
  }

  #block(write: () => void): t.BlockStatement {
    return b.block(this.lifter.collect(write));
  }

  #when(test: t.Expression, write: () => void): void {
    this.lifter.out.push(b.ifStatement(test, this.#block(write)));
  }

  #set(field: "failed" | "error" | "state", value: t.Expression): void {
    this.lifter.out.push(b.statement(b.assign(this.lifter.field(field), value)));
  }

  #clearFailure(goesBack: boolean): void {
    this.#set("failed", b.boolean(false));
    if (goesBack) this.#set("state", { ...this.start! });
  }

  /** What a function gives for `argument`. A short arrow is written out, in the open braces. */
  #apply(fn: t.Expression, argument: t.Expression): t.Expression {
    if (!isShortArrow(fn)) return b.at(fn, b.call(fn, [argument]));
    const [parameter] = fn.params as t.Identifier[];
    if (parameter) {
      const kind = this.lifter.file.scopes.isConstant(parameter) ? "const" : "let";
      const name = b.at(parameter, b.identifier(parameter.name));
      this.lifter.out.push(b.declaration(kind, [b.declarator(name, argument)]));
    }
    return fn.body as t.Expression;
  }

  /** Runs an action, or the one that a function gives for `argument`. */
  #handle(handler: Plan | t.Expression, argument: t.Expression): void {
    const { lifter, result, depth } = this;
    if ("steps" in handler) return runPlan(lifter, handler, result, depth);
    const action = this.#apply(handler, argument);
    lifter.assign(
      result,
      isShortArrow(handler)
        ? runAction(lifter, action, depth)
        : lifter.awaited(lifter.bind(action)),
    );
  }

  #toResult(goesBack: boolean): void {
    const { lifter, result } = this;
    const failure = this.#block(() => {
      this.#clearFailure(goesBack);
      lifter.assign(result, b.object({ ok: b.boolean(false), error: lifter.field("error") }));
    });
    const success = this.#block(() => {
      lifter.assign(result, b.object({ ok: b.boolean(true), value: { ...result } }));
    });
    lifter.out.push(b.ifStatement(lifter.field("failed"), failure, success));
  }

  /** Puts the plan's statements so far in a `try`. */
  #catch(write: (thrown: t.Identifier) => void): void {
    const { lifter } = this;
    const tried = b.block(lifter.out.splice(this.first));
    const thrown = lifter.file.names.nth("error");
    const handler = lifter.collect(() => write(b.identifier(thrown)));
    lifter.out.push(b.tryStatement(tried, b.catchClause(thrown, handler)));
  }

  #ensure(cleanup: Plan | t.Expression): void {
    const { lifter } = this;
    const ending = b.identifier(lifter.newName("ending"));
    lifter.assign(ending, lifter.callRun("setAside", []));
    this.#catch((thrown) => lifter.assign(ending, lifter.callRun("setAsideThrown", [thrown])));
    lifter.out.splice(this.first, 0, b.variable("let", ending.name));
    if ("steps" in cleanup) {
      runPlan(lifter, cleanup, undefined, this.depth);
    } else {
      const given = lifter.awaited(b.at(cleanup, b.call(cleanup, [])));
      lifter.out.push(b.statement(lifter.awaited(lifter.callRun("cleanUp", [given]))));
    }
    lifter.out.push(b.statement(lifter.callRun("takeUp", [ending])));
  }
}

/** `() => value` or `(x) => value`. */
function isShortArrow(fn: t.Node): fn is t.ArrowFunctionExpression {
  if (fn.type !== "ArrowFunctionExpression" || fn.async) return false;
  if (fn.body.type === "BlockStatement") return false;
  return fn.params.length <= 1 && fn.params.every(({ type }) => type === "Identifier");
}
