#!/usr/bin/env node
import { createReadStream, readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { expandSource } from "../expander/index.js";
import { decodeSource } from "./support/decode-source.js";
import { packagePath } from "./support/package-paths.cjs";

const MAX_MEGABYTES = 16;

const HELP = `Usage: state-macro expand [FILE]

Prints what FILE becomes once state.macro is expanded. Types, JSX and comments stay.
With no FILE, or with -, reads standard input. Takes UTF-8 or UTF-16, up to ${MAX_MEGABYTES} MB.

Options:
  -h, --help     Show this text
  -v, --version  Show the version

Exit code: 0 on success, 1 for bad input, 2 for a bad command line.`;

const READ_FAILURES: Record<string, string> = {
  ENOENT: "there is no such file. Check the path.",
  EISDIR: "it is a folder. Name one file.",
  EACCES: "it may not be read. Check its permissions.",
};

class UsageError extends Error {}

function version(): string {
  const manifest = packagePath("package.json");
  return (JSON.parse(readFileSync(manifest, "utf8")) as { version: string }).version;
}

async function read(file: string | undefined): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of file === undefined ? process.stdin : createReadStream(file)) {
    chunks.push(chunk as Buffer);
    size += (chunk as Buffer).length;
    if (size > MAX_MEGABYTES * 2 ** 20) {
      throw new Error(`it is larger than ${MAX_MEGABYTES} MB. Split it.`);
    }
  }
  return decodeSource(Buffer.concat(chunks));
}

async function expand(file: string | undefined): Promise<string> {
  const name = file ?? "stdin";
  const source = await read(file).catch((error: NodeJS.ErrnoException) => {
    throw new Error(`Cannot read ${name}: ${READ_FAILURES[error.code!] ?? error.message}`);
  });
  const warn = ({ message }: Error): void => console.error(message);
  return expandSource(source, name, { warn })?.code ?? source;
}

function parseCommandLine(): { help?: boolean; version?: boolean; words: string[] } {
  const help = { type: "boolean", short: "h" } as const;
  const version = { type: "boolean", short: "v" } as const;
  try {
    const { values, positionals } = parseArgs({
      options: { help, version },
      allowPositionals: true,
    });
    return { ...values, words: positionals };
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(". ")[0]}.`);
  }
}

async function main(): Promise<string> {
  const options = parseCommandLine();
  if (options.help) return `${HELP}\n`;
  if (options.version) return `${version()}\n`;
  const [command, file, ...extra] = options.words;
  if (command === undefined) throw new UsageError("Name a command.");
  if (command !== "expand") throw new UsageError(`There is no command "${command}".`);
  if (extra.length > 0) throw new UsageError("expand takes one file.");
  if (file === undefined && process.stdin.isTTY) throw new UsageError("Name a file to expand.");
  return expand(file === "-" ? undefined : file);
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

main().then(
  (output) => process.stdout.write(output),
  (error: Error) => {
    const isUsage = error instanceof UsageError;
    console.error(isUsage ? `${error.message}\n\n${HELP}` : error.message);
    process.exitCode = isUsage ? 2 : 1;
  },
);
