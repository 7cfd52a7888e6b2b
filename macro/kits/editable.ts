// The type of `$.edit`. Types only.

/** What a path cannot lead into, and so is assigned whole. */
type Whole = string | number | boolean | bigint | symbol | Date | RegExp | PromiseLike<unknown>;

/**
 * An array's editing methods take and give items as the state has them, read-only or not. The array
 * that one gives is part of the new state, so it is read-only. These are no interfaces, which a
 * user's declaration file could not name.
 */
type ListMethods<Item> = {
  push(...items: Item[]): number;
  unshift(...items: Item[]): number;
  pop(): Item | undefined;
  shift(): Item | undefined;
  splice(start: number, deleteCount?: number, ...items: Item[]): Item[];
  sort(compare?: (a: Item, b: Item) => number): readonly Item[];
  reverse(): readonly Item[];
  fill(value: Item, start?: number, end?: number): readonly Item[];
  copyWithin(target: number, start: number, end?: number): readonly Item[];
};

type MapMethods<Key, Value> = {
  set(key: Key, value: Value): ReadonlyMap<Key, Value>;
};

type SetMethods<Item> = {
  add(item: Item): ReadonlySet<Item>;
};

type Writable<T> = { -readonly [Key in keyof T]: Editable<T[Key]> };

type Unlocked<T> = T extends Whole | ((...args: never[]) => unknown)
  ? T
  : T extends ReadonlyMap<infer Key, infer Value>
    ? MapMethods<Key, Value> & Map<Key, Value>
    : T extends ReadonlySet<infer Item>
      ? SetMethods<Item> & Set<Item>
      : T extends readonly (infer Item)[]
        ? Item[] extends T
          ? ListMethods<Item> & Editable<Item>[]
          : Writable<T>
        : T extends object
          ? Writable<T>
          : T;

/**
 * `T` while it is a type parameter, and `never` once it is known. Nothing can be assigned to a
 * conditional type that tsc has yet to resolve, so this lets generic code assign a `T`.
 */
type WhileGeneric<T> = { value: T }[T extends { "~never": never } ? "value" : never];

/**
 * A state without `readonly`, at every depth: the type of `$.edit`. Cast to it to assign a value
 * that has a read-only array, Map or Set inside.
 * @example
 * $.edit.players[who] = newcomer as Editable<Player>;
 */
export type Editable<T> = Unlocked<T> | WhileGeneric<T>;
