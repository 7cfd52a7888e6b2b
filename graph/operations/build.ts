import { checkArray, exact } from "../arguments.js";
import { checkDTypes, type DType } from "../dtype.js";
import { inContext, isRecord } from "../error.js";
import type { Graph } from "../graph.js";
import { looksLikeValue, type Value } from "../operation.js";
import { storeOf, type Store } from "../store.js";

const SHOWN_OPERANDS = 8;

/**
 * Makes `build` a public operation, which is all or nothing: a refusal takes back whatever was
 * added, and gains the name and operands of the outermost operation, the one that the user called.
 */
export function operation<F extends (g: Graph, ...args: never[]) => unknown>(
  name: string,
  build: F,
): F {
  function atomic(g: Graph, ...args: never[]) {
    const store = storeOf(name, g);
    if (store.building) return build(g, ...args);
    const { length } = store.nodes;
    store.building = true;
    try {
      return build(g, ...args);
    } catch (error) {
      store.truncate(length);
      throw inContext(describeCall(store, name, args.flatMap(valuesIn)), error);
    } finally {
      store.building = false;
    }
  }
  return exact(name, atomic as F, build.length);
}

function valuesIn(argument: unknown): Value[] {
  if (looksLikeValue(argument)) return [argument];
  const items = isRecord(argument) ? Object.values(argument) : argument;
  return Array.isArray(items) ? items.slice(0, SHOWN_OPERANDS + 1).filter(looksLikeValue) : [];
}

/** The graph's storage, once `values` are known to be its own and to share one of `dtypes`. */
export function storeWith(g: Graph, values: readonly Value[], dtypes?: readonly DType[]): Store {
  const store = storeOf("operation", g);
  checkArray("the values", values);
  for (const value of values) store.checkOwns(value);
  if (dtypes) checkDTypes(values, dtypes);
  return store;
}

export function describeCall(store: Store, name: string, operands: readonly Value[]): string {
  if (operands.length === 0) return name;
  const shown = operands.slice(0, SHOWN_OPERANDS).map((operand) => store.describe(operand));
  return `${name}(${shown.join(", ")}${operands.length > SHOWN_OPERANDS ? ", ..." : ""})`;
}
