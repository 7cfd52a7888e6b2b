import type { Callable } from "../../checks.js";
import type { Resume } from "../engine/driver.js";
import type { Monad } from "../engine/monad.js";
import type { Run } from "../engine/run.js";
import type { Show, Step } from "../engine/step.js";
import { bindOver } from "./general.js";
import { getPart, type Part, setPart } from "./lens.js";

/** Runs a step with one part of the state changed, and then puts that part back. */
export class Local implements Step {
  constructor(
    private readonly parts: readonly Part[],
    private readonly change: Callable,
    private readonly inner: Step,
  ) {}

  start(run: Run): unknown {
    const { change } = this;
    const before = this.read(run.state);
    run.state = this.write(run.state, change(before), (run.copies ??= []));
    return run.guard(this.inner, putBack, putBackAndThrow, this, before);
  }

  over(base: Monad, start: unknown): unknown {
    const { change, inner } = this;
    const before = this.read(start);
    return bindOver(base, inner, this.write(start, change(before), []), (state, value) =>
      base.of([this.write(state, before, []), value]),
    );
  }

  private read(state: unknown): unknown {
    return this.parts.reduce((whole, part) => getPart("local", whole, part), state);
  }

  write(whole: unknown, value: unknown, copies: unknown[], level = 0): unknown {
    const part = this.parts[level];
    if (part === undefined) return value;
    const inner = this.write(getPart("local", whole, part), value, copies, level + 1);
    return setPart("local", whole, part, inner, copies);
  }

  print(show: Show): string {
    return show.call("local", this.parts, this.change, this.inner);
  }
}

const putBack: Resume<Local, unknown> = (run, value, local, before) => {
  run.state = local.write(run.state, before, run.copies!);
  return value;
};

const putBackAndThrow: Resume<Local, unknown> = (run, thrown, local, before) => {
  throw putBack(run, thrown, local, before);
};
