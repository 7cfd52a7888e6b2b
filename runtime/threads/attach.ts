// Puts a Mutator, Consumer or Supplier under a state's lock. Chaining is done on the bare value
// inside, which is why a whole chain takes the lock once.
import type { Consumer } from "../functions/consumer.js";
import type { Mutator } from "../functions/mutator.js";
import type { Supplier } from "../functions/supplier.js";
import type { Test } from "../functions/types.js";
import { type Attachment, detach, partOf, type Role } from "./parts.js";
import type { Store } from "./store.js";
import type { SharedConsumer, SharedMutator, SharedSupplier } from "./types.js";

/** Adds members that `console.log` and `Object.keys` do not list. */
function withHidden<Fn extends object, Members extends object>(
  fn: Fn,
  members: Members,
): Fn & Members {
  for (const key of Reflect.ownKeys(members)) {
    Object.defineProperty(fn, key, { value: Reflect.get(members, key) });
  }
  return fn as Fn & Members;
}

function underLock<T, A>(store: Store<T>, role: Role, inner: (state: T) => A) {
  // A supplier fetches the state itself, if it needs it.
  const work = role === "supplier" ? (inner as () => A) : () => inner(store.draft().value());
  const call = { operation: inner.name, writes: role !== "consumer", work };
  return withHidden((...args: unknown[]) => store.transact({ ...call, args }), {
    name: inner.name,
    "~attached": { id: store.id, role, inner } satisfies Attachment,
    async: (...args: unknown[]) => store.transactAsync({ ...call, args }),
  });
}

/** What Mutators and Consumers have in common, for a `Step` of either kind. */
interface Effect<T, Step> {
  (value: T): void;
  andThen(next: Step): Effect<T, Step>;
  when(test: Test<T>): Effect<T, Step> & { orElse(other: Step): Effect<T, Step> };
}

interface AttachedEffect {
  (...args: unknown[]): void;
  async(...args: unknown[]): Promise<void>;
  andThen(next: unknown): AttachedEffect;
  when(test: unknown): AttachedEffect & { orElse(other: unknown): AttachedEffect };
}

function attachEffect<T, Step>(
  store: Store<T>,
  role: Role,
  inner: Effect<T, Step>,
): AttachedEffect {
  const attach = (chain: Effect<T, Step>) => attachEffect(store, role, chain);
  return withHidden(underLock(store, role, inner), {
    andThen: (next: unknown) => attach(inner.andThen(partOf("andThen", store, role, next))),
    when(test: unknown) {
      const guarded = inner.when(partOf("when", store, role, test));
      return withHidden(attach(guarded), {
        orElse: (other: unknown) => attach(guarded.orElse(partOf("orElse", store, role, other))),
      });
    },
  });
}

export function attachMutator<T, Args extends unknown[]>(
  store: Store<T>,
  inner: Mutator<T>,
): SharedMutator<T, Args> {
  return attachEffect(store, "mutator", inner);
}

export function attachConsumer<T, Args extends unknown[]>(
  store: Store<T>,
  inner: Consumer<T>,
): SharedConsumer<T, Args> {
  return attachEffect(store, "consumer", inner);
}

export function attachSupplier<T, A, Args extends unknown[]>(
  store: Store<T>,
  inner: Supplier<A>,
): SharedSupplier<A, Args> {
  const attach = <B, More extends unknown[] = Args>(chain: Supplier<B>) =>
    attachSupplier<T, B, More>(store, chain);
  const shared = underLock(store, "supplier", inner);
  return withHidden(shared, {
    map: <B>(f: (value: A) => B) => attach(inner.map(detach("map", store, "supplier", f))),
    filter: <B extends A>(test: Test<A>) =>
      attach(inner.filter(detach("filter", store, "supplier", test) as (value: A) => value is B)),
    zip: <B, More extends unknown[]>(other: (...args: More) => B) =>
      attach<[A, B], More>(inner.zip<B>(partOf("zip", store, "supplier", other))),
    memoize: () => attach<A, []>(inner.memoize()),
    *[Symbol.iterator](...args: Args) {
      for (;;) yield shared(...args);
    },
    async *[Symbol.asyncIterator](...args: Args) {
      for (;;) yield await shared.async(...args);
    },
  });
}
