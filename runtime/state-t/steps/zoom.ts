import type { Resume } from "../engine/driver.js";
import type { Monad } from "../engine/monad.js";
import type { Run } from "../engine/run.js";
import type { Show, Step } from "../engine/step.js";
import { bindOver } from "./general.js";
import { getPart, type Part, setPart } from "./lens.js";

export class Zoom implements Step {
  declare readonly part: Part;
  declare readonly inner: Step;

  constructor(part: Part, inner: Step) {
    this.part = part;
    this.inner = inner;
  }

  start(run: Run): unknown {
    const whole = run.state;
    run.state = getPart("zoom", whole, this.part);
    return run.guard(this.inner, putBack, putBackAndThrow, this.part, whole);
  }

  over(base: Monad, whole: unknown): unknown {
    const { part, inner } = this;
    return bindOver(base, inner, getPart("zoom", whole, part), (state, value) =>
      base.of([setPart("zoom", whole, part, state, []), value]),
    );
  }

  print(show: Show): string {
    return show.call("zoom", this.part, this.inner);
  }
}

const putBack: Resume<Part, unknown> = (run, value, part, whole) => {
  const changed = run.state;
  // Should the lens throw, the state is at least a whole one.
  run.state = whole;
  run.state = setPart("zoom", whole, part, changed, (run.copies ??= []));
  return value;
};

const putBackAndThrow: Resume<Part, unknown> = (run, thrown, part, whole) => {
  throw putBack(run, thrown, part, whole);
};
