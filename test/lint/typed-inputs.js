// Inputs for the rules that read types. A comment names the message of its line, and after an arrow
// what the first suggestion makes. Every other line is correct.

export const CHANGES = `import { defineStateT } from "state.macro";
import { type ActionOf, type Consumer, type Ref, StateT } from "state.macro/runtime";
interface Player { gold: number; value: number; bag: string[] }
class Canvas { colour = ""; strokes: number[] = []; clear() { this.colour = ""; } }
interface Game {
  players: Player[]; byName: Map<string, Player>; seen: Set<string>; leader?: Player;
  log: Ref<string[]>; count: { value: number }; warn: Consumer<string>; queue: ActionOf<typeof Other, void>[];
  canvas: Canvas; pattern: RegExp; cache: WeakMap<object, number>; store: { set(key: string): void; isOpen: boolean };
  scores: Partial<Record<string, [number, number]>>;
}
const Other = StateT.id<number>();
const Game = StateT.id<Game>();
const { stateT, $ } = defineStateT(Game);

export const wrong = stateT((name: string) => {
  $.get().players[0]!.gold++; // in place => $.edit.players[0]!.gold++;
  $.get().players[0]!.value = 1; // in place => $.edit.players[0]!.value = 1;
  $.get().players.pop(); // in place => $.edit.players.pop();
  $.get().seen.add(name); // in place => $.edit.seen.add(name);
  $.get().byName.delete(name); // in place => $.edit.byName.delete(name);
  $.get().leader?.bag.push(name); // in place
  $.get().byName.get(name)!.gold = 0; // in place
  const state = $.get();
  const { players, leader: { bag } = players[0]! } = state;
  const found = players.find(({ gold }) => gold > 0) ?? players[0]!;
  delete state.leader; // in place
  players.length = 0; // in place
  state.scores[name]![0]++; // in place
  bag.push(name); // in place
  found.gold += 1; // in place
  Object.assign(found, { gold: 1 }); // in place
  for (const player of players) player.gold = 0; // in place
  for (const [, player] of state.byName) player.gold = 0; // in place
  players.filter(Boolean).forEach((player) => player.gold--); // in place
  $(Game.get).seen.clear(); // in place
  return $.get().players.sort(); // in place
});
export const yielding = Game.gen(function* () {
  (yield* Game.get).seen.clear(); // in place
});

export const right = stateT((outside: Player) => {
  $.edit.players.push(outside);
  $.edit.queue.pop();
  $.get().log.value.push("kept");
  $.get().count.value++;
  const { players, log, log: { value: lines }, canvas, pattern, cache, store, warn, ...rest } = $.get();
  log.value = [];
  lines.push("kept");
  warn("kept");
  canvas.colour = "red";
  canvas.strokes.push(1);
  canvas.clear();
  pattern.lastIndex = 0;
  cache.set(outside, 1);
  store.set("key");
  store.isOpen = false;
  rest.leader = outside;
  outside.gold++;
  [...players].sort();
  players.slice().reverse();
  players.filter(Boolean)[0] = outside;
  players.map((player) => ({ ...player })).forEach((player) => player.gold++);
  players.reduce((all, player) => (all.push(player), all), [outside]);
  new Set($.get().seen).add("new");
  structuredClone($.get()).players.pop();
  for (const entry of $.get().byName) entry.reverse();
  let list = players;
  list = [...list];
  list.pop();
  { const players = [outside]; players.pop(); }
});
`;

export const RECEIVERS = `import { defineStateT } from "state.macro";
import { Bank, pay } from "./bank.js";
const { stateT, $ } = defineStateT(Bank);
class Row extends Array<number> {}
class Index extends Map<string, number> { override forEach(f: (n: number, key: string, all: this) => void) { f(1, "", this); } }

export const wrong = stateT((set: Set<number>, either: number[] | Uint8Array) => {
  const later = pay(1).map(() => $(pay(2))); // An action calls
  set.values().map((n) => $(pay(n))).toArray(); // [...items].map
  either.forEach((n: number) => $.set(n)); // [...items].forEach
  new URLSearchParams().forEach((text) => $(pay(text.length))); // [...items].forEach
});

export const right = stateT(<T extends readonly number[]>(generic: T, loose: any, maybe?: number[]) => {
  generic.forEach((n) => $(pay(n)));
  loose.map((n: number) => $(pay(n)));
  maybe?.some((n) => n > $.get());
  ([1, 2] as const).map((n) => $(pay(n)));
  new Row().map((n) => $(pay(n)));
  /a/.exec("a")?.map((text) => $(pay(text.length)));
  (new Map() as ReadonlyMap<string, number>).forEach((n) => $(pay(n)));
  new Set([1]).forEach((n) => $(pay(n)));
  new Index().forEach((n) => $(pay(n)));
  $(pay($.get()).map(() => 1));
});
`;

