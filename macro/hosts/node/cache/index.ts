import { packagePath } from "../../support/package-paths.cjs";
import { Disk, hashOf, type Observation, orNull, stillHolds } from "./disk.js";
import { fingerprint } from "./fingerprint.js";
import { Store } from "./store.js";

interface Entry<T> {
  /** A hash of the compiler and of the input. */
  readonly key: string;
  readonly observations: readonly Observation[];
  readonly value: T;
}

let cache: { store: Store; compiler: string } | null | undefined;

function open(): typeof cache {
  const store = Store.open();
  return store && orNull(() => ({ store, compiler: fingerprint() }));
}

/**
 * What `compute` gives, which must be JSON and depend only on `task`, `input` and what it asks of
 * `disk`. A task has one entry, so editing a file replaces its entry and the cache does not grow.
 */
export function cached<T>(task: readonly string[], input: string, compute: (disk: Disk) => T): T {
  if (cache === undefined) cache = open();
  const disk = new Disk();
  if (!cache) return compute(disk);

  const name = [packagePath(""), ...task].join("\0");
  const key = hashOf([cache.compiler, name, input].join("\0"));
  const entry = cache.store.read(name) as Entry<T> | null;
  if (entry?.key === key && entry.observations.every(stillHolds)) return entry.value;

  const value = compute(disk);
  cache.store.write(name, { key, observations: disk.observations, value } satisfies Entry<T>);
  return value;
}
