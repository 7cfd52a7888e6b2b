// Array callbacks that use `$`. One that binds becomes a body, and a helper here does the looping.
import type { Resume } from "../engine/driver.js";
import type { Run } from "../engine/run.js";
import type { AnyAction, Body, Show, Step } from "../engine/step.js";
import { CallWithAny } from "../steps/call.js";
import { DeepCall } from "./deep.js";
import { expectEager, Iteration } from "./iteration.js";

/** For a callback that uses the state and binds nothing, so that the method itself can call it. */
export function eager<List>(receiver: List, method: string): List {
  expectEager(receiver, method);
  return receiver;
}

/** `list.map((x) => $(f(x)))` is `each(run, list, "map", (run, x) => ...)`. */
export function each(
  run: Run,
  list: unknown,
  method: string,
  body: Body,
  ...rest: unknown[]
): unknown {
  if (method === "map" && Array.isArray(list) && isOrdinary(list)) return map(run, list, body);
  const loop = new Iteration(list, method, rest);
  while (loop.advance()) {
    const value = callFor(run, loop, body);
    if (run.failed) return undefined;
    loop.take(value);
  }
  return loop.result;
}

const isOrdinary = (list: unknown[]): boolean =>
  list.constructor === Array && list.map === Array.prototype.map;

/** By far the commonest, and on a short list an Iteration costs more than the calls. */
function map(run: Run, list: unknown[], body: Body): unknown {
  const values = new Array<unknown>(list.length);
  for (let index = 0; index < values.length; index++) {
    if (!(index in list)) continue;
    values[index] = body(run, list[index], index, list);
    if (run.failed) return undefined;
  }
  return values;
}

function callFor(
  run: Run,
  { reduces, result, item, key, receiver }: Iteration,
  body: Body,
): unknown {
  return reduces ? body(run, result, item, key, receiver) : body(run, item, key, receiver);
}

/** Keeps a value that is a promise from being awaited. A body that gives nothing gives no box. */
type Box = readonly [unknown] | undefined;

/** As `each`, for an async body. Both the body and this give their values in a box. */
export async function eachAsync(
  run: Run,
  list: unknown,
  method: string,
  body: Body,
  ...rest: unknown[]
): Promise<Box> {
  const loop = new Iteration(list, method, rest);
  while (loop.advance()) {
    const box = (await callFor(run, loop, body)) as Box;
    if (run.failed) return undefined;
    loop.take(box?.[0]);
  }
  return [loop.result];
}

/** The value in what `eachAsync` gave. */
export function unbox(box: Box): unknown {
  return box?.[0];
}

/** As `each`, as an action for the twin of a deep block to yield. */
export function eachAction(
  run: Run,
  list: unknown,
  method: string,
  body: Body,
  ...rest: unknown[]
): AnyAction {
  return { base: run.base, step: new Each(new Iteration(list, method, rest), body) };
}

class Each implements Step {
  constructor(
    readonly loop: Iteration,
    private readonly callback: Body,
  ) {}

  start(run: Run): unknown {
    const { loop, callback } = this;
    while (loop.advance()) {
      const args = [...(loop.reduces ? [loop.result] : []), loop.item, loop.key, loop.receiver];
      const value = run.enter(new DeepCall(new CallWithAny(callback, undefined, ...args)));
      if (run.paused) return run.later(takeAndGoOn, this);
      if (run.failed) return undefined;
      loop.take(value);
    }
    return loop.result;
  }

  print(show: Show): string {
    return show.call("each");
  }
}

const takeAndGoOn: Resume<Each> = (run, value, step) => {
  if (run.failed) return undefined;
  step.loop.take(value);
  return step.start(run);
};
