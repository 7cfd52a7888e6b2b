// The array methods whose callback may bind, taken apart so that each call can fail or wait.
import { describe, refuse } from "../../checks.js";

/** Refuses a receiver that might call its callback later, or in some other way than an array. */
export function expectEager(receiver: unknown, method: string): void {
  if (Array.isArray(receiver) ? hasBuiltIn(receiver, method) : isCollection(receiver, method))
    return;
  const got = Array.isArray(receiver) ? `one with its own ${method}` : describe(receiver);
  const cure = `write [...items].${method}(...) or a for...of loop; for an action, bind it first`;
  refuse(method, `a callback that uses $ needs an array, but got ${got}; ${cure}`);
}

/** Each realm has its own `Array.prototype`, which is the only prototype that is an array. */
function hasBuiltIn(list: unknown[], method: string): boolean {
  if (list[method as "map"] === Array.prototype[method as "map"]) return true;
  let owner: object | null = list;
  while (owner && !Object.hasOwn(owner, method)) owner = Object.getPrototypeOf(owner) as object;
  return owner !== list && Array.isArray(owner);
}

function isCollection(value: unknown, method: string): boolean {
  return (
    method === "forEach" && /^\[object (Map|Set)]$/.test(Object.prototype.toString.call(value))
  );
}

/** One call of a method. While `advance` says so, call the callback and `take` what it gives. */
export class Iteration {
  /** What the method gives if it ends now. For `reduce`, that is the accumulator. */
  declare result: unknown;
  declare item: unknown;
  /** The index, or a Map's key. */
  declare key: unknown;
  declare readonly reduces: boolean;
  declare readonly receiver: unknown[];
  declare private readonly method: string;
  declare private readonly entries: Iterator<[unknown, unknown]> | undefined;
  declare private readonly stride: 1 | -1;
  declare private readonly visitsHoles: boolean;
  declare private next: number;
  declare private end: number;

  /** `rest` is the arguments after the callback. */
  constructor(receiver: unknown, method: string, rest: readonly unknown[]) {
    expectEager(receiver, method);
    const list = receiver as unknown[];
    const isReversed =
      method === "findLast" || method === "findLastIndex" || method === "reduceRight";
    this.receiver = list;
    this.method = method;
    this.reduces = method === "reduce" || method === "reduceRight";
    this.entries = Array.isArray(list) ? undefined : (receiver as Map<0, 0>).entries();
    this.stride = isReversed ? -1 : 1;
    this.visitsHoles = method.startsWith("find");
    this.next = isReversed ? list.length - 1 : 0;
    this.end = isReversed ? -1 : list.length;
    this.item = this.key = undefined;
    this.result = this.reduces ? this.firstAccumulator(rest) : emptyResult(list, method);
  }

  private firstAccumulator(rest: readonly unknown[]): unknown {
    if (rest.length > 0) return rest[0];
    if (!this.advance()) refuse(this.method, "an empty array needs an initial value");
    return this.item;
  }

  advance(): boolean {
    const { receiver, entries } = this;
    if (entries !== undefined) {
      const { done, value } = entries.next();
      if (!done) [this.key, this.item] = value;
      return !done;
    }
    while (this.next !== this.end) {
      const index = this.next;
      this.next += this.stride;
      if (!this.visitsHoles && !(index in receiver)) continue;
      this.key = index;
      this.item = receiver[index];
      return true;
    }
    return false;
  }

  take(value: unknown): void {
    const results = this.result as unknown[];
    switch (this.method) {
      case "map":
        return void (results[this.key as number] = value);
      case "filter":
        return void (value && results.push(this.item));
      case "flatMap":
        if (Array.isArray(value)) value.forEach((item) => results.push(item));
        else results.push(value);
        return;
      case "find":
      case "findLast":
        return this.endIf(value, this.item);
      case "findIndex":
      case "findLastIndex":
        return this.endIf(value, this.key);
      case "some":
        return this.endIf(value, true);
      case "every":
        return this.endIf(!value, false);
      case "reduce":
      case "reduceRight":
        this.result = value;
    }
  }

  private endIf(test: unknown, result: unknown): void {
    if (!test) return;
    this.result = result;
    this.end = this.next;
  }
}

function emptyResult(list: unknown[], method: string): unknown {
  switch (method) {
    case "map":
      return listLike(list, list.length);
    case "filter":
    case "flatMap":
      return listLike(list, 0);
    case "findIndex":
    case "findLastIndex":
      return -1;
    case "some":
    case "every":
      return method === "every";
  }
}

/** A subclass of Array gets results of its own class. */
function listLike({ constructor }: unknown[], length: number): unknown[] {
  if (constructor === Array) return new Array<unknown>(length);
  const species = (constructor as ArrayConstructor | undefined)?.[Symbol.species] ?? Array;
  return new species<unknown>(length);
}
