// The run cell, and the quick way through the actions that blocks bind most.
import { type Callable, expectFunction } from "../checks.js";
import { err, ok } from "../result.js";
import { invoke, machine, nextAlternative, runAsync } from "./machine.js";
import { type Body, expectAction, type Monad, type Node } from "./node.js";

/** Lets a block call a maker of actions without making the action. */
export interface Shortcut {
  /** The function that it belongs to, so that a copy on a wrapper is ignored. */
  owner: unknown;
  key: unknown;
  body: Body;
}

/** Past this much nesting the machine takes over, so that the call stack stays bounded. */
const MAX_RECURSION = 8;

/** The one mutable record of a run, shared by all its blocks and combinators. */
export class Run {
  declare readonly base: Monad;
  declare state: unknown;
  declare failed: boolean;
  declare error: unknown;

  constructor(base: Monad, state: unknown) {
    this.base = base;
    this.state = state;
    this.failed = false;
    this.error = undefined;
  }

  /** Runs an action and gives its value, to be awaited over an async base. */
  bind(action: unknown): unknown {
    const node = expectAction("$", this.base, action);
    if (node.op === "call" || node.op === "await") return invoke(this, node);
    return this.base.async ? runAsync(this, node) : evaluate(this, node, MAX_RECURSION);
  }

  /** A body that does what binding the result of `f` would. */
  direct(f: unknown): Body {
    const shortcut = (f as { stateT?: Shortcut } | undefined)?.stateT;
    return shortcut != null && shortcut.owner === f && shortcut.key === this.base.key
      ? shortcut.body
      : bindResultOf(f);
  }
}

function bindResultOf(f: unknown): Body {
  return function (run, ...args) {
    return run.bind(expectFunction("$(f(...))", f).apply(this, args));
  };
}

/** Does what the machine does over a synchronous base, but keeps its frames on the call stack. */
function evaluate(run: Run, node: Node, room: number): unknown {
  while (room > 0) {
    const start = run.state;
    switch (node.op) {
      case "call":
        return invoke(run, node);
      case "orElse": {
        let value = evaluate(run, node.target, room - 1);
        const others = node.detail;
        for (let i = 0; run.failed && i < others.length; i++) {
          value = evaluate(run, nextAlternative(run, others[i]!, start), room - 1);
        }
        return value;
      }
      case "attempt": {
        const value = evaluate(run, node.target, room - 1);
        if (!run.failed) return ok(value);
        run.failed = false;
        run.state = start;
        return err(run.error);
      }
      case "map":
      case "flatMap": {
        const value = evaluate(run, node.target, room - 1);
        if (run.failed) return;
        const f: Callable = node.detail;
        if (node.op === "map") return f(value);
        node = expectAction("flatMap's callback", run.base, f(value));
        break;
      }
      default:
        room = 0;
    }
  }
  return machine(run, node).next().value;
}
