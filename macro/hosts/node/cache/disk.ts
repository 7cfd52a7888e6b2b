// The disk as the compiler sees it. Each question and its answer are noted, so that a later run can
// tell whether a result still holds by asking them again.
import { createHash } from "node:crypto";
import { readFileSync, realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { encodingOf } from "../../support/decode-source.js";
import { paths } from "../paths.js";

export const hashOf = (data: string | Buffer): string =>
  createHash("sha256").update(data).digest("base64url");

/** Gives `null` where a path leads nowhere, or may not be read. */
export function orNull<T>(read: () => T): T | null {
  try {
    return read() ?? null;
  } catch {
    return null;
  }
}

const QUESTIONS = {
  content: (path: string) => hashOf(readFileSync(path)),
  kind(path: string) {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && (stats.isDirectory() ? "folder" : "file");
  },
  realPath: (path: string) => realpathSync(path),
  typeScriptVersion: (path: string) =>
    (createRequire(path)("typescript/package.json") as { version: string }).version,
};

type Question = keyof typeof QUESTIONS;
export type Observation = readonly [question: Question, path: string, answer: string | null];

const ask = (question: Question, path: string): string | null =>
  orNull(() => QUESTIONS[question](path)) ?? null;

/** A decorated file depends on thousands of installed files, which are checked once in a run. */
const settledAnswers = new Map<string, string | null>();

export function stillHolds([question, path, answer]: Observation): boolean {
  const key = `${question} ${path}`;
  if (settledAnswers.get(key) === answer) return true;
  const current = ask(question, path);
  if (question === "typeScriptVersion" || paths.isInstalled(path)) settledAnswers.set(key, current);
  return current === answer;
}

export class Disk {
  readonly #seen = new Map<string, Observation>();

  get observations(): Observation[] {
    return [...this.#seen.values()];
  }

  #note(question: Question, path: string, answer = ask(question, path)): string | null {
    // If a file changes half way, both answers are kept, and can never both hold.
    this.#seen.set(`${question} ${path} ${answer}`, [question, path, answer]);
    return answer;
  }

  readonly fileExists = (path: string): boolean => this.#note("kind", path) === "file";

  readonly directoryExists = (path: string): boolean => this.#note("kind", path) === "folder";

  readonly realpath = (path: string): string => this.#note("realPath", path) ?? path;

  /** The version of TypeScript that a file at `path` would load. */
  readonly typeScriptVersion = (path: string): string | null =>
    this.#note("typeScriptVersion", path);

  readonly readFile = (path: string): string | undefined => {
    const bytes = orNull(() => readFileSync(path));
    this.#note("content", path, bytes && hashOf(bytes));
    return bytes ? new TextDecoder(encodingOf(bytes)).decode(bytes) : undefined;
  };
}
