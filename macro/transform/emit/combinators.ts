// Each combinator as statements. runtime/state-t/steps/ defines what they must do.
import type * as t from "@babel/types";
import { type Combinator, COMBINATORS } from "../analysis/methods.js";
import * as b from "../syntax/build.js";
import { applied, isShortArrow, substituted } from "./arrows.js";
import { writeAction } from "./binds.js";
import type { Lifter } from "./lifter.js";

/** A chain whose operands have all been evaluated. */
export interface Ready {
  /** The call that runs its head. */
  readonly start: t.Expression;
  readonly stages: readonly ReadyStage[];
}

/** An action, or an expression for a function. */
export type ReadyOperand = Ready | t.Expression;

interface ReadyStage {
  readonly combinator: Combinator;
  readonly operands: readonly ReadyOperand[];
  readonly followsFailure: boolean;
  readonly comments: t.Comment[];
}

/** The variable that has a chain's value so far. It is declared as late as it can be. */
export class Result {
  #name: string | undefined;

  constructor(
    private readonly lifter: Lifter,
    private readonly variable?: t.Identifier,
  ) {}

  declare(value?: t.Expression): void {
    if (this.#name !== undefined) return;
    const { lifter, variable } = this;
    this.#name = variable?.name ?? lifter.declare("let", value).name;
    if (variable)
      lifter.out.push(
        b.declaration("let", [
          b.at(variable, b.declarator(b.at(variable, b.identifier(variable.name)), value ?? null)),
        ]),
      );
  }

  set(value: t.Expression): void {
    if (this.#name === undefined) this.declare(value);
    else this.lifter.assign(this.read(), value);
  }

  read(): t.Identifier {
    return b.identifier(this.#name!);
  }
}

const catches = ({ combinator }: ReadyStage): boolean =>
  /^(always|afterException)$/.test(COMBINATORS[combinator].runs);

/** Emits the statements that run a chain, and leave its value in `result`. */
export function runChain(lifter: Lifter, chain: Ready, result: Result, depth: number): void {
  const rollsBack = chain.stages.some(({ combinator }) => COMBINATORS[combinator].rollsBack);
  const start = rollsBack ? lifter.declare("const", lifter.field("state"), "start") : undefined;
  if (chain.stages.some(catches)) result.declare();
  new StageWriter(lifter, chain, result, start?.name, depth + 1).writeFirst(chain.stages.length);
}

class StageWriter {
  constructor(
    private readonly lifter: Lifter,
    private readonly chain: Ready,
    private readonly result: Result,
    /** The variable that has the state to roll back to. */
    private readonly start: string | undefined,
    private readonly depth: number,
  ) {}

  /** Writes the head, and that many stages. */
  writeFirst(count: number): void {
    const { lifter, chain } = this;
    const stage = chain.stages[count - 1];
    if (!stage) return this.result.set(lifter.awaited(chain.start));
    const writeEarlier = (): void => this.writeFirst(count - 1);
    if (!catches(stage)) writeEarlier();
    this.#write(stage, writeEarlier);
    if (stage.comments.length > 0) lifter.out.at(-1)!.leadingComments = stage.comments;
  }

  #write(stage: ReadyStage, writeEarlier: () => void): void {
    const { lifter, result } = this;
    const { combinator, operands } = stage;
    const [first, last] = [operands[0]!, operands.at(-1)!];
    const f = last as t.Expression;
    const error = (): t.Expression => lifter.field("error");
    const give = (value: t.Expression): void => result.set(lifter.awaited(value));
    switch (combinator) {
      case "map":
        return this.#onSuccess(stage.followsFailure, () =>
          give(applied(lifter, f, [result.read()])),
        );
      case "flatMap":
      case "andThen":
        return this.#onSuccess(stage.followsFailure, () => this.#run(stage, result.read()));
      case "zipWith":
      case "ap":
        return this.#onSuccess(stage.followsFailure, () => {
          const second = new Result(lifter);
          runChain(lifter, first as Ready, second, this.depth);
          this.#onSuccess(true, () => {
            if (combinator === "zipWith")
              return give(applied(lifter, f, [result.read(), second.read()]));
            const checked = lifter.file.runtime.call("expectFunction", [
              b.string("ap"),
              result.read(),
            ]);
            give(b.call(checked, [second.read()]));
          });
        });
      case "flatten":
        return this.#onSuccess(stage.followsFailure, () =>
          give(lifter.bind(result.read(), "flatten")),
        );
      case "mapError":
        return this.#when(this.#canRecover(), () =>
          this.#set("error", applied(lifter, f, [error()])),
        );
      case "orElse":
      case "orElseIf":
      case "recover": {
        const test = first !== last && substituted(lifter, first as t.Expression, error);
        return this.#when(
          test ? b.logical("&&", this.#canRecover(), test) : this.#canRecover(),
          () => {
            this.#clearFailure(combinator);
            this.#run(stage, error());
          },
        );
      }
      case "attempt":
      case "outcome": {
        const failure = this.#block(() => {
          this.#clearFailure(combinator);
          result.set(b.object({ ok: b.boolean(false), error: error() }));
        });
        const success = this.#block(() => {
          result.set(b.object({ ok: b.boolean(true), value: result.read() }));
        });
        return void lifter.out.push(b.ifStatement(this.#canRecover(), failure, success));
      }
      case "catchThrown":
        return this.#try(writeEarlier, (thrown) => {
          const rethrow = b.ifStatement(
            lifter.callRun("isCancelled", []),
            b.throwStatement(thrown()),
          );
          if (lifter.body.isAsync) lifter.out.push(rethrow);
          this.#clearFailure(combinator);
          this.#run(stage, thrown());
        });
      case "ensuring":
      case "onExit":
        return this.#ensure(combinator, last, writeEarlier);
      default:
        return combinator satisfies never;
    }
  }

  #block(write: () => void): t.BlockStatement {
    return b.block(this.lifter.collect(write));
  }

  #when(test: t.Expression, write: () => void): void {
    this.lifter.out.push(b.ifStatement(test, this.#block(write)));
  }

  /** The braces stay even with no test, since a callback's parameter is declared in them. */
  #onSuccess(mayHaveFailed: boolean, write: () => void): void {
    if (mayHaveFailed) this.#when(b.unary("!", this.lifter.field("failed")), write);
    else this.lifter.out.push(this.#block(write));
  }

  /** Only an async run can be cancelled, which no handler may see. */
  #canRecover(): t.Expression {
    const { lifter } = this;
    return lifter.body.isAsync ? lifter.callRun("canRecover", []) : lifter.field("failed");
  }

  #set(field: "failed" | "error" | "state", value: t.Expression): void {
    this.lifter.out.push(b.statement(b.assign(this.lifter.field(field), value)));
  }

  #clearFailure(combinator: Combinator): void {
    this.#set("failed", b.boolean(false));
    if (COMBINATORS[combinator].rollsBack) this.#set("state", b.identifier(this.start!));
  }

  /** Runs a stage's last operand: an action, or the one that a function gives for `argument`. */
  #run({ combinator, operands }: ReadyStage, argument: t.Expression): void {
    const { lifter, result, depth } = this;
    const operand = operands.at(-1)!;
    if ("stages" in operand) return runChain(lifter, operand, result, depth);
    const operation = `${combinator}'s callback`;
    const action = applied(lifter, operand, [argument]);
    result.set(
      isShortArrow(operand, 1)
        ? writeAction(lifter, action, { depth, operation }).value
        : lifter.awaited(lifter.bind(action, operation)),
    );
  }

  #try(write: () => void, handle: (thrown: () => t.Identifier) => void): void {
    const { lifter } = this;
    const tried = this.#block(write);
    const thrown = lifter.file.names.nth("error");
    const handler = lifter.collect(() => handle(() => b.identifier(thrown)));
    lifter.out.push(b.tryStatement(tried, b.catchClause(thrown, handler)));
  }

  #ensure(combinator: Combinator, cleanup: ReadyOperand, writeEarlier: () => void): void {
    const { lifter, result } = this;
    const { name } = lifter.declare("let", undefined, "ending");
    const ending = (): t.Identifier => b.identifier(name);
    const perform = (value: t.Expression): void => void lifter.out.push(b.statement(value));
    this.#try(
      () => {
        writeEarlier();
        lifter.assign(ending(), lifter.callRun("setAside", []));
      },
      (thrown) => lifter.assign(ending(), lifter.callRun("setAsideThrown", [thrown()])),
    );
    this.#try(
      () => {
        if ("stages" in cleanup) {
          if (cleanup.stages.length === 0) perform(lifter.awaited(cleanup.start));
          else runChain(lifter, cleanup, new Result(lifter), this.depth);
          return;
        }
        const isTold = combinator === "onExit";
        const args = isTold ? [lifter.callRun("exitOf", [ending(), result.read()])] : [];
        const given = [lifter.awaited(applied(lifter, cleanup, args))];
        if (isTold) given.push(b.string(combinator));
        perform(lifter.awaited(lifter.callRun("cleanUp", given)));
      },
      (thrown) =>
        lifter.out.push(b.throwStatement(lifter.callRun("cleanUpThrew", [ending(), thrown()]))),
    );
    perform(lifter.callRun("takeUp", [ending()]));
  }
}
