// Loops that stay shallow over any base, even one whose `flatMap` calls straight back.
import { type Callable, expectFunction, unexpected } from "../checks.js";
import { type Action, call, pureBody } from "./action.js";
import { expectAction, type Monad } from "./node.js";
import type { Turn } from "./types.js";

type AnyTurn = Turn<unknown, unknown>;

export function tailRec(base: Monad, seed: unknown, f: Callable): Action {
  expectFunction("tailRec", f);

  // Takes up to 2 ** depth turns as a balanced tree of binds, so n turns nest log n deep.
  function turns(depth: number, turn: AnyTurn): Action {
    if (typeof turn?.done !== "boolean") unexpected("tailRec", "{ done, value }", turn);
    if (turn.done) return call(base, pureBody, turn);
    if (depth === 0) return expectAction("tailRec's callback", base, f(turn.value)) as Action;
    return turns(depth - 1, turn).flatMap((next) => turns(depth - 1, next as AnyTurn));
  }

  function from(depth: number, turn: AnyTurn): Action {
    if (turn?.done === true) return call(base, pureBody, turn.value);
    return turns(depth, turn).flatMap((next) => from(depth + 1, next as AnyTurn));
  }

  return call(base, pureBody).flatMap(() => from(0, { done: false, value: seed }));
}

/** The values so far, as a linked list: a base such as List continues from one place many times. */
type Collected = [last: unknown, before: Collected] | undefined;

export function traverse(operation: string, base: Monad, items: unknown, f: Callable): Action {
  if (!(items as unknown[] | null)?.[Symbol.iterator]) unexpected(operation, "an iterable", items);
  expectFunction(operation, f);
  // Copied now, so that the action can run twice even when given an iterator.
  const list = [...(items as Iterable<unknown>)];

  return tailRec(base, [0], (seed) => {
    const [index, before] = seed as [number, Collected];
    if (index === list.length) return call(base, pureBody, { done: true, value: toArray(before) });
    const action = expectAction(operation, base, f(list[index], index)) as Action;
    return action.map((last) => ({ done: false, value: [index + 1, [last, before]] }));
  });
}

function toArray(collected: Collected): unknown[] {
  const values = [];
  for (; collected; collected = collected[1]) values.push(collected[0]);
  return values.reverse();
}
