// Checks the options of asynchronous work, when the action is made.
import { type Callable, expectFunction, refuse, unexpected } from "../../checks.js";

export interface RetryPolicy {
  readonly times: number;
  readonly delay: number | Callable;
  readonly when: Callable | undefined;
}

export interface AllPolicy {
  readonly merge: Callable | undefined;
  readonly concurrency: number;
}

function expectOptions(
  operation: string,
  given: unknown,
  names: string[],
): Record<string, unknown> {
  const known = (): string => `{ ${names.join(", ")} }`;
  if (typeof given !== "object" || !given) unexpected(operation, `options, ${known()}`, given);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined) refuse(operation, `there is no option "${unknown}"; use ${known()}`);
  return given as Record<string, unknown>;
}

function expectNumber(
  operation: string,
  name: string,
  kind: string,
  value: unknown,
  fits: boolean,
) {
  if (typeof value !== "number") unexpected(`${operation}'s ${name}`, kind, value);
  if (!fits) refuse(`${operation}'s ${name}`, `expected ${kind}, but got ${value}`);
  return value;
}

export function expectMilliseconds(operation: string, name: string, value: unknown): number {
  const fits = typeof value === "number" && value >= 0;
  return expectNumber(operation, name, "0 or more milliseconds", value, fits);
}

function expectCount(operation: string, name: string, least: number, value: unknown): number {
  const fits = (Number.isInteger(value) || value === Infinity) && (value as number) >= least;
  return expectNumber(operation, name, `a whole number from ${least} up`, value, fits);
}

export function optionalFunction(operation: string, value: unknown): Callable | undefined {
  return value === undefined ? value : expectFunction(operation, value);
}

export function retryPolicy(options: unknown): RetryPolicy {
  const { times, delay = 0, when } = expectOptions("retry", options, ["times", "delay", "when"]);
  return {
    times: expectCount("retry", "times", 0, times),
    delay:
      typeof delay === "function"
        ? (delay as Callable)
        : expectMilliseconds("retry", "delay", delay),
    when: optionalFunction("retry's when", when),
  };
}

export function allPolicy(options: unknown): AllPolicy {
  if (options === undefined) return { merge: undefined, concurrency: Infinity };
  const { merge, concurrency = Infinity } = expectOptions("all", options, ["merge", "concurrency"]);
  return {
    merge: optionalFunction("all's merge", merge),
    concurrency: expectCount("all", "concurrency", 1, concurrency),
  };
}

/** Whether `timeout` or `race` should wait for the clean-ups of what it cancels. */
export function waitOption(operation: string, options: unknown): boolean {
  if (options === undefined) return false;
  const { wait = false } = expectOptions(operation, options, ["wait"]);
  return typeof wait === "boolean" ? wait : unexpected(`${operation}'s wait`, "a boolean", wait);
}
