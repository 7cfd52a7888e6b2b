import { defineStateT } from "state.macro";
import { err, ok, StateT } from "state.macro/runtime";
import type * as R from "state.macro/runtime";
import type * as CommonJS from "state.macro/runtime" with { "resolution-mode": "require" };
import { typeOf } from "./runtime-equal.js";

const Parser = StateT.result<number, string>();
const { stateT, $ } = defineStateT(Parser);
type Parse<A> = R.ActionOf<typeof Parser, A>;
declare const word: Parse<string>;

const pair = stateT((separator: string, limit?: number) => {
  typeOf($.get()).is<number>(true);
  $.set(limit ?? 0);
  if (!separator) return $(Parser.fail("no separator"));
  return { key: $(word), at: $(Parser.get) };
});
typeOf(pair).is<(separator: string, limit?: number) => Parse<{ key: string; at: number }>>(true);

const many = stateT(<T>(item: Parse<T>) => {
  const items: T[] = [];
  for (let next = $(item.attempt()); next.ok; next = $(item.attempt())) items.push(next.value);
  return items;
});
typeOf(many(word)).is<Parse<string[]>>(true);
const token = stateT(<T>(item: Parse<T>) => $(item));
typeOf(token(Parser.get)).is<Parse<number>>(true);

const depth = stateT((n: number): number => (n ? $(depth(n - 1)) + 1 : 0));
typeOf(depth(1)).is<Parse<number>>(true);
typeOf(stateT(() => {})()).is<Parse<void>>(true);
typeOf(stateT(() => 1)()).is<Parse<number>>(true);
typeOf(stateT(() => $.get() > 0)()).is<Parse<boolean>>(true);
typeOf(stateT(() => ($.get() ? "a" : null))()).is<Parse<"a" | null>>(true);
typeOf(stateT((): "a" | "b" => "a")()).is<Parse<"a" | "b">>(true);
typeOf(stateT((): unknown => 1)()).is<Parse<unknown>>(true);
typeOf(stateT(() => $(Parser.fail("no")))()).is<Parse<never>>(true);
typeOf(stateT((quoted: boolean) => $(quoted ? word : Parser.get))(true)).is<Parse<string | number>>(
  true,
);
export const parsed = stateT((text: string) => JSON.parse(text));

const counter = {
  step: 2,
  add: stateT(function (this: { step: number }) {
    return this.step + $.get();
  }),
};
typeOf(counter.add()).is<Parse<number>>(true);

// A recursive grammar.
type Json = string | number | Json[];
const value = stateT((): Json => $(word.orElse(Parser.get).orElse(array())));
const array = stateT((): Json[] => $(many(value())));
typeOf(value()).is<Parse<Json>>(true);

// @ts-expect-error wrong argument
pair(1);
// @ts-expect-error wrong state
stateT(() => $(StateT.result<string, string>().get));
// @ts-expect-error wrong state
stateT(() => $.set("a"));
// @ts-expect-error wrong base
stateT(() => $(StateT.promise<number>().get));
// @ts-expect-error wrong error
stateT(() => $(word.mapError((message) => message.length)));
// @ts-expect-error a block that was not called
stateT(() => $(pair));
// @ts-expect-error a plain value
stateT(() => $({}));
// @ts-expect-error async over a synchronous base
stateT(async () => $(word));
// @ts-expect-error async over a synchronous base
stateT(async <T>(item: T) => item);

const App = StateT.asyncResult<number, string>();
const { stateT: task, $: $$ } = defineStateT(App);
type Task<A> = R.ActionOf<typeof App, A>;
const load = task(async <T>(source: Promise<T[]>) => {
  const items = await source;
  if (items.length === 0) return $$(App.fail("empty"));
  return items;
});
typeOf(load(Promise.resolve([1]))).is<Task<number[]>>(true);
typeOf(task(async () => [$$(App.pure(Promise.resolve(1)))])()).is<Task<number[]>>(true);
typeOf(task(async () => Promise.resolve("a"))()).is<Task<string>>(true);

// @ts-expect-error not async over an asynchronous base
task(() => 1);
// @ts-expect-error wrong base
task(async () => $$(StateT.option<number>().get));

// A base of one's own.
type Maybe<A> = { just: A } | null;
interface MaybeKind extends R.Kind {
  readonly error: void;
  readonly type: Maybe<this["value"]>;
}
const Lookup = StateT.over<MaybeKind>({
  of: (just) => ({ just }),
  fail: () => null,
  unwrap: (maybe) => (maybe ? ok(maybe.just) : err(undefined)),
})<number>();
const { stateT: lookup, $: found } = defineStateT(Lookup);
typeOf(lookup(() => found.get() || found(Lookup.fail()))().eval(0)).is<Maybe<number>>(true);

interface ListKind extends R.Kind {
  readonly type: this["value"][];
}
declare const list: R.Base<ListKind>;
// @ts-expect-error a List does not unwrap
defineStateT(StateT.over(list)<number>());
// @ts-expect-error not a family
defineStateT(new Map());

// A family from the other copy of the types.
declare const Required: CommonJS.Family<number, string, CommonJS.ResultKind>;
const { stateT: required, $: bind } = defineStateT(Required);
export const mixed: Parse<string> = required(() => bind(word) + bind(Required.get))();

// A block may give an iterator as its value.
declare function letters(): Generator<string, void>;
typeOf(stateT(() => letters())()).is<Parse<Generator<string, void>>>(true);
typeOf(stateT(<T>(items: T[]) => items.values())([1])).is<Parse<ArrayIterator<number>>>(true);

// Types that are written out, or that come from the context.
typeOf(stateT<void, [number], string>((n) => $<string>(word).repeat(n))(1)).is<Parse<string>>(true);
export const side: () => Parse<"left" | "right"> = stateT(() => "left");
export const point: () => Parse<[number, { kind: "a" }]> = stateT(() => [1, { kind: "a" }]);
export const chained: Parse<"left" | "right"> = word.flatMap(() => Parser.pure("left"));
export const bound = stateT((): [1, "a"] => $(Parser.pure([1, "a"])));
export const callback: () => Parse<(n: number) => number> = stateT(() => (n) => n + 1);
export const constrained = stateT(<M extends Parse<string>>(action: M) => $(action).length);
