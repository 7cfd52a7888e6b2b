// Runs any action over a base that unwraps, with its frames on the heap.
import type { Callable } from "../checks.js";
import { err, ok } from "../result.js";
import { type Call, expectAction, type Node, type Wrapper } from "./node.js";
import type { Run } from "./run.js";

export function invoke(run: Run, { detail: body, target, args }: Call): unknown {
  // A spread costs more than most bodies do, and V8 does not inline through `call`.
  if (target !== undefined || args.length > 1) return body.call(target, run, ...args);
  return args.length === 0 ? body(run) : body(run, args[0]);
}

/** Takes back a failure, and gives the action that `orElse` tries next. */
export function nextAlternative(run: Run, other: Node | Callable, start: unknown): Node {
  run.failed = false;
  run.state = start;
  if (typeof other !== "function") return other;
  return expectAction("orElse's callback", run.base, other(run.error));
}

/** Turns how the action of an `attempt` ended into its value. */
export function toResult(run: Run, value: unknown, start: unknown): unknown {
  if (!run.failed) return ok(value);
  run.failed = false;
  run.state = start;
  return err(run.error);
}

/** Yields what must be awaited, so over a synchronous base it ends in one step. */
export function* machine(run: Run, action: Node): Generator<unknown, unknown> {
  const frames: [node: Wrapper, start: unknown, alternativesTried: number][] = [];
  let next: Node | undefined = action;
  let value: unknown;
  let threw = false;

  while (next || frames.length > 0) {
    try {
      if (next) {
        const node: Node = next;
        next = undefined;
        if (node.op === "call") value = invoke(run, node);
        else if (node.op === "await") value = yield invoke(run, node);
        else {
          const start = run.state;
          if (node.op === "zoom") run.state = node.detail.get(start);
          frames.push([node, start, 0]);
          next = node.target;
        }
        continue;
      }

      const [node, start, tried] = frames.pop()!;
      if (node.op === "zoom") {
        const part = run.state;
        run.state = start; // Should the lens throw, the state is at least a whole one.
        run.state = node.detail.set(start, part);
      } else if (node.op === "settle") {
        const ending = threw ? "throw" : run.failed ? "fail" : "value";
        threw = run.failed = false;
        next = node.detail(ending, ending === "fail" ? run.error : value, start);
      } else if (threw) {
        continue;
      } else if (node.op === "attempt") {
        value = toResult(run, value, start);
      } else if (!run.failed) {
        const f = node.detail as Callable;
        if (node.op === "map") value = f(value);
        if (node.op === "flatMap") next = expectAction("flatMap's callback", run.base, f(value));
      } else if (node.op === "orElse") {
        next = nextAlternative(run, node.detail[tried]!, start);
        if (tried + 1 < node.detail.length) frames.push([node, start, tried + 1]);
      }
    } catch (thrown) {
      // An exception replaces a failure, as when a `finally` throws.
      run.failed = false;
      threw = true;
      value = thrown;
    }
  }
  if (threw) throw value;
  return value;
}

/** `finish` sees the value before the returned promise can flatten it. */
export async function runAsync(run: Run, action: Node, finish?: Callable): Promise<unknown> {
  const steps = machine(run, action);
  let step = steps.next();
  while (!step.done) {
    step = await Promise.resolve(step.value).then(
      (value) => steps.next(value),
      (thrown) => steps.throw(thrown),
    );
  }
  return finish ? finish(step.value) : step.value;
}
