// Checks of plain arguments, for callers that TypeScript does not watch.
import { isRecord, refuse, show } from "./error.js";

export function checkArray(what: string, list: unknown): void {
  if (!Array.isArray(list)) refuse(`${what} must be an array, not ${show(list)}.`);
}

export function checkInteger(what: string, number: number, least: number): void {
  if (!Number.isSafeInteger(number) || number < least) {
    refuse(`${what} must be a whole number from ${least} up, not ${show(number)}.`);
  }
}

export function checkChoice(what: string, choice: string, choices: readonly string[]): void {
  if (!choices.includes(choice)) {
    refuse(`${show(choice)} is not ${what}. Choose from: ${choices.join(", ")}.`);
  }
}

export function toStep(step: number = 1): number {
  checkInteger("the step", step, 1);
  return step;
}

export function checkFlag(what: string, flag: boolean): void {
  if (typeof flag !== "boolean") refuse(`${what} must be true or false, not ${show(flag)}.`);
}

export function checkAmount(what: string, number: number): void {
  if (!Number.isFinite(number) || number < 0) {
    refuse(`${what} must be a finite number from 0 up, not ${show(number)}.`);
  }
}

export function checkName(name: string): void {
  if (typeof name !== "string" || name === "" || /\p{Surrogate}/u.test(name)) {
    refuse(`a name must be well-formed text that is not empty, not ${show(name)}.`);
  }
}

/** A misspelt option would otherwise fall back to its default in silence. */
export function toOptions<T extends object>(
  options: T | undefined,
  known: readonly (keyof T & string)[],
): Partial<T> {
  if (options === undefined) return {};
  // A value, a list or a Map here is an argument in the wrong place.
  if (!isRecord(options)) {
    refuse(`the options must be an object { ${known.join(", ")} }, not ${show(options)}.`);
  }
  for (const key of Object.keys(options)) checkChoice("an option", key, known);
  return options;
}

export function checkArgumentCount(name: string, args: readonly unknown[], count: number): void {
  if (args.length <= count) return;
  const extra = args.slice(count);
  // `map`, `forEach` and `reduce` add an index and their list, which ask for nothing.
  const [index, list] = extra;
  const fromCallback =
    extra.length === 2 && Array.isArray(list) && list[index as number] === args[count - 1];
  const unknown = extra.find((argument) => argument !== undefined);
  if (fromCallback || unknown === undefined) return;
  refuse(`${name}: ${show(unknown)} is one argument too many. Leave it out.`);
}

/**
 * The function, refusing more arguments than it declares.
 * An optional parameter must be written `name?`, since one with a default is not counted.
 */
export function exact<F extends (...args: never[]) => unknown>(
  name: string,
  f: F,
  count: number = f.length,
): F {
  function checked(this: unknown, ...args: never[]) {
    checkArgumentCount(name, args, count);
    return f.apply(this, args);
  }
  return Object.defineProperties(checked, { name: { value: name }, length: { value: count } }) as F;
}
