/**
 * What everything in the graph throws for bad input. The graph is left as it was.
 *
 * @example
 * matMul(g, x, w); // GraphError: matMul(%0 "x" [B, 4], %1 [3, 2]): the inner sizes 4 and 3 differ...
 */
export class GraphError extends Error {
  override readonly name = "GraphError";
}

export function refuse(problem: string): never {
  throw new GraphError(problem);
}

/** Gives a refusal the name of the call that it came from. Any other error passes through. */
export function inContext(context: string, error: unknown): unknown {
  return error instanceof GraphError ? new GraphError(`${context}: ${error.message}`) : error;
}

export function withContext<T>(context: string, task: () => T): T {
  try {
    return task();
  } catch (error) {
    throw inContext(context, error);
  }
}

/** The method that Node, Deno and Bun call to show an object in `console.log`. */
export const INSPECT = Symbol.for("nodejs.util.inspect.custom");

/** Whether it is an object of named fields: no list, Map or value. */
export function isRecord(thing: unknown): thing is Record<string, unknown> {
  return Object.prototype.toString.call(thing) === "[object Object]";
}

const SHOWN_ITEMS = 8;
const SHOWN_CHARACTERS = 80;

/** Short text for anything that a caller might pass. */
export function show(thing: unknown, depth = 0): string {
  if (typeof thing === "string") {
    const cut = thing.length > SHOWN_CHARACTERS;
    return JSON.stringify(cut ? `${thing.slice(0, SHOWN_CHARACTERS)}...` : thing);
  }
  if (Array.isArray(thing)) {
    if (depth > 1) return "[...]";
    const items = thing.slice(0, SHOWN_ITEMS).map((item) => show(item, depth + 1));
    return `[${items.join(", ")}${thing.length > SHOWN_ITEMS ? ", ..." : ""}]`;
  }
  if (typeof thing === "function") return "a function";
  if (typeof thing === "bigint") return `${thing}n`;
  if (typeof thing !== "object" || thing === null) return String(thing);
  // Sizes and values print themselves.
  const printsItself = ("power" in thing || "id" in thing) && thing.constructor?.name !== "Object";
  if (printsItself && "toString" in thing) return String(thing);
  const keys = isRecord(thing) ? Object.keys(thing).slice(0, SHOWN_ITEMS).join(", ") : "";
  return keys ? `an object { ${keys.slice(0, SHOWN_CHARACTERS)} }` : "an object";
}
