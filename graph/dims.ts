// How the shapes of the inputs tell each named size when the graph runs.
import { refuse } from "./error.js";
import { sizesOf } from "./operation.js";
import { BATCH_NAME, namesIn } from "./polynomial.js";
import { sizeOf, termsOf, type Size } from "./size.js";
import type { Node, Store } from "./store.js";

/** An axis of an input whose size is `factor × name^power + rest`. */
export interface DimSource {
  readonly input: number;
  readonly axis: number;
  readonly factor: number;
  readonly power: number;
  /** It holds only names that have earlier sources. */
  readonly rest: Size;
}

export type DimSources = ReadonlyMap<string, DimSource>;

/** The simplest source of each named size. The inputs and `nodes` must need no other size. */
export function findDimSources(store: Store, nodes: readonly Node[]): DimSources {
  const sources = new Map<string, DimSource>();
  const unknownIn = (size: Size) =>
    typeof size === "number" ? [] : namesIn(termsOf(size)).filter((name) => !sources.has(name));

  function solve(size: Size, input: number, axis: number): [string, DimSource][] {
    const unknown = unknownIn(size);
    const [name] = unknown;
    const term = termsOf(size).find(
      ({ atoms }) => atoms.length === unknown.length && atoms.every(({ text }) => text === name),
    );
    if (name === undefined || !term) return [];
    const rest = sizeOf(termsOf(size).filter((other) => other !== term));
    return [[name, { input, axis, factor: term.coefficient, power: unknown.length, rest }]];
  }

  for (let known = -1; known < sources.size;) {
    known = sources.size;
    const candidates = store.inputs
      .flatMap(({ shape }, input) => shape.flatMap((size, axis) => solve(size, input, axis)))
      .sort(([, a], [, b]) => a.power - b.power || Math.abs(a.factor) - Math.abs(b.factor));
    for (const [name, source] of candidates) if (!sources.has(name)) sources.set(name, source);
  }

  const seen = new Set<Size>();
  const isNew = (size: Size) => typeof size !== "number" && !seen.has(size) && seen.add(size);
  for (const { value, operation } of [...store.inputs.map((x) => store.node(x)), ...nodes]) {
    const [name] = sizesOf(operation, value.shape).filter(isNew).flatMap(unknownIn);
    if (name === undefined) continue;
    const [what, axis] =
      name === BATCH_NAME ? ["the batch size", "BATCH"] : ["that size", `dim("${name}")`];
    refuse(
      `${store.describe(value)} depends on ${name}, but no input tells ${what}. ` +
        `Give an input a ${axis} axis.`,
    );
  }
  return sources;
}
