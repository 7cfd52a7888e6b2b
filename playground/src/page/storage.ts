// What outlasts a reload. A tab reads its own copy first, so two tabs keep their own edits.

const PREFIX = "state.macro playground/";

/** A browser may refuse even the look-up of a store. */
const stores = [() => sessionStorage, () => localStorage];

export function recall(key: string): string | undefined {
  for (const store of stores) {
    try {
      const value = store().getItem(PREFIX + key);
      if (value !== null) return value;
    } catch {
      // A store that cannot be read holds nothing.
    }
  }
}

/** Keeps a value, or forgets it if it is undefined. Says whether a reload will see that. */
export function keep(key: string, value: string | undefined): boolean {
  const [inThisTab] = stores.map((store) => {
    try {
      if (value === undefined) store().removeItem(PREFIX + key);
      else store().setItem(PREFIX + key, value);
      return true;
    } catch {
      return false;
    }
  });
  return inThisTab!;
}
