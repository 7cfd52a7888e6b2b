// A chain with a spent part must throw before any of its steps run. If each level searched the
// levels below it, a call would cost the square of the chain's length. So the outermost level
// searches, and links each part to its holders; a part that is spent meanwhile then tells them.
import { type Part, type Traits, traitsOf } from "./traits.js";

/**
 * Thrown by a second call of a `once` value, or of a chain that holds one.
 * @example
 * try { init(); } catch (error) { if (!(error instanceof SpentError)) throw error; }
 */
export class SpentError extends Error {
  override name = "SpentError";
}

/** Wraps `fn` so that it runs at most once, and is then let go. */
export function onlyOnce<Value, Result>(
  fn: ((value: Value) => Result) | undefined,
  traits: Traits,
): (value: Value) => Result {
  const once = (value: Value): Result => {
    expectUnspent(once);
    const linked = traits.holders ? [] : linkParts(traits);
    const call = fn!;
    fn = undefined;
    spend(traits);
    try {
      return call(value);
    } finally {
      traits.parts = undefined;
      for (const part of linked) part.holders = undefined;
    }
  };
  return once;
}

function expectUnspent(part: Part): void {
  if (traitsOf(part).spent) {
    throw new SpentError(`${part.name}: a once value was called again; make a new one.`);
  }
}

const oncePartsOf = (chain: Traits): Part[] =>
  chain.parts?.filter((part) => traitsOf(part).once) ?? [];

/** Throws if any part is spent. Otherwise links those that no running chain has, and gives them. */
function linkParts(chain: Traits): Set<Traits> {
  const unlinked = new Set([chain]);
  for (const holder of unlinked) {
    for (const part of oncePartsOf(holder)) {
      expectUnspent(part);
      if (!traitsOf(part).holders) unlinked.add(traitsOf(part));
    }
  }
  for (const holder of unlinked) {
    for (const part of oncePartsOf(holder)) (traitsOf(part).holders ??= []).push(holder);
  }
  return unlinked;
}

function spend(part: Traits): void {
  const spent = new Set([part]);
  for (const traits of spent) {
    traits.spent = true;
    for (const holder of traits.holders ?? []) if (!holder.spent) spent.add(holder);
  }
}
