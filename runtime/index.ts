export { SpentError } from "./functions/callable.js";
export { Consumer, ReadonlyConsumer } from "./functions/consumer.js";
export type { ConditionalConsumer, ConditionalReadonlyConsumer } from "./functions/consumer.js";
export { type ConditionalMutator, Mutator } from "./functions/mutator.js";
export { Predicate } from "./functions/predicate.js";
export { type Ref, ref } from "./functions/ref.js";
export { ReadonlySupplier, Supplier } from "./functions/supplier.js";
export { err, none, ok, type Option, type Result, some } from "./result.js";
export type { Bindable, ErrorOf, ValueOf } from "./state-t/types/bindable.js";
export { StateTError } from "./state-t/types/error.js";
export { type Families, StateT } from "./state-t/index.js";
export type {
  Async,
  AsyncResultKind,
  Base,
  FailingBase,
  Fails,
  IdKind,
  Kind,
  OptionKind,
  PromiseKind,
  ResultKind,
  Sync,
  Unwraps,
  Wrapped,
} from "./state-t/types/kinds.js";
export type { AllOptions, RetryOptions, RunOptions, WaitOptions } from "./state-t/types/options.js";
export type { Exit } from "./state-t/types/exit.js";
export type { Action } from "./state-t/types/action.js";
export type { ActionOf, BlockOf, Family, Lens, OpenFamily, Turn } from "./state-t/types/family.js";
export type { Unhandled } from "./state-t/types/unhandled.js";
export type { Yield } from "./state-t/types/yields.js";
