export { defineStateT } from "./kits/monadic.js";
export {
  $,
  consumer,
  defineState,
  mutator,
  stateful,
  supplier,
  withState,
} from "./kits/threading.js";
export type { Editable } from "./kits/editable.js";