export const HANDLERS = `import { Bank, pay } from "./bank.js";
const reset = () => Bank.put(0);
declare const Button: (props: { onClick?: (() => void) | undefined; make?: typeof reset }) => null;
declare const [button, maybe]: [HTMLButtonElement, typeof reset | undefined];
declare function keep<F extends () => void>(f: F): F;
declare function keepAll<All extends Record<string, () => void>>(all: All): All;

export const a = <Button onClick={reset} />; // whoever calls it
export const b = <Button onClick={() => reset()} />; // dropped
export const c = <Button onClick={button.hidden ? undefined : maybe} />; // whoever calls it
export const d = Button({ onClick: reset }); // whoever calls it
export const e: () => void = reset; // whoever calls it
export const f: (() => void)[] = [reset]; // whoever calls it
export const g = (): (() => void) => reset; // whoever calls it
export const h = (done: () => void = reset) => done; // whoever calls it
export const i = new ResizeObserver(reset); // whoever calls it
button.onclick = reset; // whoever calls it
button.addEventListener("click", reset); // whoever calls it

export const right = [
  <Button make={reset} onClick={() => void reset().run(1)} />,
  keep(reset),
  keepAll({ reset }),
  { reset } satisfies Record<string, () => void>,
  pay(1).ensuring(reset).onExit(reset).flatMap(reset),
  Bank.bracket(pay(1), reset, reset),
  JSON.parse("1", reset),
];
`;

export const ERRORS = `import { StateT } from "state.macro/runtime";
export const Api = StateT.result<number>();
export class NotFound extends Error {}
export class Denied extends Error {}
export class Gone extends NotFound {}
export class Late extends Error { readonly kind = "late"; }
export class Busy extends Error { readonly kind = "busy"; }
export const merged = Api.gen(function* (id: number) {
  return yield* id ? Api.fail(new Denied()) : Api.fail(new NotFound());
});
`;

export const GUARDS = `import { Api, Busy, Denied, Gone, Late, merged, NotFound } from "./errors.js";
const none = Api.pure(null);
const isMissing = (error: unknown) => error instanceof NotFound;
const outer = Api.gen(function* () { return yield* merged(1); });
const denied = Api.fail(new Denied());
const missing = Api.fail(new NotFound());
const tagged = (id: number) => (id ? Api.fail(new Late()) : Api.fail(new Busy()));
const family = (id: number) => (id ? Api.fail(new Gone()) : missing);

export const a = merged(1).orElseIf((e) => e instanceof NotFound, none); // \`Denied\` from \`NotFound\`
export const b = outer().orElseIf(isMissing, none); // \`Denied\` from \`NotFound\`
export const c = merged(1).orElseIf((e: unknown) => e instanceof Denied, none); // \`NotFound\` from \`Denied\`

export const right = [
  tagged(1).orElseIf((e) => e instanceof Late, none),
  family(1).orElseIf((e) => e instanceof NotFound, none),
  missing.orElseIf(isMissing, none),
  merged(1).orElseIf((e) => e.message === "", none),
  merged(1).orElseIf((e: unknown) => e instanceof NotFound || e instanceof Denied, none),
  merged(1).orElseIf((e) => e instanceof Error, none),
  denied.orElse(missing).orElseIf(isMissing, none),
  denied.orElseIf((e) => e instanceof Denied, missing).orElseIf(isMissing, none),
];
`;

export const CLEAN_UPS = `import { defineStateT } from "state.macro";
import { Bank, pay, Slow } from "./bank.js";
const { stateT } = defineStateT(Slow);
const { gen } = Slow;

export const wrong = Slow.gen(function* () {
  try { yield* Slow.sleep(1); } finally { yield* pay(1); }; // can skip
});
export const alsoWrong = gen(async function* (isOpen: boolean) {
  try { await Promise.resolve(); } finally { if (isOpen) yield* pay(1); }; // can skip
});

export const right = Slow.gen(function* () {
  try {
    yield* Slow.sleep(1).ensuring(() => pay(1));
  } finally {
    void Slow.gen(function* () { yield* pay(1); });
  }
});
export const sync = Bank.gen(function* () {
  try { yield* pay(1); } finally { yield* pay(2); }
});
export const block = stateT(function* () {
  try { yield* Slow.sleep(1); } finally { yield* pay(2); }
});
`;
