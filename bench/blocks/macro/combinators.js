// One combinator in a bind, 20,000 times.
import { defineStateT } from "state.macro";
import { ok } from "state.macro/runtime";
import { numbers } from "../inputs.js";
import { add, fetchOne, nothing, Parser, Service } from "./leaves.js";

const { stateT: parser, $: $p } = defineStateT(Parser);
const { stateT: service, $: $s } = defineStateT(Service);

const operations = [add, parser((x) => $p(add(x)))];

const same = (n) => n;
const identity = parser(() => same);
const adding = parser((x) => add(x));

const blocks = {
  loop: parser(() => {
    let sum = 0;
    for (const x of numbers) sum += $p(add(x));
    return sum;
  }),
  mapError: parser(() => {
    let sum = 0;
    for (const x of numbers) sum += $p(add(x).mapError((error) => `${error} at ${x}`));
    return sum;
  }),
  map: parser(() => {
    let sum = 0;
    for (const x of numbers) sum += $p(add(x).map((n) => n + 0));
    return sum;
  }),
  flatMap: parser(() => {
    let sum = 0;
    for (const x of numbers) sum += $p(add(0).flatMap(() => add(x)));
    return sum;
  }),
  ensuring: parser(() => {
    let sum = 0;
    for (const x of numbers) sum += $p(add(x).ensuring(nothing()));
    return sum;
  }),
  catchThrown: parser(() => {
    let sum = 0;
    for (const x of numbers) sum += $p(add(x).catchThrown(() => add(0)));
    return sum;
  }),
  andThen: parser(() => {
    let sum = 0;
    for (const x of numbers) sum += $p(add(0).andThen(add(x)));
    return sum;
  }),
  zipWith: parser(() => {
    let sum = 0;
    for (const x of numbers) sum += $p(add(0).zipWith(add(x), (_, n) => n));
    return sum;
  }),
  ap: parser(() => {
    let sum = 0;
    for (const x of numbers) sum += $p(identity().ap(add(x)));
    return sum;
  }),
  flatten: parser(() => {
    let sum = 0;
    for (const x of numbers) sum += $p(adding(x).flatten());
    return sum;
  }),
  onExit: parser(() => {
    let sum = 0;
    for (const x of numbers)
      sum += $p(add(x).onExit((exit) => (exit.kind === "success" ? undefined : nothing())));
    return sum;
  }),
  orElse: parser(() => {
    let sum = 0;
    for (const x of numbers) sum += $p(add(x || -1).orElse(add(0)));
    return sum;
  }),
  orElseIf: parser(() => {
    let sum = 0;
    for (const x of numbers)
      sum += $p(add(x || -1).orElseIf((error) => error === "negative", add(0)));
    return sum;
  }),
  recover: parser(() => {
    let sum = 0;
    for (const x of numbers) sum += $p(add(x || -1).recover(add(0)));
    return sum;
  }),
  attempt: parser(() => {
    let sum = 0;
    for (const x of numbers) sum += $p(add(x).attempt()).value;
    return sum;
  }),
  outcome: parser(() => {
    let sum = 0;
    for (const x of numbers) sum += $p(add(x).outcome()).value;
    return sum;
  }),
  choiceHead: parser(() => {
    let sum = 0;
    for (const x of numbers) sum += $p((x > 0 ? add(x) : add(0)).map((n) => n + 0));
    return sum;
  }),
  either: parser(() => {
    let sum = 0;
    for (const x of numbers) sum += $p(x > 0 ? add(x) : add(0));
    return sum;
  }),
  table: parser(() => {
    let sum = 0;
    for (const x of numbers) sum += $p(operations[x & 1](x));
    return sum;
  }),
  lift: parser(() => {
    let sum = 0;
    for (const x of numbers) sum += $p(add($p(Parser.lift(ok(x)))));
    return sum;
  }),
  callbackList: parser(() => numbers.map((x) => $p(add(x)))),
  traverse: parser(() => $p(Parser.traverse(numbers, (x) => add(x)))),
};

const zoom = parser(() => {
  let sum = 0;
  for (const x of numbers) sum += $p(Parser.zoom("n", add(x)));
  return sum;
});

const recovery = service(async () => {
  let sum = 0;
  for (let i = 0; i < numbers.length; i++) sum += $s(fetchOne(i).orElse(() => Service.pure(0)));
  return sum;
});

/** With no macro. */
function chain() {
  let [state, sum] = [0, 0];
  for (const x of numbers) {
    const { value } = add(0)
      .flatMap(() => add(x))
      .map((n) => n + 0)
      .run(state);
    state = value[0];
    sum += value[1];
  }
  return [state, sum];
}

const tasks = Object.entries(blocks).map(([name, block]) => [name, () => block().run(0).value]);

export default {
  ...Object.fromEntries(tasks),
  zoom: () => zoom().run({ n: 0, other: 0 }).value,
  recovery: async () => (await recovery().run(0)).value,
  chain,
};
