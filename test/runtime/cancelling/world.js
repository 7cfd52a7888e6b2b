// Runs a program of programs.js one wait at a time, cancels it at a chosen wait, and checks the rules.
// Every wait is a gate that only this file opens, so a run is the same each time.
import assert from "node:assert/strict";
import { setImmediate as settle } from "node:timers/promises";
import { App, never } from "./timeline.js";

const ASYNC_DISPOSE = Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose");

class World {
  gates = [];
  held = new Set();
  /** What happened since the last gate was opened. */
  events = [];
  faults = [];
  /** The exceptions of clean-ups that nobody has yet been given. */
  unseen = new Set();
  isCancelled = false;

  gate = (id) => new Promise((open) => this.gates.push({ id, open }));

  see(thrown) {
    this.unseen.delete(thrown);
    thrown?.errors?.forEach((inner) => this.see(inner));
  }

  take(id) {
    if (this.held.has(id)) this.faults.push(`${id} was acquired while it was held`);
    this.held.add(id);
    this.events.push(`acquire ${id}`);
    return { [ASYNC_DISPOSE]: () => this.close(id) };
  }

  giveBack(id) {
    if (!this.held.delete(id)) this.faults.push(`${id} was released while it was not held`);
    const inner = [...this.held].find((other) => other.startsWith(id));
    if (inner) this.faults.push(`${id} was released before ${inner}`);
    this.events.push(`release ${id}`);
  }

  /** Waits, adds to the state, and then succeeds, fails or throws. */
  step(id, ending, effect) {
    return App.fromPromise(() => this.gate(id))
      .andThen(App.modify((state) => (effect?.(state), `${state} ${id}`)))
      .flatMap(() => {
        if (ending !== "throw") return ending === "fail" ? App.fail(`failed ${id}`) : App.get;
        const thrown = new Error(`threw ${id}`);
        if (effect) this.unseen.add(thrown);
        throw thrown;
      });
  }

  // What programs call.

  work(id, ending, isShielded) {
    return App.supply(() => {
      if (this.isCancelled && !isShielded) this.faults.push(`${id} started though cancelled`);
      this.events.push(`work ${id}`);
    }).andThen(this.step(id, ending));
  }

  acquire = (id) => App.fromPromise(() => this.gate(id).then(() => this.take(id)));

  release = (id, ending, exit) =>
    this.step(id, ending, (state) => {
      this.giveBack(id);
      this.events.push(`${id} saw ${exit?.kind} and "${state}"`);
    });

  close = (id) => this.gate(id).then(() => this.giveBack(id));

  async lend(id, callback) {
    await this.gate(id);
    this.take(id);
    await callback().finally(() => this.close(id));
  }

  caught = (thrown) => (this.see(thrown), App.get);
}

/** Each gives the action to run, and the function that cancels it. */
export const CANCELLERS = {
  signal(action) {
    const controller = new AbortController();
    return { action, signal: controller.signal, cancel: () => controller.abort("enough") };
  },
  timeout: (action, wait) => ({
    action: action.timeout(1000, () => "slow", { wait }),
    cancel: () => jest.advanceTimersByTime(1000),
    waits: wait,
  }),
  race(action, wait) {
    const { rival, cancel } = rivalThat(App.pure("rival"));
    return { action: App.race([action, rival], { wait }), cancel, waits: wait };
  },
  sibling(action) {
    const { rival, cancel } = rivalThat(App.fail("sibling"));
    // So that `all` also ends when the program succeeds first.
    const released = action.map((value) => (void cancel(), value));
    return { action: App.all([released, rival.andThen(never)]), cancel };
  },
};

function rivalThat(ending) {
  let wake;
  const woken = new Promise((resolve) => (wake = resolve));
  return { rival: App.fromPromise(() => woken).andThen(ending), cancel: () => (wake(), settle()) };
}

/**
 * Gives all that the run did. It is cancelled before gate number `at` opens, or with `asItOpens`,
 * in the same turn. Throws if it breaks a rule.
 */
export async function observe(build, { by, wait, at, asItOpens }) {
  const world = new World();
  const { action, signal, cancel, waits = true } = CANCELLERS[by](build(world), wait);
  const describe = (thrown) => (world.see(thrown), String(thrown?.errors ?? thrown));
  const onLostError = (thrown) => world.events.push(`lost ${describe(thrown)}`);
  let hasEnded = false;
  void action
    .run("", { signal, onLostError })
    .then(JSON.stringify, describe)
    .then((ending) => {
      hasEnded = true;
      world.events.push(`end ${ending}`);
      if (waits && world.held.size > 0) world.faults.push("the run ended before its clean-ups");
    });

  const history = [];
  for (let turn = 0; ; turn++) {
    await settle();
    // Branches that go on in the same turn may do so in any order.
    history.push(world.events.splice(0).sort());
    if (world.gates.length === 0) break;
    world.gates.sort((a, b) => a.id.localeCompare(b.id));
    // From each end in turn, so that branches overlap.
    const open = () => (turn % 2 ? world.gates.pop() : world.gates.shift()).open();
    if (turn !== at || asItOpens) open();
    if (turn === at) {
      await cancel();
      world.isCancelled = true;
    }
  }
  assert.deepEqual(world.faults, []);
  assert(hasEnded, "the run never ended");
  assert(world.held.size === 0, `${[...world.held]} leaked`);
  assert(world.unseen.size === 0, `an exception was lost: ${[...world.unseen]}`);
  assert(jest.getTimerCount() === 0, "a timer was left");
  return history;
}
