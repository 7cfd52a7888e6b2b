// Runs a generator as a block, for `gen`. Every bind goes through the driver, so no recursion of
// such blocks deepens the call stack.
import { refuse } from "../../checks.js";
import type { Resume } from "./driver.js";
import type { Ending, Run } from "./run.js";
import { type Show, type Step, stepOf } from "./step.js";

export type AnyGenerator = Generator<unknown, unknown> | AsyncGenerator<unknown, unknown>;

export function isGenerator(value: unknown): value is AnyGenerator {
  const generator = value as Partial<Generator> | undefined;
  return typeof generator?.next === "function" && typeof generator.throw === "function";
}

type Method = "next" | "throw" | "return";

/** One run of a generator, which yields the actions that it binds. */
export class Generating implements Step {
  declare readonly generator: AnyGenerator;
  /** The failure that is leaving the generator, while its `finally` blocks run. */
  declare leaving: Ending | undefined;
  /** Whether a bind has thrown since. That replaces the failure, unless its `finally` catches it. */
  declare threw: boolean;

  constructor(generator: AnyGenerator) {
    this.generator = generator;
    this.leaving = undefined;
    this.threw = false;
  }

  start(run: Run): unknown {
    if (!run.base.async && Symbol.asyncIterator in this.generator) {
      refuse("gen", `over ${run.base.title}, remove the function's \`async\``);
    }
    return run.mustNotStart(this) ? undefined : this.advance(run, "next", undefined);
  }

  advance(run: Run, method: Method, input: unknown): unknown {
    let result;
    try {
      result = method === "next" ? this.generator.next(input) : this.generator[method](input);
    } catch (thrown) {
      return generatorThrew(run, thrown, this);
    }
    if ("done" in result) return follow(run, result, this);
    run.wait(result);
    return run.later(follow, this, undefined, generatorThrew);
  }

  print(show: Show): string {
    return show.call("gen");
  }
}

const follow: Resume<Generating> = (run, result, generating) => {
  const { done, value } = result as IteratorResult<unknown, unknown>;
  if (done) {
    const { leaving, threw } = generating;
    if (leaving) run.takeUp(threw && value !== leaving ? { ...leaving, failed: false } : leaving);
    return value;
  }
  let step;
  try {
    step = isGenerator(value) ? new Generating(value) : stepOf("yield*", run.base, value);
  } catch (refusal) {
    return afterThrow(run, refusal, generating);
  }
  run.postpone(step);
  return run.later(afterBind, generating, undefined, afterThrow);
};

const afterBind: Resume<Generating> = (run, value, generating) => {
  if (!run.failed) return generating.advance(run, "next", value);
  // A bind that fails in a `finally` replaces the failure before it.
  if (generating.leaving) run.takeUp(generating.leaving);
  generating.leaving = run.setAside();
  generating.threw = false;
  return generating.advance(run, "return", generating.leaving);
};

const afterThrow: Resume<Generating> = (run, thrown, generating) => {
  generating.threw = true;
  return generating.advance(run, "throw", thrown);
};

const generatorThrew: Resume<Generating> = (run, thrown, { leaving }) => {
  throw leaving ? run.cleanUpThrew(leaving, thrown) : thrown;
};

/** Calls a generator function on each run. */
export class Generate implements Step {
  constructor(
    private readonly block: (this: unknown, ...args: unknown[]) => unknown,
    private readonly self: unknown,
    private readonly args: unknown[],
  ) {}

  start(run: Run): unknown {
    if (run.isCutShort()) return undefined;
    const generator = this.block.apply(this.self, this.args);
    if (!isGenerator(generator)) refuse("gen", "expected a generator function; add the `*`");
    return new Generating(generator).start(run);
  }

  print(show: Show): string {
    return show.call(this.block.name || "gen", ...this.args.slice(0, 9));
  }
}
