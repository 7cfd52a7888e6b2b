import type { Callable } from "../../checks.js";
import type { Resume } from "../engine/driver.js";
import type { Monad } from "../engine/monad.js";
import type { Run } from "../engine/run.js";
import type { Show, Step } from "../engine/step.js";
import { bindOver } from "./general.js";
import { getPart, isKey, type Part, setPart } from "./lens.js";

/** Stands for a key that the state does not have, and that must be gone again afterwards. */
const ABSENT = Symbol("absent");

/** Runs a step with one part of the state changed, and then puts that part back. */
export class Local implements Step {
  constructor(
    private readonly parts: readonly Part[],
    private readonly change: Callable,
    private readonly inner: Step,
  ) {}

  start(run: Run): unknown {
    const before = this.read(run.state);
    run.state = this.write(run.state, this.changed(before), (run.copies ??= []));
    return run.guard(this.inner, putBack, putBackAndThrow, this, before);
  }

  over(base: Monad, start: unknown): unknown {
    const before = this.read(start);
    return bindOver(base, this.inner, this.write(start, this.changed(before), []), (state, value) =>
      base.of([this.write(state, before, []), value]),
    );
  }

  private changed(before: unknown): unknown {
    const { change } = this;
    return change(before === ABSENT ? undefined : before);
  }

  private read(whole: unknown, level = 0): unknown {
    const part = this.parts[level]!;
    const value = getPart("local", whole, part);
    if (level + 1 < this.parts.length) return this.read(value, level + 1);
    // All that a plain object inherits is `__proto__` and functions.
    const mayBeAbsent = value === undefined || typeof value === "function" || part === "__proto__";
    return mayBeAbsent && isKey(part) && !Object.hasOwn(whole as object, part) ? ABSENT : value;
  }

  write(whole: unknown, value: unknown, copies: unknown[], level = 0): unknown {
    const part = this.parts[level];
    if (part === undefined) return value;
    const inner = this.write(getPart("local", whole, part), value, copies, level + 1);
    const copy = setPart("local", whole, part, inner, copies);
    if (inner === ABSENT) remove(copy as object, part as PropertyKey);
    return copy;
  }

  print(show: Show): string {
    return show.call("local", this.parts, this.change, this.inner);
  }
}

function remove(copy: object, key: PropertyKey): void {
  if (Array.isArray(copy) && key === copy.length - 1) copy.pop();
  else Reflect.deleteProperty(copy, key);
}

const putBack: Resume<Local, unknown> = (run, value, local, before) => {
  run.state = local.write(run.state, before, run.copies!);
  return value;
};

const putBackAndThrow: Resume<Local, unknown> = (run, thrown, local, before) => {
  throw putBack(run, thrown, local, before);
};
