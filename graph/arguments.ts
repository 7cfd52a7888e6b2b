// Checks of plain arguments, for callers that TypeScript does not watch.
import { refuse, show } from "./error.js";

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

export function checkName(name: string): void {
  if (typeof name !== "string" || name === "" || /\p{Surrogate}/u.test(name)) {
    refuse(`a name must be well-formed text that is not empty, not ${show(name)}.`);
  }
}

/** A misspelt option would otherwise fall back to its default in silence. */
export function checkOptions(options: object, known: readonly string[]): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    refuse(`the options must be an object { ${known.join(", ")} }, not ${show(options)}.`);
  }
  for (const key of Object.keys(options)) checkChoice("an option", key, known);
}
