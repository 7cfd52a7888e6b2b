// `$(family.fail(error))` and the like, as one call that makes no action. Each reads the family's
// member anew, so one that was replaced is still called. They are written out one by one, because V8
// inlines a call only if its own site has seen few callees.
import type { Run } from "../engine/run.js";

type Family = Readonly<Record<string, unknown>>;

/** Binds `family.pure(value)`. */
export function pure(run: Run, family: Family, value: unknown): unknown {
  return run.direct(family.pure, family)(run, value);
}

/** Binds `family.fail(error)`. */
export function fail(run: Run, family: Family, error: unknown): unknown {
  return run.direct(family.fail, family)(run, error);
}

/** Binds `family.gets(f)`. */
export function gets(run: Run, family: Family, f: unknown): unknown {
  return run.direct(family.gets, family)(run, f);
}

/** Binds `family.put(state)`. */
export function put(run: Run, family: Family, state: unknown): unknown {
  return run.direct(family.put, family)(run, state);
}

/** Binds `family.modify(f)`. */
export function modify(run: Run, family: Family, f: unknown): unknown {
  return run.direct(family.modify, family)(run, f);
}

/** Binds `family.lift(wrapped)`. */
export function lift(run: Run, family: Family, wrapped: unknown): unknown {
  return run.direct(family.lift, family)(run, wrapped);
}

/** Binds `family.traverse(items, f)`. */
export function traverse(run: Run, family: Family, items: unknown, f: unknown): unknown {
  return run.direct(family.traverse, family)(run, items, f);
}
