// Puts a Mutator, Consumer or Supplier under a state's lock. Chaining is done on the bare value
// inside, which is why a whole chain takes the lock once.
import { type Callable, refuse, rename } from "../checks.js";
import type { Store } from "./store.js";

type Role = "mutator" | "consumer" | "supplier";

interface Attachment {
  id: string;
  role: Role;
  inner: Callable;
}

const CHAINING = ["andThen", "when", "orElse", "map", "filter", "zip", "memoize"];

export function attach(store: Store, role: Role, inner: Callable): Callable {
  const writes = role !== "consumer";
  const shared = rename(() => store.transact(inner.name, writes, inner), inner.name);
  const define = (key: PropertyKey, value: unknown) =>
    Object.defineProperty(shared, key, { value });

  define("~attached", { id: store.id, role, inner } satisfies Attachment);
  define("async", () => store.transactAsync(inner.name, writes, inner));
  for (const name of CHAINING) {
    const method = (inner as unknown as Record<string, Callable | undefined>)[name];
    if (!method) continue;
    define(name, (part: unknown) =>
      attach(store, role, method.call(inner, detach(name, store, role, part)) as Callable),
    );
  }
  if (role === "supplier") {
    define(Symbol.iterator, function* () {
      for (;;) yield shared();
    });
  }
  return shared;
}

/** A part that is attached to the same state joins the chain without its lock. */
function detach(operation: string, store: Store, role: Role, part: unknown): unknown {
  const attached = (part as { "~attached"?: Attachment } | undefined)?.["~attached"];
  if (!attached) return part;
  if (attached.id !== store.id) {
    refuse(operation, "a chain holds the lock of one state; call the other state's on its own");
  }
  if (attached.role !== role && role !== "mutator") {
    refuse(operation, `a shared ${attached.role} cannot join the chain of a ${role}`);
  }
  return attached.inner;
}
