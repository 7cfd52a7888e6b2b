// The innermost block of each workload, kept apart so that calls to it cross a module boundary.
import { defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";
import { text } from "../inputs.js";

export const Counter = StateT.id();
export const Parser = StateT.result();
export const Task = StateT.promise();

const { stateT: counter, $: $c } = defineStateT(Counter);
const { stateT: parser, $: $p } = defineStateT(Parser);
const { stateT: task, $: $t } = defineStateT(Task);

export const fresh = counter(() => {
  const id = $c.get();
  $c.set(id + 1);
  return id;
});

export const char = parser((expected) => {
  const position = $p.get();
  if (text[position] !== expected) return $p(Parser.fail(expected));
  $p.set(position + 1);
  return 1;
});

export const step = task(async () => {
  const amount = await Promise.resolve(1);
  $t.set($t.get() + amount);
});

export const add = parser((amount) => {
  if (amount < 0) return $p(Parser.fail("negative"));
  $p.set($p.get() + amount);
  return $p.get();
});

export const nothing = parser(() => {});

export const Service = StateT.asyncResult();
const { stateT: service, $: $s } = defineStateT(Service);

export const fetchOne = service(async (index) => {
  const amount = await Promise.resolve(1);
  if (index % 4 === 0) return $s(Service.fail("down"));
  $s.set($s.get() + amount);
  return amount;
});
