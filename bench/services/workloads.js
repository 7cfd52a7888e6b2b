import { defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";
import { BINDS, call, CALLS, PATIENCE_MS, signal } from "./inputs.js";

const App = StateT.asyncResult();
const { stateT, $ } = defineStateT(App);

const add = stateT(async (n) => {
  $.set($.get() + n);
});

const binds = stateT(async function* () {
  for (let i = 0; i < BINDS; i++) yield* add(1);
});

const timeout = stateT(async function* () {
  for (let i = 0; i < CALLS; i++) yield* add(1).timeout(PATIENCE_MS, () => "slow");
});

const retry = stateT(async function* () {
  for (let i = 0; i < BINDS; i++) yield* add(1).retry({ times: 2 });
});

const uninterruptible = stateT(async function* () {
  for (let i = 0; i < BINDS; i++) yield* add(1).uninterruptible();
});

const ask = (start) =>
  App.fromPromise(start, () => "offline")
    .timeout(PATIENCE_MS, () => "slow")
    .retry({ times: 2 });

const request = stateT(async function* (send) {
  const [a, b, c] = yield* App.all([ask(send(1)), ask(send(2)), ask(send(3))]);
  return a + b + c;
});

const requestsWith = (send) => async () => {
  let total = 0;
  for (let i = 0; i < CALLS; i++) total += (await request(send).eval(0, { signal })).value;
  return total;
};

const stateAfter = (block) => async () => (await block().exec(0, { signal })).value;

export default {
  binds: stateAfter(binds),
  timeout: stateAfter(timeout),
  retry: stateAfter(retry),
  uninterruptible: stateAfter(uninterruptible),
  request: requestsWith((value) => () => call(value)),
  abortable: requestsWith((value) => (signal) => call(value, signal)),
};
