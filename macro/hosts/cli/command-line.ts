import { parseArgs } from "node:util";
import { MAX_MEGABYTES } from "./failures.js";

export const HELP = `Usage: state-macro expand [FILE]
       state-macro expand FOLDER --write [--watch]
       state-macro expand FOLDER --out-dir OUT [--watch]

Prints what FILE becomes once state.macro is expanded. Types, JSX and comments stay.
With no FILE, or with -, reads standard input. Takes UTF-8 or UTF-16, up to ${MAX_MEGABYTES} MB a file.

Given a FOLDER, expands each file in it and updates the source maps. If any file has an
error, nothing is written. This is a whole build: tsc && state-macro expand dist --write

Options:
      --write        Rewrite JavaScript files in place
  -d, --out-dir OUT  Write to OUT, and copy all other files there too
  -w, --watch        Keep running, and expand files as they change
  -h, --help         Show this text
  -v, --version      Show the version

Exit code: 0 on success, 1 for bad input, 2 for a bad command line.`;

export type Command =
  | { kind: "help" | "version" }
  /** With no file, standard input is read. */
  | { kind: "print"; file?: string }
  /** With no `outDir`, files are rewritten in place. */
  | { kind: "write"; path: string; outDir?: string; watch: boolean };

export class UsageError extends Error {}

const OPTIONS = {
  write: { type: "boolean" },
  "out-dir": { type: "string", short: "d" },
  watch: { type: "boolean", short: "w" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

function split(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(/\.\s/)[0]}.`);
  }
}

export function parseCommandLine(args: string[]): Command {
  const { values, positionals } = split(args);
  if (values.help) return { kind: "help" };
  if (values.version) return { kind: "version" };
  const [command, path, ...extra] = positionals;
  if (command === undefined) throw new UsageError("Name a command.");
  if (command !== "expand") throw new UsageError(`There is no command "${command}".`);
  if (extra.length > 0) throw new UsageError("expand takes one file or folder.");

  const { write = false, "out-dir": outDir, watch = false } = values;
  if (outDir === "") throw new UsageError("--out-dir needs the name of a folder.");
  if (write && outDir) throw new UsageError("Give either --write or --out-dir, not both.");
  if (write || outDir) {
    if (!path || path === "-") throw new UsageError("Name a folder to expand.");
    return { kind: "write", path, outDir, watch };
  }
  if (watch) throw new UsageError("--watch needs --write or --out-dir.");
  if (path === undefined && process.stdin.isTTY) throw new UsageError("Name a file to expand.");
  return { kind: "print", file: path === "-" ? undefined : path };
}
