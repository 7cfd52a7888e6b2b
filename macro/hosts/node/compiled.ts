// All that the hooks ask of TypeScript and of the expander, each by way of the cache.
import { writeSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
import { ownMapOf } from "../support/map-comments.js";
import type { Disk } from "./cache/disk.js";
import { cached } from "./cache/index.js";
import { compiler, expander } from "./compiler.js";
import type { Warn } from "./expand-file.js";
import { declaredFormat, type Format } from "./files.js";
import type { Project } from "./typescript/tsconfig.js";

export interface Compiled {
  /** With its source map inline. */
  readonly code: string;
  readonly warnings: readonly string[];
}

function cachedCode(
  task: string,
  text: string,
  file: string,
  make: (warn: Warn, disk: Disk) => string,
): Compiled {
  const input = `${JSON.stringify(ownMapOf(text, file))}\n${text}`;
  return cached([task, file], input, (disk) => {
    const warnings: string[] = [];
    return { code: make((message) => warnings.push(message), disk), warnings };
  });
}

export function compile(text: string, file: string, format: Format): Compiled {
  return cachedCode(format, text, file, (warn, disk) =>
    compiler().compile({ text, file, format, disk }, warn),
  );
}

export function expand(text: string, file: string): Compiled {
  return cachedCode("expand", text, file, (warn) => expander().expandedText(text, file, warn));
}

function print(warning: string): void {
  try {
    // Another thread's console goes through the main thread, which may exit first.
    if (!isMainThread) return void writeSync(2, `${warning}\n`);
  } catch {
    // The pipe is full, and the console can wait for it.
  }
  console.warn(warning);
}

/** Prints the warnings of a file that is about to run, and gives its code. */
export function toRun({ code, warnings }: Compiled): string {
  warnings.forEach(print);
  return code;
}

/** Node's rule: what the extension or the package says, or else what the syntax does. */
export function formatOf(text: string, file: string): Format {
  return (
    declaredFormat(file) ??
    cached(["format", file], text, () => compiler().detectFormat(text, file))
  );
}

/** The specifiers of the `import` and `export` declarations in JavaScript. */
export function staticImportsOf(code: string, file: string): string[] {
  return cached(["imports", file], code, () => compiler().staticImportsOf(code));
}

/** A file has many imports, so its settings are looked up once in a run. */
const projects = new Map<string, Project>();

function projectOf(file: string): Project {
  if (!projects.has(file)) {
    const project = cached(["project", file], "", (disk) => {
      const { path, options } = compiler().projectOf(file, disk);
      return { path, options };
    });
    projects.set(file, project);
  }
  return projects.get(file)!;
}

/** The file that `tsc` would find. With `aliasesOnly`, only by way of `paths` or `baseUrl`. */
export function resolveAsTsc(
  specifier: string,
  importer: string,
  format: Format,
  aliasesOnly: boolean,
): string | undefined {
  const { path = "", options } = projectOf(importer);
  if (aliasesOnly && !options.paths && !options.baseUrl) return;
  // An alias means the same throughout a project, so its files share one entry.
  const task = aliasesOnly ? ["alias", path] : ["resolve", importer];
  return cached([...task, specifier, format], JSON.stringify(options), (disk) =>
    compiler().resolveAsTsc({ specifier, importer, format, aliasesOnly }, options, disk),
  );
}
