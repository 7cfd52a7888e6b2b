export { SpentError } from "./functions/callable.js";
export { Consumer, Mutator, ReadonlyConsumer } from "./functions/effects.js";
export { Predicate } from "./functions/predicate.js";
export { ref } from "./functions/ref.js";
export { ReadonlySupplier, Supplier } from "./functions/supplier.js";
export type {
  ConditionalConsumer,
  ConditionalMutator,
  ConditionalReadonlyConsumer,
  Ref,
} from "./functions/types.js";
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
