export { type CounterHandle, SharedCounter } from "./counter.js";
export { LockTimeoutError } from "./lock.js";
export { SharedState } from "./state.js";
export type {
  ConditionalSharedConsumer,
  ConditionalSharedMutator,
  SharedConsumer,
  SharedHandle,
  SharedMutator,
  SharedSupplier,
} from "./types.js";
