// The run cell, and the quick way through the actions that blocks bind most.
import { type Callable, expectFunction } from "../checks.js";
import { invoke, machine, nextAlternative, runAsync, toResult } from "./machine.js";
import { type Body, expectAction, type Monad, type Node } from "./node.js";

/** Lets a block call a maker of actions without making the action. */
export interface Shortcut {
  /** The function that it belongs to, so that a copy on a wrapper is ignored. */
  owner: unknown;
  /** The base that it serves, or nothing if it serves any. */
  base: Monad | undefined;
  body: Body;
  /** Whether `body` may read `this`. Of synchronous functions, only an arrow has no prototype. */
  method: boolean;
}

/** Declares that binding what `owner` gives is the same as calling `body`. */
export function withShortcut(owner: Callable, body: Body, base?: Monad): Callable {
  return Object.defineProperty(owner, "stateT", {
    value: { owner, base, body, method: base?.async || "prototype" in body } satisfies Shortcut,
  });
}

/** Past this much nesting the machine takes over, so that the call stack stays bounded. */
const MAX_RECURSION = 8;

/** The one mutable record of a run, shared by all its blocks and combinators. */
export class Run {
  declare readonly base: Monad;
  declare state: unknown;
  failed = false;
  error: unknown;

  constructor(base: Monad, state: unknown) {
    this.base = base;
    this.state = state;
  }

  /** Runs an action and gives its value, to be awaited over an async base. */
  bind(action: unknown): unknown {
    const node = expectAction("$", this.base, action);
    if (node.op === "call" || node.op === "await") return invoke(this, node);
    return this.base.async ? runAsync(this, node) : evaluate(this, node, MAX_RECURSION);
  }

  /** A body that does what binding the result of `f`, as a method of `self`, would. */
  direct(f: unknown, self?: unknown): Body {
    const shortcut = (f as { stateT?: Shortcut } | undefined)?.stateT;
    if (shortcut && shortcut.owner === f) {
      const { base = this.base, body } = shortcut;
      if (base === this.base || base.key === this.base.key) {
        // V8 does not inline through `call`, so a body stays bare wherever it can.
        return self !== undefined && shortcut.method ? body.bind(self) : body;
      }
    }
    return bindResultOf(f, self);
  }
}

function bindResultOf(f: unknown, self: unknown): Body {
  return (run, ...args) => run.bind(expectFunction("$(f())", f).call(self, ...args));
}

/** Does what the machine does over a synchronous base, but keeps its frames on the call stack. */
function evaluate(run: Run, node: Node, room: number): unknown {
  if (node.op === "call") return invoke(run, node);
  if (room-- > 0) {
    if (node.op === "orElse") return firstOf(run, node.target, node.detail, room);
    if (node.op === "attempt") return attempt(run, node.target, room);
    if (node.op === "map") {
      const f = node.detail;
      const value = evaluate(run, node.target, room);
      return run.failed ? undefined : f(value);
    }
  }
  return machine(run, node).next().value;
}

function firstOf(run: Run, node: Node, others: (Node | Callable)[], room: number): unknown {
  const start = run.state;
  for (let tried = 0; ;) {
    // V8 does not inline the recursive `evaluate`, and most alternatives are calls.
    const value = node.op === "call" ? invoke(run, node) : evaluate(run, node, room);
    if (!run.failed || tried === others.length) return value;
    node = nextAlternative(run, others[tried++]!, start);
  }
}

export function attempt(run: Run, node: Node, room = MAX_RECURSION): unknown {
  const start = run.state;
  return toResult(run, evaluate(run, node, room), start);
}
