// Failures and exceptions whose stacks every host must get right. A comment `@name` marks a line, and
// each case lists the lines that its stack must have, in order, up to the call of `run`.
import { defineStateT } from "state.macro";
import { enableDebugging, originOf } from "state.macro/debug";
import { err, StateT } from "state.macro/runtime";

const Sync = StateT.result<number, string>();
const Async = StateT.asyncResult<number, string>();
const Lists = StateT.result<{ items: number[] }, string>();
const { stateT, $ } = defineStateT(Sync);
const { stateT: otherKit, $: $other } = defineStateT(Sync);
const { stateT: deep, $: $deep } = defineStateT(Sync, { deep: true });
const { stateT: task, $: $task } = defineStateT(Async);
const { stateT: listed, $: $list } = defineStateT(Lists);

type How = "fail" | "throw";

const inner = stateT((how: How) => {
  if (how === "throw") throw new Error("nope"); // @inner:throw
  $(Sync.fail("nope")); // @inner:fail
});
const middle = stateT((how: How) => {
  $(inner(how)); // @middle
});
const outer = otherKit((how: How) => {
  $other(Sync.pure(1));
  $other(middle(how)); // @outer
});
const mapped = stateT((how: How) => {
  $(outer(how).mapError((error) => `${error}!`)); // @mapped
});
const row = stateT((how: How) => {
  $(Sync.traverse([how], inner)); // @row
});
const table = stateT((how: How) => {
  $(Sync.traverse([how], row)); // @table
});
const each = stateT((how: How) => {
  const items = [how];
  /* @each */ items.map((item) => {
    $(inner(item)); // @callback
  });
});
const cleaned = stateT((how: How) => {
  try {
    $(inner(how)); // @cleaned
  } finally {
    $(Sync.fail("handled").attempt());
  }
});
const second = stateT((how: How) => {
  $(middle("fail").attempt());
  $(inner(how)); // @second
});
const generated = Sync.gen(function* generated(how: How) {
  yield* Sync.pure(1);
  yield* middle(how); // @generated
});
const aroundGen = Sync.gen(function* aroundGen(how: How) {
  yield* generated(how); // @aroundGen
});
const descend = deep((levels: number, how: How): void => {
  if (levels > 0)
    $deep(descend(levels - 1, how)); // @descend
  else $deep(inner(how)); // @bottom
});

const slow = task(async (how: How) => {
  $task(Async.sleep(1));
  if (how === "throw") throw new Error("nope"); // @slow:throw
  $task(Async.fail("nope")); // @slow:fail
});
const waiting = task(async (how: How) => {
  await null;
  $task(slow(how)); // @waiting
});
const through = task(async (make: () => ReturnType<typeof waiting>) => {
  $task(Async.sleep(1));
  const action = make();
  $task(action); // @through
});
const timed = task(async (how: How) => {
  $task(waiting(how).timeout(60_000, () => "late")); // @timed
});
const widening = task(async (how: How) => {
  await null;
  $task(middle(how)); // @widening
});
const asyncGen = Async.gen(async function* asyncGen(how: How) {
  await null;
  yield* waiting(how); // @asyncGen
});
const never = Async.sleep(60_000);

const refuse = (why: string) => Sync.fail(why); // @refuse
const helped = stateT(() => {
  $(refuse("nope")); // @helped
});
const later = stateT(() => {
  const action = Sync.pure(1).flatMap(
    () => Sync.fail("nope"), // @made
  );
  $(action); // @later
});
const lifted = stateT(() => {
  $(Sync.lift(err("nope"))); // @lifted
});
const expired = task(async () => {
  $task(never.timeout(1, () => "late")); // @expired
});
const append = (items: number[]) => items.push(1); // @append
const changing = listed(() => {
  $list.edit.items = [0];
  append($list.get().items); // @changing
});

interface Runnable {
  run(state: never): unknown;
  tryRun(state: never): unknown;
}
type Case = [action: () => Runnable, lines: string[]];

function casesFor(how: How): Record<string, Case> {
  const [sync, async] = [[`inner:${how}`], [`slow:${how}`, "waiting"]];
  const via = (make: () => unknown): Case => [() => through(make as never), [...async, "through"]];
  return {
    blocks: [() => outer(how), [...sync, "middle", "outer"]],
    mapError: [() => mapped(how), [...sync, "middle", "outer", "mapped"]],
    traverse: [() => table(how), [...sync, "row", "table"]],
    "array callback": [() => each(how), [...sync, "callback", "each"]],
    finally: [() => cleaned(how), [...sync, "cleaned"]],
    "after a handled failure": [() => second(how), [...sync, "second"]],
    gen: [() => aroundGen(how), [...sync, "middle", "generated", "aroundGen"]],
    deep: [() => descend(2, how), [...sync, "bottom", "descend", "descend"]],
    async: [() => waiting(how), async],
    "sync in async": [() => widening(how), [...sync, "middle", "widening"]],
    "async gen": [() => asyncGen(how), [...async, "asyncGen"]],
    timeout: [() => timed(how), [...async, "timed"]],
    "async mapError": via(() => waiting(how).mapError(String)),
    "async traverse": via(() => Async.traverse([how], waiting)),
    all: via(() => Async.all([never, waiting(how), never])),
    race: via(() => Async.race([never, waiting(how)])),
    retry: via(() => waiting(how).retry({ times: 2, delay: 1 })),
  };
}

const failures: Record<string, Case> = {
  ...casesFor("fail"),
  "a helper": [helped, ["refuse", "helped"]],
  "a callback": [later, ["made", "later"]],
  lift: [lifted, ["lifted"]],
  expiry: [expired, ["expired"]],
};
const exceptions: Record<string, Case> = {
  ...casesFor("throw"),
  freeze: [changing, ["append", "changing"]],
};

async function end(action: () => Runnable, method: keyof Runnable): Promise<unknown> {
  try {
    return await action()[method]({} as never); // @run
  } catch (thrown) {
    return thrown;
  }
}

/** For each case, its stack and the marks of the lines that the stack must start with. */
export async function stacks() {
  const disable = enableDebugging({ freeze: true });
  const seen: Record<string, { stack: string | undefined; lines: string[] }> = {};
  for (const [name, [action, lines]] of Object.entries(failures)) {
    seen[name] = { stack: originOf(await end(action, "run"))?.stack, lines };
    const { error } = (await end(action, "tryRun")) as { error: Error };
    seen[`${name}, by tryRun`] = { stack: error.stack, lines };
  }
  for (const [name, [action, lines]] of Object.entries(exceptions)) {
    seen[`${name}, thrown`] = { stack: ((await end(action, "run")) as Error).stack, lines };
  }
  disable();
  return seen;
}
