// What outlasts a reload: in this tab alone, or in every tab of the browser.

const PREFIX = "state.macro playground/";

/** A browser may refuse even the look-up of a store. One that cannot be read holds nothing. */
class Store {
  constructor(private readonly open: () => Storage) {}

  #attempt<Result>(use: (storage: Storage) => Result): Result | undefined {
    try {
      return use(this.open());
    } catch {
      return undefined;
    }
  }

  get(key: string): string | undefined {
    return this.#attempt((storage) => storage.getItem(PREFIX + key)) ?? undefined;
  }

  /** Keeps a value, or forgets it if it is undefined. Says whether that worked. */
  set(key: string, value: string | undefined): boolean {
    this.#attempt((storage) =>
      value === undefined ? storage.removeItem(PREFIX + key) : storage.setItem(PREFIX + key, value),
    );
    return this.get(key) === value;
  }

  keys(): string[] {
    const all = this.#attempt((storage) => Object.keys(storage)) ?? [];
    return all.filter((key) => key.startsWith(PREFIX)).map((key) => key.slice(PREFIX.length));
  }
}

export const thisTab = new Store(() => sessionStorage);
export const allTabs = new Store(() => localStorage);

/** A setting as this tab left it, or else as the latest tab did. */
export function recall(key: string): string | undefined {
  return thisTab.get(key) ?? allTabs.get(key);
}

export function keep(key: string, value: string): void {
  thisTab.set(key, value);
  allTabs.set(key, value);
}

/** Calls `listener` whenever another tab may have written. A tab that slept gets no events. */
export function watchOtherTabs(listener: () => void): void {
  for (const event of ["storage", "focus", "pageshow"]) addEventListener(event, listener);
}
