export { SpentError } from "./functions/callable.js";
export { Consumer, ReadonlyConsumer } from "./functions/consumer.js";
export type { ConditionalConsumer, ConditionalReadonlyConsumer } from "./functions/consumer.js";
export { type ConditionalMutator, Mutator } from "./functions/mutator.js";
export { Predicate } from "./functions/predicate.js";
export { type Ref, ref } from "./functions/ref.js";
export { ReadonlySupplier, Supplier } from "./functions/supplier.js";
export { err, none, ok, type Option, type Result, some } from "./result.js";
export { StateTError } from "./state-t/error.js";
export { StateT } from "./state-t/index.js";
export type {
  AsyncResultKind,
  Base,
  FailingBase,
  Fails,
  IdKind,
  Kind,
  OptionKind,
  PromiseKind,
  ResultKind,
  Wrapped,
} from "./state-t/kinds.js";
export type { Action, ActionOf, Family, Lens, Turn } from "./state-t/types.js";
