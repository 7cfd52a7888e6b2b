// Mistakes, each with the code of its warning, beside the correct code that is most like them.
exports.input = `import { defineState, defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";
import { far } from "./elsewhere.js";
const Bank = StateT.asyncResult();
const { stateT, $ } = defineStateT(Bank);
const pay = stateT(async (n) => $.set($.get() - n));
const order = stateT(async () => $(pay(1)));
const peek = stateT(async () => $.get());
const rent = pay(5);

stateT(async (admin) => {
  if (!admin) Bank.fail("forbidden"); // unbound-action
  admin || pay(1).orElse(rent); // unbound-action
  rent; // unbound-action
  await pay(1); // unbound-action
  if (peek()) far(); // unbound-action
  while (!peek().attempt()); // unbound-action
  await Promise.all([far(), $(pay(1)), $(pay(2))]); // sequential-binds
  await Promise.all([far($(peek())), ...$(peek())]);
  $(Bank.traverse([1], (n) => pay(n)));
  await pay(1).run(0);
  far(pay(1));
  void pay(1);
  // state.macro-ignore
  if (admin) return pay(1);
  return admin ? $(rent) : Bank.get; // unbound-action
});
stateT(async () => pay(1)); // unbound-action
stateT(async function* (pay) {
  pay(1);
  yield* rent;
  return order(); // unbound-action
});

stateT(async () => {
  const before = $.get();
  const { total } = $.get();
  const paid = $(order());
  $.set(before + paid); // stale-write
  $.set({ total }); // stale-write
  $.set(before);
  $.set({ ...$.get(), total });
  const now = $(Bank.get);
  $.set({ ...now, total });
});
stateT(async (early) => {
  const before = $.get();
  $(peek());
  $(far());
  if (early) return $(pay(1));
  if (early) $(Bank.put(0));
  else $.set(before + 1);
  try {
    $.set(before + 2); // stale-write
  } finally {
    $.set({ ...before });
  }
});

const own = stateT(async () => pay(1).eval($.get()));
stateT(async (bad) => {
  const before = $.get();
  $(own());
  if (bad) {
    $(pay(1));
    $(Bank.fail("no"));
  }
  $.set({ ...before, seen: true });
  $.edit.total++;
  $.set({ ...before, seen: true }); // stale-write
  const now = $(peek());
  $.set({ ...now, before });
});

stateT(async (ids, who) => {
  $.get().players[who].gold += 1; // changed-in-place
  $.get().moves++; // changed-in-place
  delete $.get().offer; // changed-in-place
  $.get().furthest.value = 1;
  far($.get()).count = 1;
  await Promise.all(ids.map((id) => $(pay(id)))); // sequential-binds
  await Promise.all(ids.map((id) => far($(pay(id)))));
  ids.map(function* (id) { yield* pay(id); }); // unbound-action
  ids.forEach(function* (id) { yield* far(id); }); // unbound-action
  far(ids.map(function* (id) { yield* id.parts; }));
  for (const each of ids.map(function* (id) { yield* pay(id); })) $(each);
  ids.forEach((id) => pay(id)); // unbound-action
  far(ids.map((id) => pay(id)));
  far(); // state.macro-ignore
  pay(1); // unbound-action
});

const { stateT: sync, $: $sync } = defineStateT(StateT.id());
const start = sync((url) => fetch(url));
sync(() => Promise.all([$sync(start("a")), $sync(start("b"))]));

const { stateful, $: use } = defineState();
stateful(() => {
  use(far); // uncalled
  use(far)();
  return use(far);
});
`;

exports.expected = exports.input.split("\n").flatMap((line, index) => {
  const code = /; \/\/ ([\w-]+)$/.exec(line)?.[1];
  return code ? [[index + 1, code]] : [];
});
