// Which files a run reads, and where it writes them.
import { existsSync, lstatSync, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { paths } from "../node/paths.js";
import { UsageError } from "./command-line.js";
import { attempt } from "./failures.js";

export interface Job {
  readonly input: string;
  readonly output: string;
  readonly isInPlace: boolean;
  /** The one file of `input` to take, if a file was named and not a folder. */
  readonly only?: string;
}

const SKIPPED = new Set(["node_modules", ".git"]);

/** The path without symbolic links, whether or not its last parts exist yet. */
function realPathOf(path: string): string {
  const full = resolve(path);
  if (existsSync(full)) return realpathSync.native(full);
  return dirname(full) === full ? full : join(realPathOf(dirname(full)), basename(full));
}

export function jobOf(path: string, outDir: string | undefined): Job {
  const isFile = attempt("read", path, () => statSync(path, { throwIfNoEntry: false })?.isFile());
  const input = isFile ? dirname(path) : path;
  if (outDir !== undefined && paths.isWithin(realPathOf(outDir), realPathOf(input))) {
    throw new UsageError(`--out-dir ${outDir} holds the input. Name another, or use --write.`);
  }
  const only = isFile ? basename(path) : undefined;
  return { input, output: outDir ?? input, isInPlace: outDir === undefined, only };
}

const stampOf = ({ size, mtimeMs, ctimeMs }: Stats): string => `${size} ${mtimeMs} ${ctimeMs}`;

/** Each file by its path within the input, with a stamp that changes when the file does. */
export function listFiles({ input, output, isInPlace, only }: Job): Map<string, string> {
  const files = new Map<string, string>();
  const realOutput = isInPlace ? undefined : realPathOf(output);
  // Rewriting what a link leads to would change files outside the folder.
  const stat = isInPlace ? lstatSync : statSync;

  function visit(name: string, ancestors: readonly string[]): void {
    const path = join(input, name);
    const stats = attempt("read", path, () =>
      name ? stat(path, { throwIfNoEntry: false }) : statSync(path),
    );
    if (stats?.isFile()) files.set(name, stampOf(stats));
    if (!stats?.isDirectory()) return;
    const real = realPathOf(path);
    if (real === realOutput || ancestors.includes(real)) return;
    for (const child of attempt("read", path, () => readdirSync(path)).sort()) {
      if (!SKIPPED.has(child)) visit(join(name, child), [...ancestors, real]);
    }
  }
  visit(only ?? "", []);
  return files;
}
