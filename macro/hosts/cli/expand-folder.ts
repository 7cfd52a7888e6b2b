import type { Job } from "./job.js";
import { type Output, outputsOf } from "./outputs.js";
import { writeAll } from "./write-all.js";

/**
 * Expands the named files of the input, and gives the outputs that changed. If any file has an
 * error, it throws them all and writes nothing.
 */
export function expandFolder(job: Job, names: readonly string[]): Output[] {
  const outputs = new Map<string, Output>();
  const errors: string[] = [];
  for (const name of names) {
    // A script has already given its map.
    if (outputs.has(name)) continue;
    try {
      for (const output of outputsOf(job, name)) outputs.set(output.name, output);
    } catch (error) {
      errors.push((error as Error).message);
    }
  }
  if (errors.length > 0) throw new Error([...errors, "Nothing was written."].join("\n\n"));
  return writeAll(job, [...outputs.values()]);
}
