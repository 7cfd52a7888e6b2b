// `$.edit` and `$.modify`. An edit copies each part along its path, changes the last copy, and only
// then replaces the state, so that an exception leaves the state as it was.
import { type Callable, describe, expectFunction, refuse } from "../../checks.js";
import { defineOwn, exactCopy, isInstance, isPlain, type Whole } from "../../copies.js";
import type { RunV1 } from "../engine/run-v1.js";

type Path = readonly unknown[];

/** `$.modify(f)`. */
export function modifyState(run: RunV1, f: unknown): void {
  run.state = expectFunction("$.modify", f)(run.state);
}

/** `$.edit.a.b += 1` is `edit(run, ["a", "b"], "+=", 1)`. `x++` and `++x` name the two increments. */
export function edit(run: RunV1, path: Path, operator: string, operand?: unknown): unknown {
  const last = path.length - 1;
  const root = last < 0 ? undefined : copyOf(run.state, path, 0);
  const parent = root && copyAlong(root, path, last);
  const key = keyOf(path[last]);
  if (operator === "delete") {
    const result = delete parent![key];
    run.state = root;
    return result;
  }
  let old = operator === "=" ? undefined : parent ? read(parent, key) : run.state;
  if (!operator.endsWith("=")) old = numeric(old);
  const value = operate(operator, old as number, operand as number);
  const result = operator === "x++" || operator === "x--" ? old : value;
  if (parent) write(parent, key, value);
  run.state = root ?? value;
  return result;
}

/** `$.edit.a.push(1)` is `editCall(run, ["a"], "push", 1)`. */
export function editCall(run: RunV1, path: Path, method: string, ...args: unknown[]): unknown {
  const last = path.length - 1;
  const root = last < 0 ? undefined : copyOf(run.state, path, 0);
  const parent = root && copyAlong(root, path, last);
  const key = keyOf(path[last]);
  const copy = collectionCopyOf(parent ? read(parent, key) : run.state, path, method);
  const result = (copy[method] as Callable)(...args);
  if (parent) write(parent, key, copy);
  run.state = root ?? copy;
  return result;
}

/** What a logical assignment tests. */
export function editRead(run: RunV1, path: Path): unknown {
  return path.reduce(
    (whole, key, level) => read(expectPart(whole, path, level), keyOf(key)),
    run.state,
  );
}

/** Replaces the parts of `root` with copies, for `levels` keys of the path, and gives the last. */
function copyAlong(root: Whole, path: Path, levels: number): Whole {
  let parent = root;
  for (let level = 0; level < levels; level++) {
    const key = keyOf(path[level]);
    const copy = copyOf(read(parent, key), path, level + 1);
    write(parent, key, copy);
    parent = copy;
  }
  return parent;
}

/** An object as a key is converted once, so that it cannot become `__proto__` unseen. */
const keyOf = (key: unknown): PropertyKey =>
  typeof key === "object" || typeof key === "function" ? String(key) : (key as PropertyKey);

/** Reads only an own property. All that a plain object inherits is `__proto__` and functions. */
function read(whole: Whole, key: PropertyKey): unknown {
  const value = whole[key];
  const mayBeInherited = typeof value === "function" || key === "__proto__";
  return mayBeInherited && !Object.hasOwn(whole, key) ? undefined : value;
}

function write(copy: Whole, key: PropertyKey, value: unknown): void {
  if (key === "__proto__") defineOwn(copy, key, value);
  else copy[key] = value;
  // An array with a named property is no longer plain.
  if (typeof key !== "number" && Array.isArray(copy)) recent.length = 0;
}

/**
 * The latest copies at each level of a path. They are known to be plain, and looking takes longer
 * than copying. They are forgotten as soon as the current task ends, so no state is kept alive.
 */
const recent: unknown[][] = [];
const RECENT_PER_LEVEL = 16;

function recentAt(level: number): unknown[] {
  if (recent.length === 0) void Promise.resolve().then(() => (recent.length = 0));
  while (recent.length <= level) recent.push([]);
  return recent[level]!;
}

function copyOf(part: unknown, path: Path, level: number): Whole {
  const known = recent[level] ?? recentAt(level);
  let index = known.indexOf(part);
  const whole = index < 0 ? expectPart(part, path, level) : (part as Whole);
  if (index < 0) {
    if (!isPlain(whole)) return exactCopy(whole, (problem) => reject(path, level, problem));
    if (known.length === RECENT_PER_LEVEL) known.length = 0;
    index = known.length;
  }
  return (known[index] = Array.isArray(whole) ? whole.slice() : { ...whole }) as Whole;
}

function collectionCopyOf(part: unknown, path: Path, method: string): Whole {
  const level = path.length;
  const tag = (expectPart(part, path, level) as { [Symbol.toStringTag]?: string })[
    Symbol.toStringTag
  ];
  let copy: unknown;
  if (Array.isArray(part)) copy = copyOf(part, path, level);
  else if (tag !== "Map" && tag !== "Set") reject(path, level, "is not an array, a Map or a Set");
  else if (isInstance(part as object, 2)) reject(path, level, "is a class instance");
  else copy = tag === "Map" ? new Map(part as Map<0, 0>) : new Set(part as Set<0>);
  if (typeof (copy as Whole)[method] !== "function") reject(path, level, `has no ${method}`);
  return copy as Whole;
}

function expectPart(part: unknown, path: Path, level: number): Whole {
  if (typeof part === "object" && part !== null) return part as Whole;
  refuse(
    nameOf(path, level),
    `expected an object here, but got ${describe(part)}; assign it first`,
  );
}

function reject(path: Path, level: number, problem: string): never {
  refuse(nameOf(path, level), `this part ${problem}; assign a new value to it, or use $.modify`);
}

function nameOf(path: Path, level: number): string {
  const keys = path.slice(0, level).map((key) => {
    if (typeof key !== "string") return `[${String(key)}]`;
    return /^[A-Za-z_$][\w$]*$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
  });
  return `$.edit${keys.join("")}`;
}

/** A number or a bigint, as `x++` gives. */
const numeric = (value: unknown): unknown => -(-(value as number));

/** A bigint takes only a bigint. */
const oneLike = (value: unknown, one: 1 | -1): number =>
  typeof value === "bigint" ? (BigInt(one) as never) : one;

// prettier-ignore
function operate(operator: string, old: number, operand: number): unknown {
  switch (operator) {
    case "=": return operand;
    case "+=": return old + operand;
    case "-=": return old - operand;
    case "x++": case "++x": return old - oneLike(old, -1);
    case "x--": case "--x": return old - oneLike(old, 1);
    case "*=": return old * operand;
    case "/=": return old / operand;
    case "%=": return old % operand;
    case "**=": return old ** operand;
    case "&=": return old & operand;
    case "|=": return old | operand;
    case "^=": return old ^ operand;
    case "<<=": return old << operand;
    case ">>=": return old >> operand;
    case ">>>=": return old >>> operand;
  }
}
