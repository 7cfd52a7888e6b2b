// Blocks written in place: this file goes through babel.config.js, as a user's tests would.
import * as neverthrow from "neverthrow";
import { defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";
import { list, safe } from "../runtime/bases.js";

test("blocks run over neverthrow's Result", () => {
  const Stack = StateT.over(safe)();
  const { stateT, $ } = defineStateT(Stack);
  const pop = stateT(() => {
    const [top, ...rest] = $.get();
    $.set(rest);
    return $(Stack.lift(top === undefined ? neverthrow.err("empty") : neverthrow.ok(top)));
  });
  const subtract = stateT(() => $(pop()) - $(pop()));
  expect(subtract().run([5, 3, 1])).toEqual(neverthrow.ok([[1], 2]));
  expect(subtract().run([5])).toEqual(neverthrow.err("empty"));
});

test("a block of the wrong kind for its base is refused where it is defined", () => {
  const { stateT: plain } = defineStateT(StateT.id());
  const { stateT: later } = defineStateT(StateT.promise());
  const { stateT: many } = defineStateT(StateT.over(list)());
  expect(() => plain(async () => {})).toThrow(/async/);
  expect(() => later(() => {})).toThrow(/async/);
  expect(() => many(() => {})).toThrow(/List/);
});

test("a block of another base is refused when it is bound", () => {
  const { stateT: later } = defineStateT(StateT.promise());
  const { stateT, $ } = defineStateT(StateT.id());
  const other = later(async () => 1);
  expect(() => stateT(() => $(other()))().run(0)).toThrow(TypeError);
});

test("an action can be run again from inside itself", () => {
  const { stateT, $ } = defineStateT(StateT.id());
  const countdown = stateT((seen = []) => {
    seen.push($.get());
    if ($.get() > 0) seen.push(countdown.eval($.get() - 1));
    return [...seen, $.get()];
  })();
  expect(countdown.eval(2)).toEqual([2, [1, [0, 0], 1], 2]);
});

test("a loop of a million binds needs no stack", () => {
  const Counter = StateT.id();
  const { stateT, $ } = defineStateT(Counter);
  const step = Counter.modify((n) => n + 1);
  const count = stateT(() => {
    while ($.get() < 1e6) $(step);
  });
  expect(count().exec(0)).toBe(1e6);
});

test("traverse leaves its items alone, whether it is bound in place or run twice", () => {
  const Counter = StateT.id();
  const { stateT, $ } = defineStateT(Counter);
  const items = [1, 2];
  const double = (n) => Counter.pure(n * 2);
  const built = Counter.traverse(items, double);
  const thrice = stateT(() => [$(Counter.traverse(items, double)), $(built), $(built)].join(" "));
  expect([thrice().eval(0), items]).toEqual(["2,4 2,4 2,4", [1, 2]]);
});
