// Polls, since a build may delete the folder or not have made it yet, and `fs.watch` then goes deaf.
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { expandFolder } from "./expand-folder.js";
import { type Job, listFiles } from "./job.js";

type Listing = ReadonlyMap<string, string>;

const MIN_PAUSE_MS = 100;
/** Keeps the polling of a large folder to a twentieth of a core. */
const PAUSE_PER_SCAN = 20;

/** Gives the listing whenever it has changed and then stood still, so that no file is half written. */
async function* listings(job: Job): AsyncGenerator<Listing> {
  let previous: Listing | undefined;
  let given: Listing | undefined;
  let lastFailure: string | undefined;
  for (;;) {
    const start = performance.now();
    let listing: Listing | undefined;
    try {
      if (existsSync(job.input)) listing = listFiles(job);
      lastFailure = undefined;
    } catch (error) {
      const { message } = error as Error;
      if (message !== lastFailure) console.error((lastFailure = message));
    }
    const pause = Math.max(MIN_PAUSE_MS, (performance.now() - start) * PAUSE_PER_SCAN);
    const isStill = isDeepStrictEqual(listing, previous);
    if (listing && isStill && !isDeepStrictEqual(listing, given)) yield (given = listing);
    previous = listing;
    await sleep(pause);
  }
}

/** A script and its map are written together. */
function changedSince(built: Listing, listing: Listing): string[] {
  const differs = (name: string): boolean => listing.get(name) !== built.get(name);
  return [...listing.keys()].filter((name) =>
    [name, `${name}.map`, name.replace(/\.map$/, "")].some(differs),
  );
}

/** Expands the folder, and again after each change. An error is printed, and watching goes on. */
export async function watch(job: Job): Promise<void> {
  const state = existsSync(job.input) ? "" : ", which does not exist yet";
  console.log(`Watching ${join(job.input, job.only ?? "")}${state}.`);
  let built: Listing = new Map();
  let hasFailed = false;
  for await (const listing of listings(job)) {
    try {
      const written = expandFolder(job, changedSince(built, listing));
      const deleted = job.isInPlace ? [] : [...built.keys()].filter((name) => !listing.has(name));
      for (const name of deleted) rmSync(join(job.output, name), { force: true });
      const count = written.length + deleted.length;
      if (count > 0 || hasFailed) console.log(`Updated ${count} file${count === 1 ? "" : "s"}.`);
      [built, hasFailed] = [listing, false];
    } catch (error) {
      console.error((error as Error).message);
      hasFailed = true;
    }
  }
}
