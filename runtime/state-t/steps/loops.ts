// The steps that repeat. They stay shallow over any base, even one whose `flatMap` calls straight back.
import { type Callable, unexpected } from "../../checks.js";
import type { Resume } from "../engine/driver.js";
import type { Monad } from "../engine/monad.js";
import type { Run } from "../engine/run.js";
import { type Show, type Step, stepOf } from "../engine/step.js";
import type { Turn } from "../types/family.js";
import { MapValue } from "./chain.js";
import { bindOver } from "./general.js";

type AnyTurn = Turn<unknown, unknown>;

function expectTurn(turn: unknown): AnyTurn {
  if (typeof (turn as AnyTurn | undefined)?.done === "boolean") return turn as AnyTurn;
  unexpected("tailRec", "{ done, value }", turn);
}

/** Takes turns as balanced trees of binds, each twice the last, so n turns nest log n deep. */
function loopOver(base: Monad, start: unknown, seed: unknown, turnAt: (seed: unknown) => Step) {
  type Rest = (state: unknown, turn: unknown) => unknown;
  const turns = (height: number): Rest => {
    if (height > 0) return andThen(turns(height - 1), () => turns(height - 1));
    return (state, turn) =>
      bindOver(base, turnAt((turn as AnyTurn).value), state, (...pair) => base.of(pair));
  };
  const andThen =
    (first: Rest, second: () => Rest): Rest =>
    (state, turn) =>
      base.flatMap!(first(state, turn), (pair) => {
        const [next, nextTurn] = pair as [unknown, unknown];
        return expectTurn(nextTurn).done ? base.of(pair) : second()(next, nextTurn);
      });
  const from = (height: number): Rest => andThen(turns(height), () => from(height + 1));

  // Inside a bind, so that a lazy base such as Reader takes no turn before it is run.
  const ended = base.flatMap!(base.of(seed), (value) => from(0)(start, { done: false, value }));
  return base.flatMap!(ended, (pair) => {
    const [state, turn] = pair as [unknown, AnyTurn];
    return base.of([state, turn.value]);
  });
}

export class TailRec implements Step {
  constructor(
    private readonly seed: unknown,
    private readonly f: Callable,
  ) {}

  start(run: Run): unknown {
    return takeTurns(run, { done: false, value: this.seed }, this.f);
  }

  over(base: Monad, state: unknown): unknown {
    return loopOver(base, state, this.seed, (seed) => turnOf(base, this.f, seed));
  }

  print(show: Show): string {
    return show.call("tailRec", this.seed, this.f);
  }
}

const turnOf = (base: Monad, f: Callable, seed: unknown): Step =>
  stepOf("tailRec's callback", base, f(seed));

const takeTurns: Resume<Callable> = (run, last, f) => {
  while (!run.failed) {
    const { done, value } = expectTurn(last);
    if (done) return value;
    last = run.leave(run.nest(turnOf(run.base, f, value)).start(run));
    if (run.paused) return run.later(takeTurns, f);
  }
};

/** The values so far, as a linked list: a base such as List goes on from one place many times. */
type Collected = [index: number, last?: unknown, before?: Collected];

export class Traverse implements Step {
  private runsOnce = false;

  constructor(
    private readonly operation: "traverse" | "sequence",
    private readonly items: unknown[],
    private readonly f: Callable,
  ) {}

  /** For a step that nothing else holds, which then needs no copy of its items. */
  once(): this {
    this.runsOnce = true;
    return this;
  }

  start(run: Run): unknown {
    if (this.items.length === 0 && run.mustNotStart(this)) return undefined;
    // Each value takes its item's place, as growing an array costs more than a small block.
    return this.collect(run, this.runsOnce ? this.items : this.items.slice(), 0);
  }

  collect(run: Run, values: unknown[], from: number): unknown {
    for (let index = from; index < values.length; index++) {
      const value = run.leave(run.nest(this.stepAt(run.base, index)).start(run));
      if (run.paused) return run.later(collectNext, this, [values, index]);
      if (run.failed) return undefined;
      values[index] = value;
    }
    return values;
  }

  over(base: Monad, state: unknown): unknown {
    if (this.items.length === 0) return base.of([state, []]);
    return loopOver(base, state, [0], (seed) => {
      const before = seed as Collected;
      return new MapValue(this.stepAt(base, before[0]), (last) => {
        const collected: Collected = [before[0] + 1, last, before];
        const done = collected[0] === this.items.length;
        return { done, value: done ? toArray(collected) : collected };
      });
    });
  }

  print(show: Show): string {
    const { operation, items, f } = this;
    return operation === "sequence" ? show.call(operation, items) : show.call(operation, items, f);
  }

  private stepAt(base: Monad, index: number): Step {
    const { operation, items, f } = this;
    return stepOf(operation, base, f(items[index], index));
  }
}

const collectNext: Resume<Traverse, [unknown[], number]> = (
  run,
  value,
  traverse,
  [values, index],
) => {
  if (run.failed) return undefined;
  values[index] = value;
  return traverse.collect(run, values, index + 1);
};

function toArray(collected: Collected): unknown[] {
  const values = [];
  for (; collected[2]; collected = collected[2]) values.push(collected[1]);
  return values.reverse();
}
