// The twins of macro/combinators.js: a mutable cell, and a flag for failure.
import { numbers } from "../../inputs.js";

const fresh = (state) => ({ state, failed: false, error: undefined });

function add(cell, amount) {
  if (amount >= 0) return (cell.state += amount);
  cell.failed = true;
  cell.error = "negative";
}

async function fetchOne(cell, index) {
  const amount = await Promise.resolve(1);
  if (index % 4 === 0) return void (cell.failed = true);
  cell.state += amount;
  return amount;
}

const operations = [add, (cell, x) => add(cell, x)];
const ok = (value) => ({ ok: true, value });
function nothing() {}
const same = (n) => n;
const identity = () => same;
const adding = (x) => (cell) => add(cell, x);

const twins = {
  loop() {
    const cell = fresh(0);
    let sum = 0;
    for (const x of numbers) {
      const n = add(cell, x);
      if (cell.failed) return;
      sum += n;
    }
    return [cell.state, sum];
  },
  mapError() {
    const cell = fresh(0);
    let sum = 0;
    for (const x of numbers) {
      const n = add(cell, x);
      if (cell.failed) return void (cell.error = `${cell.error} at ${x}`);
      sum += n;
    }
    return [cell.state, sum];
  },
  map() {
    const cell = fresh(0);
    let sum = 0;
    for (const x of numbers) {
      const n = add(cell, x);
      if (cell.failed) return;
      sum += n + 0;
    }
    return [cell.state, sum];
  },
  flatMap() {
    const cell = fresh(0);
    let sum = 0;
    for (const x of numbers) {
      add(cell, 0);
      if (cell.failed) return;
      const n = add(cell, x);
      if (cell.failed) return;
      sum += n;
    }
    return [cell.state, sum];
  },
  ensuring() {
    const cell = fresh(0);
    let sum = 0;
    for (const x of numbers) {
      try {
        const n = add(cell, x);
        if (cell.failed) return;
        sum += n;
      } finally {
        nothing();
      }
    }
    return [cell.state, sum];
  },
  catchThrown() {
    const cell = fresh(0);
    let sum = 0;
    for (const x of numbers) {
      const start = cell.state;
      let n;
      try {
        n = add(cell, x);
      } catch {
        cell.state = start;
        n = add(cell, 0);
      }
      if (cell.failed) return;
      sum += n;
    }
    return [cell.state, sum];
  },
  ap() {
    const cell = fresh(0);
    let sum = 0;
    for (const x of numbers) {
      const f = identity();
      if (cell.failed) return;
      const n = add(cell, x);
      if (cell.failed) return;
      sum += f(n);
    }
    return [cell.state, sum];
  },
  flatten() {
    const cell = fresh(0);
    let sum = 0;
    for (const x of numbers) {
      const next = adding(x);
      if (cell.failed) return;
      const n = next(cell);
      if (cell.failed) return;
      sum += n;
    }
    return [cell.state, sum];
  },
  onExit() {
    const cell = fresh(0);
    let sum = 0;
    for (const x of numbers) {
      let succeeded = false;
      try {
        const n = add(cell, x);
        if (cell.failed) return;
        succeeded = true;
        sum += n;
      } finally {
        if (!succeeded) nothing();
      }
    }
    return [cell.state, sum];
  },
  orElse() {
    const cell = fresh(0);
    let sum = 0;
    for (const x of numbers) {
      const start = cell.state;
      let n = add(cell, x || -1);
      if (cell.failed) {
        cell.failed = false;
        cell.state = start;
        n = add(cell, 0);
      }
      if (cell.failed) return;
      sum += n;
    }
    return [cell.state, sum];
  },
  attempt() {
    const cell = fresh(0);
    let sum = 0;
    for (const x of numbers) {
      const start = cell.state;
      const n = add(cell, x);
      if (!cell.failed) sum += n;
      else cell.state = start;
      cell.failed = false;
    }
    return [cell.state, sum];
  },
  callbackList() {
    const cell = fresh(0);
    const values = numbers.map((x) => add(cell, x));
    return cell.failed ? undefined : [cell.state, values];
  },
  either() {
    const cell = fresh(0);
    let sum = 0;
    for (const x of numbers) {
      const n = x > 0 ? add(cell, x) : add(cell, 0);
      if (cell.failed) return;
      sum += n;
    }
    return [cell.state, sum];
  },
  table() {
    const cell = fresh(0);
    let sum = 0;
    for (const x of numbers) {
      const n = operations[x & 1](cell, x);
      if (cell.failed) return;
      sum += n;
    }
    return [cell.state, sum];
  },
  lift() {
    const cell = fresh(0);
    let sum = 0;
    for (const x of numbers) {
      const result = ok(x);
      if (!result.ok) return;
      const n = add(cell, result.value);
      if (cell.failed) return;
      sum += n;
    }
    return [cell.state, sum];
  },
  traverse() {
    const cell = fresh(0);
    const values = [];
    for (const x of numbers) {
      const n = add(cell, x);
      if (cell.failed) return;
      values.push(n);
    }
    return [cell.state, values];
  },
  zoom() {
    let state = { n: 0, other: 0 };
    let sum = 0;
    for (const x of numbers) {
      if (x < 0) return;
      state = { ...state, n: state.n + x };
      sum += state.n;
    }
    return [state, sum];
  },
  async recovery() {
    const cell = fresh(0);
    let sum = 0;
    for (let i = 0; i < numbers.length; i++) {
      const start = cell.state;
      const n = await fetchOne(cell, i);
      if (!cell.failed) sum += n;
      else cell.state = start;
      cell.failed = false;
    }
    return [cell.state, sum];
  },
};

export default {
  ...twins,
  ...{ chain: twins.flatMap, andThen: twins.flatMap, zipWith: twins.flatMap },
  ...{ orElseIf: twins.orElse, recover: twins.orElse, outcome: twins.attempt },
  choiceHead: twins.either,
};
