import { checkArray } from "../arguments.js";
import { inContext } from "../error.js";
import type { Graph } from "../graph.js";
import type { Value } from "../operation.js";
import { storeOf, type Store } from "../store.js";

const SHOWN_OPERANDS = 8;

/**
 * Runs one operation, all or nothing: a refusal takes back whatever was added, and gains the name
 * and operands of the outermost operation, which is the one that the user called.
 */
export function build<T>(
  g: Graph,
  name: string,
  operands: readonly Value[],
  body: (store: Store) => T,
): T {
  const store = storeOf(name, g);
  const { building } = store;
  const { length } = store.nodes;
  store.building = true;
  try {
    checkArray("the values", operands);
    for (const operand of operands) store.checkOwns(operand);
    return body(store);
  } catch (error) {
    if (building) throw error;
    store.truncate(length);
    throw inContext(describeCall(store, name, operands), error);
  } finally {
    store.building = building;
  }
}

export function describeCall(store: Store, name: string, operands: readonly Value[]): string {
  if (!Array.isArray(operands) || operands.length === 0) return name;
  const shown = operands.slice(0, SHOWN_OPERANDS).map((operand) => store.describe(operand));
  return `${name}(${shown.join(", ")}${operands.length > SHOWN_OPERANDS ? ", ..." : ""})`;
}
