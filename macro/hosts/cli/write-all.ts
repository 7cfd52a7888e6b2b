// Writes every output or none. Each goes to a temporary file first, and is then renamed into place.
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { attempt } from "./failures.js";
import type { Job } from "./job.js";
import type { Output } from "./outputs.js";

const holds = (file: string, bytes: Buffer): boolean =>
  fs.existsSync(file) && fs.readFileSync(file).equals(bytes);

/** Gives the outputs that differed from what was there. The rest are not touched. */
export function writeAll(job: Job, outputs: readonly Output[]): Output[] {
  const staged: { output: Output; draft: string; target: string }[] = [];
  const created: string[] = [];

  function stage(output: Output): void {
    const [source, target] = [join(job.input, output.name), join(job.output, output.name)];
    const bytes =
      output.text === undefined
        ? attempt("read", source, () => fs.readFileSync(source))
        : Buffer.from(output.text);
    attempt("write", target, () => {
      if (holds(target, bytes)) return;
      const newFolder = fs.mkdirSync(dirname(target), { recursive: true });
      const draft = join(dirname(target), `.state-macro-${process.pid}-${staged.length}.tmp`);
      created.push(newFolder ?? draft);
      fs.writeFileSync(draft, bytes);
      // A script may be executable.
      fs.chmodSync(draft, fs.statSync(source).mode);
      staged.push({ output, draft, target });
    });
  }

  /** A compiler in watch mode may have written a newer script, which must not be lost. */
  function checkUnchanged({ name, expandedFrom }: Output): void {
    const file = join(job.input, name);
    if (!job.isInPlace || !expandedFrom || holds(file, expandedFrom)) return;
    throw new Error(`${file} changed while it was being expanded, so nothing was written.`);
  }

  try {
    outputs.forEach(stage);
    outputs.forEach(checkUnchanged);
  } catch (error) {
    for (const path of created) fs.rmSync(path, { recursive: true, force: true });
    throw error;
  }
  for (const { draft, target } of staged) {
    attempt("write", target, () => fs.renameSync(draft, target));
  }
  return staged.map(({ output }) => output);
}
