// Writes the plan of one bind.
import type * as t from "@babel/types";
import { planBind } from "../plan/index.js";
import type { Either, Plan } from "../plan/types.js";
import * as b from "../syntax/build.js";
import { inheritComments } from "../syntax/comments.js";
import { unwrap } from "../syntax/shapes.js";
import { callBody } from "./callees.js";
import { writeChain } from "./chains.js";
import { lift } from "./expressions.js";
import { actionOf, type Lifter } from "./lifter.js";
import { items, liftOperands } from "./operands.js";

/** Where an action stands: in a bind, or in the callback of a compiled combinator. */
export interface Setting {
  /** How many compiled callbacks are around it. */
  readonly depth: number;
  /** What an error blames, if not `$`. */
  readonly operation?: string;
  /** A variable of the user's that a chain may declare, and keep its value in. */
  readonly variable?: t.Identifier | undefined;
}

export interface Written {
  /** What ends the bind. It must be evaluated before any later statement. */
  readonly value: t.Expression;
  readonly mayFail: boolean;
  /** Whether the setting's variable has been declared, and has the value. */
  readonly isDeclared?: boolean;
}

/** Emits what must come first. The caller checks for failure. */
export function writeBind(lifter: Lifter, bind: t.Expression, variable?: t.Identifier): Written {
  const written = writeAction(lifter, actionOf(bind), { depth: 0, variable });
  if (!written.isDeclared) inheritComments(bind, written.value);
  return written;
}

export function writeAction(lifter: Lifter, action: t.Expression, setting: Setting): Written {
  if (lifter.isLoop(action)) liftOperands(lifter, items(action.arguments));
  else if (lifter.isTwin) action = lift(lifter, action);
  else return writePlan(lifter, planBind(lifter.file, lifter.body, action, setting.depth), setting);
  return { value: lifter.asWritten(action), mayFail: true };
}

function writePlan(lifter: Lifter, plan: Plan, setting: Setting): Written {
  const ending = (value: t.Expression): Written => ({ value, mayFail: true });
  switch (plan.kind) {
    case "value":
      return ending(lifter.awaited(lifter.bind(lift(lifter, plan.node), setting.operation)));
    case "call":
      return ending(lifter.awaited(callBody(lifter, plan, setting.operation)));
    case "member": {
      const { call, helper } = plan;
      const family = unwrap((unwrap(call.callee) as t.MemberExpression).object) as t.Expression;
      const args = [lifter.run(), family, ...call.arguments] as t.Expression[];
      liftOperands(lifter, items(args));
      const value = inheritComments(call, b.at(call, lifter.file.runtime.call(helper, args)));
      b.at(call, value.callee);
      // Elsewhere than in a callback, a recursion may count on `pure`'s await to empty the stack.
      const needsNoPause = helper === "fail" || (helper === "pure" && setting.depth > 0);
      if (lifter.body.isAsync && needsNoPause) return ending(awaitIfNeeded(lifter, value));
      return ending(lifter.awaited(value));
    }
    case "either":
      return writeEither(lifter, plan, { ...setting, variable: undefined });
    case "chain":
      return writeChain(lifter, plan, setting);
  }
}

/** An `await` costs more than `pure` or `fail`, but either may give a promise, or be replaced. */
function awaitIfNeeded(lifter: Lifter, call: t.Expression): t.Expression {
  const { name } = lifter.declare("let", call);
  const result = (): t.Identifier => b.identifier(name);
  const waiting = b.statement(b.assign(result(), b.awaited(result())));
  lifter.out.push(b.ifStatement(lifter.callRun("mayBePromise", [result()]), waiting));
  return result();
}

function writeEither(lifter: Lifter, plan: Either, setting: Setting): Written {
  const test = lift(lifter, plan.node.test);
  const result = lifter.declare("let");
  let mayFail = false;
  const branch = (chosen: Plan): t.Statement =>
    b.block(
      lifter.braces(() => {
        const written = writePlan(lifter, chosen, setting);
        mayFail ||= written.mayFail;
        lifter.assign(result, written.value);
      }),
    );
  const consequent = branch(plan.consequent);
  lifter.out.push(b.at(plan.node, b.ifStatement(test, consequent, branch(plan.alternate))));
  return { value: result, mayFail };
}
