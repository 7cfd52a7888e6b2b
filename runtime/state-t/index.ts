import * as bases from "./actions/bases.js";
import { createFamily } from "./actions/family.js";
import type { Family, OpenFamily } from "./types/family.js";
import type * as kinds from "./types/kinds.js";

export interface Families {
  /** Plain State: `StateT.id<number>().get.run(1)` is `[1, 1]`. */
  id<S>(): Family<S>;
  /** Failure with no reason: `StateT.option<number>().fail().run(1)` is `none`. */
  option<S>(): Family<S, void, kinds.OptionKind>;
  /** Failure with an error: `StateT.result<number, string>().fail("no").run(1)` is `err("no")`. */
  result<S, E>(): Family<S, E, kinds.ResultKind>;
  /** Failure with errors that are inferred: `StateT.result<number>().fail(new Late())`. */
  result<S>(): OpenFamily<S, kinds.ResultKind>;
  /** Asynchronous: `await StateT.promise<number>().get.run(1)` is `[1, 1]`. */
  promise<S>(): Family<S, never, kinds.PromiseKind>;
  /** Asynchronous, with failure: `await StateT.asyncResult<number, string>().get.run(1)`. */
  asyncResult<S, E>(): Family<S, E, kinds.AsyncResultKind>;
  /** Asynchronous, with errors that are inferred: `StateT.asyncResult<number>().fail(new Late())`. */
  asyncResult<S>(): OpenFamily<S, kinds.AsyncResultKind>;
  /** Over a base of your own that can fail: `StateT.over(either)<number, string>()`. */
  over<K extends kinds.Kind>(
    base: kinds.FailingBase<K>,
  ): <S, E = never>() => Family<S, kinds.ErrorIn<K, E>, K & kinds.Fails>;
  /** Over any monad: `StateT.over(list)<number>()`. */
  over<K extends kinds.Kind>(base: kinds.Base<K>): <S>() => Family<S, never, K>;
}

function result<S, E>(): Family<S, E, kinds.ResultKind>;
function result<S>(): OpenFamily<S, kinds.ResultKind>;
function result(): unknown {
  return createFamily(bases.result);
}

function asyncResult<S, E>(): Family<S, E, kinds.AsyncResultKind>;
function asyncResult<S>(): OpenFamily<S, kinds.AsyncResultKind>;
function asyncResult(): unknown {
  return createFamily(bases.asyncResult);
}

/**
 * Makes a family of actions, which fixes the type of the state and the base monad once.
 * @example
 * const State = StateT.id<number>();
 * State.from((s) => [s + 1, s]).run(5); // [6, 5]
 */
export const StateT: Families = {
  id: () => createFamily(bases.id),
  option: () => createFamily(bases.option),
  result,
  promise: () => createFamily(bases.promise),
  asyncResult,
  over(given: unknown) {
    const base = bases.custom(given);
    return <S, E, K extends kinds.Kind>() => createFamily<S, E, K, never>(base);
  },
};
