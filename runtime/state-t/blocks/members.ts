// `$(family.fail(error))` and the like, as one call that makes no action. Each does the member's work
// itself if the member is the one that the base gave, and else calls whatever has replaced it.
import type { Callable } from "../../checks.js";
import type { Run } from "../engine/run.js";

type Family = Readonly<Record<string, unknown>>;

function callMember(run: Run, family: Family, name: string, ...args: unknown[]): unknown {
  return run.direct(family[name], family)(run, ...args);
}

/** Binds `family.pure(value)`. */
export function pure(run: Run, family: Family, value: unknown): unknown {
  return family.pure === run.makers.pure ? value : callMember(run, family, "pure", value);
}

/** Binds `family.fail(error)`. */
export function fail(run: Run, family: Family, error: unknown): unknown {
  return family.fail === run.makers.fail ? run.fail(error) : callMember(run, family, "fail", error);
}

/** Binds `family.gets(f)`. */
export function gets(run: Run, family: Family, f: unknown): unknown {
  if (family.gets === run.makers.gets && typeof f === "function") return (f as Callable)(run.state);
  return callMember(run, family, "gets", f);
}

/** Binds `family.put(state)`. */
export function put(run: Run, family: Family, state: unknown): unknown {
  if (family.put !== run.makers.put) return callMember(run, family, "put", state);
  const previous = run.state;
  run.state = state;
  return previous;
}

/** Binds `family.modify(f)`. */
export function modify(run: Run, family: Family, f: unknown): unknown {
  if (family.modify !== run.makers.modify || typeof f !== "function") {
    return callMember(run, family, "modify", f);
  }
  run.state = (f as Callable)(run.state);
}

/** Binds `family.lift(wrapped)`. */
export function lift(run: Run, family: Family, wrapped: unknown): unknown {
  if (family.lift === run.makers.lift) return run.base.open!(run, wrapped, "lift");
  return callMember(run, family, "lift", wrapped);
}

/** Binds `family.traverse(items, f)`. Where `f` is a block, its body is called for each item. */
export function traverse(run: Run, family: Family, items: unknown, f: unknown): unknown {
  const isPlain = family.traverse === run.makers.traverse && Array.isArray(items) && !run.isDeep();
  const body = isPlain ? run.blockBodyOf(f) : undefined;
  if (body === undefined) return callMember(run, family, "traverse", items, f);
  // The action would have copied its items. Each value then takes its item's place.
  const { length } = items as unknown[];
  const values = new Array<unknown>(length);
  for (let index = 0; index < length; index++) values[index] = (items as unknown[])[index];
  for (let index = 0; index < length; index++) {
    values[index] = body(run, values[index], index);
    if (run.failed) return undefined;
  }
  return values;
}
