// The type of `$.edit`. Types only.

/** What a path cannot lead into, and so is assigned whole. */
type Whole = string | number | boolean | bigint | symbol | Date | RegExp | PromiseLike<unknown>;

/** An array's editing methods take and give items as the state has them, read-only or not. */
interface ListMethods<Item> {
  push(...items: Item[]): number;
  unshift(...items: Item[]): number;
  pop(): Item | undefined;
  shift(): Item | undefined;
  splice(start: number, deleteCount?: number, ...items: Item[]): Item[];
  fill(value: Item, start?: number, end?: number): readonly Item[];
}

type Writable<T> = { -readonly [Key in keyof T]: Editable<T[Key]> };

/** A state without `readonly`, at every depth. */
export type Editable<T> = 0 extends 1 & T
  ? T
  : T extends Whole | ((...args: never[]) => unknown)
    ? T
    : T extends ReadonlyMap<infer Key, infer Value>
      ? Map<Key, Value>
      : T extends ReadonlySet<infer Item>
        ? Set<Item>
        : T extends readonly (infer Item)[]
          ? Item[] extends T
            ? ListMethods<Item> & Editable<Item>[]
            : Writable<T>
          : T extends object
            ? Writable<T>
            : T;
