import { defineState } from "state.macro";
import * as ready from "state.macro";
import type { Consumer, Mutator, Supplier } from "state.macro/runtime";
import { typeOf } from "./runtime-equal.js";

interface Machine {
  stack: number[];
}
declare const machine: Machine;
declare function push(machine: Machine, value: number): void;
declare function echo<T>(machine: Machine, value: T): T;
declare function shout(text: string): string;
declare const hooks: { onPush?: typeof push };
declare const ops: { push: typeof push; echo: typeof echo; shout: typeof shout; size: number };

const { stateful, withState, mutator, consumer, supplier, $ } = defineState<Machine>();

const sum = stateful((first: number, second?: number) => first + (second ?? 0));
typeOf(sum).is<(state: Machine, first: number, second?: number) => number>(true);
// @ts-expect-error a wrong state
sum("machine", 1);
// @ts-expect-error a wrong argument
sum(machine, "1");
// @ts-expect-error the state is missing
sum(1);

const pair = stateful(<T>(value: T) => [$(echo)(value), $(echo)<T>(value)] as const);
typeOf(pair(machine, "a" as string)).is<readonly [string, string]>(true);

const depth = stateful((n: number): number => (n > 0 ? $(depth)(n - 1) + 1 : 0));
typeOf(depth).is<(state: Machine, n: number) => number>(true);

const later = stateful(async (n: number) => $(echo)(await Promise.resolve(n)));
typeOf(later(machine, 1)).is<Promise<number>>(true);

const each = stateful(function* () {
  yield* $.state.stack;
});
typeOf([...each(machine)]).is<number[]>(true);

const method = stateful(function (this: { value: number }, extra: number = 0) {
  return $(echo)(this.value + extra);
});
const owner = { value: 1, method };
typeOf(owner.method(machine)).is<number>(true);
// @ts-expect-error a wrong `this`
method.call({ value: "1" }, machine);

stateful(() => {
  typeOf($.state).is<Machine>(true);
  typeOf($(push)).is<(value: number) => void>(true);
  typeOf([1].map($(sum))).is<number[]>(true);
  typeOf($(hooks.onPush)).is<((value: number) => void) | undefined>(true);
  $(hooks.onPush)?.(1);
  // @ts-expect-error it may be missing
  $(hooks.onPush)(1);
  // @ts-expect-error a wrong argument
  $(push)("1");
  // @ts-expect-error a missing argument
  $(push)();
  // @ts-expect-error a function of another state
  $(shout)();
  // @ts-expect-error not a function
  $(machine);
});

const single = $.alias(echo);
typeOf(single("a" as string)).is<string>(true);
const aliases = $.alias(ops);
typeOf(aliases.push).is<(value: number) => void>(true);
typeOf<keyof typeof aliases>("push").is<"push" | "echo">(true);
// @ts-expect-error a function of another state
$.alias(shout);

typeOf(withState(machine)).is<void>(true);
typeOf(withState(machine, () => $.state.stack)).is<number[]>(true);
// @ts-expect-error a wrong state
withState("machine");
// @ts-expect-error a wrong state
withState({ stack: ["1"] }, () => 0);
// @ts-expect-error the function gets no arguments
withState(machine, (state: Machine) => state);

typeOf(mutator(() => $(push)(1))).is<Mutator<Machine>>(true);
typeOf(mutator(() => $.state.stack.pop())).is<Mutator<Machine>>(true);
typeOf(consumer(() => $.state.stack.length)).is<Consumer<Machine>>(true);
typeOf(supplier(machine, () => $.state.stack.length)).is<Supplier<number>>(true);
$(mutator(() => $(push)(1)))();
// @ts-expect-error a chain would not wait for it
mutator(async () => {});
// @ts-expect-error a wrong state
supplier(0, () => 0);

const counter = defineState<number>();
typeOf(counter.supplier(0, () => counter.$.state++)).is<Supplier<number>>(true);
// @ts-expect-error a primitive cannot change in place
counter.mutator(() => {});

const untyped = ready.stateful((n: number) => ready.$(push)(n));
untyped("any state", 1);
// @ts-expect-error the arguments are still typed
untyped(machine, "1");
ready.mutator(() => ready.$.state.anything++);
