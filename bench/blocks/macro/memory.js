// Prints how many bytes of live heap each long loop gains between its first tenth and its end.
import { defineStateT } from "state.macro";
import { Counter, fresh, step, Task } from "./leaves.js";

const { stateT: counter, $: $c } = defineStateT(Counter);
const { stateT: task, $: $t } = defineStateT(Task);

const TURNS = 2_000_000;
let samples;

function sampleAt(turn) {
  if (turn !== TURNS / 10 && turn !== TURNS - 1) return;
  globalThis.gc();
  samples.push(process.memoryUsage().heapUsed);
}

const loops = {
  "a loop in a block": counter(() => {
    for (let i = 0; i < TURNS; i++) $c(fresh().map(sampleAt));
  })(),
  "a loop in an async block": task(async () => {
    for (let i = 0; i < TURNS; i++) {
      $t(step());
      sampleAt(i);
    }
  })(),
  "async tailRec": Task.tailRec(0, (i) =>
    step().map(() => {
      sampleAt(i);
      return { done: i === TURNS - 1, value: i + 1 };
    }),
  ),
};

const growth = {};
for (const [name, loop] of Object.entries(loops)) {
  samples = [];
  const turns = await loop.exec(0);
  if (turns !== TURNS || samples.length !== 2) throw new Error(`${name} ran ${turns} turns.`);
  growth[name] = samples[1] - samples[0];
}
console.log(JSON.stringify(growth));
