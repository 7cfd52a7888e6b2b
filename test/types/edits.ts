import { produce } from "immer";
import { defineStateT, type Editable } from "state.macro";
import { type Action, type ActionOf, type Lens, StateT } from "state.macro/runtime";
import { typeOf } from "./runtime-equal.js";

type Colour = "red" | "blue";
type Id = string & { readonly brand: "id" };
type Json = null | number | string | readonly Json[] | { readonly [key: string]: Json };

interface Item {
  readonly name: string;
  readonly tags: readonly string[];
}
interface Player {
  readonly gold: number;
  readonly bag: readonly Item[];
}
interface Tree {
  readonly size: number;
  readonly children: readonly Tree[];
  readonly next?: Tree;
}
interface Circle {
  readonly kind: "circle";
  readonly radius: number;
}
declare class Clock {
  private time: number;
  now(): number;
}
interface Board {
  readonly id: Id;
  readonly turn: Colour;
  readonly over: boolean;
  readonly players: Readonly<Record<Colour, Player>>;
  readonly winner: Player | null;
  readonly notes?: readonly string[];
  readonly cells: readonly (readonly number[])[];
  readonly cursor: readonly [x: number, label: string];
  readonly prices: ReadonlyMap<string, Item>;
  readonly seen: ReadonlySet<Colour>;
  readonly shape: Circle | { readonly kind: "square"; readonly side: number };
  readonly tree: Tree;
  readonly json: Json;
  readonly clock: Clock;
  readonly since: Date;
  readonly score: (player: Player) => number;
  readonly opaque: unknown;
  readonly loose: ReturnType<typeof JSON.parse>;
}

const Game = StateT.result<Board, string>();
const { stateT, $ } = defineStateT(Game);
type Move<A> = ActionOf<typeof Game, A>;
declare const [who, item, player, names]: [Colour, Item, Player, readonly string[]];

// A deeply read-only state can be edited, and only so.
stateT(() => {
  typeOf(($.edit.players[who].gold -= 1)).is<number>(true);
  typeOf($.edit.players[who].gold++).is<number>(true);
  $.edit.cells[0][1] = 2;
  $.edit.cells.length = 0;
  $.edit.turn = "blue";
  $.edit.over ||= true;
  $.edit.id = $.get().id;
  $.edit.players.red.bag[0].tags.push("new");
  delete $.edit.notes;
  $.edit.notes ??= [];
  $.edit.notes.push("first");
  // @ts-expect-error: read-only
  $.get().players[who].gold = 1;
  // @ts-expect-error: no such colour
  $.edit.turn = "green";
  // @ts-expect-error: no such key
  $.edit.players[who].silver = 1;
  // @ts-expect-error: required
  delete $.edit.turn;
  // @ts-expect-error: the brand is kept
  $.edit.id = "plain";
});

// Methods take and give items as the state has them, and give no collection that could be changed.
stateT(() => {
  typeOf($.edit.players[who].bag.push(item)).is<number>(true);
  typeOf($.edit.players[who].bag.pop()).is<Item | undefined>(true);
  typeOf($.edit.players[who].bag.splice(0, 1, item)).is<Item[]>(true);
  typeOf($.edit.players[who].bag.reverse()).is<readonly Item[]>(true);
  typeOf($.edit.cells[0].sort((a, b) => a - b)).is<readonly number[]>(true);
  typeOf($.edit.prices.set("tea", item)).is<ReadonlyMap<string, Item>>(true);
  typeOf($.edit.prices.delete("tea")).is<boolean>(true);
  typeOf($.edit.seen.add(who)).is<ReadonlySet<Colour>>(true);
  $.edit.seen.clear();
  // @ts-expect-error: not an item
  $.edit.players[who].bag.push("tea");
  // @ts-expect-error: not an item
  $.edit.prices.set("tea", 1);
  // @ts-expect-error: no such colour
  $.edit.seen.add("green");
});

// Tuples, unions, recursive types, and parts that are assigned whole.
stateT((clock: Clock) => {
  $.edit.cursor[0]++;
  // @ts-expect-error: a string
  $.edit.cursor[1] = 1;
  // @ts-expect-error: too short
  $.edit.cursor = [1];
  // @ts-expect-error: may be null
  $.edit.winner.gold++;
  $.edit.winner!.gold++;
  $.edit.winner = null;
  // @ts-expect-error: may be a square
  $.edit.shape.radius = 2;
  ($.edit.shape as Editable<Circle>).radius = 2;
  const { shape } = $.get();
  if (shape.kind === "circle") $.edit.shape = { ...shape, radius: 2 };
  $.edit.tree.children[0].children[1].next!.size++;
  $.edit.tree.children.push($.get().tree);
  $.edit.json = { list: [1, { deep: [null] }] };
  // @ts-expect-error: not JSON
  $.edit.json = [true];
  $.edit.clock = clock;
  $.edit.since = new Date();
  $.edit.score = ({ gold }) => gold;
  $.edit.opaque = names;
  $.edit.loose.at.any.depth = 1;
});

// tsc has one type for reading and writing a key, so a read-only collection is copied or cast.
stateT(() => {
  // @ts-expect-error: read-only
  $.edit.notes = names;
  $.edit.notes = [...names];
  $.edit.notes = names.filter(Boolean);
  $.edit.prices = new Map($.get().prices);
  $.edit.seen = new Set();
  // @ts-expect-error: its bag is read-only
  $.edit.winner = player;
  $.edit.winner = player as Editable<Player>;
  $.edit.players[who].bag = player.bag.slice(1) as Editable<Item[]>;
  $.edit.json = $.get().json as Editable<Json>;
});

export function whole() {
  const { stateT, $ } = defineStateT(StateT.promise<number>());
  typeOf(stateT(async () => ($.edit += 1))().eval(0)).is<Promise<number>>(true);
  // @ts-expect-error: not a number
  stateT(async () => ($.edit = "one"));
}

export function genericParts<T>(value: T, other: string) {
  const { stateT, $ } = defineStateT(StateT.id<{ readonly top: T; readonly all: readonly T[] }>());
  return stateT(() => {
    $.edit.top = value;
    $.edit.all = [value];
    $.edit.all[0] = value;
    $.edit.all.push(value);
    // @ts-expect-error: not a T
    $.edit.top = other;
    typeOf($.edit.all.pop()).is<T | undefined>(true);
  });
}

export function genericState<S extends { count: number; log: string[] }>(state: S) {
  const { stateT, $ } = defineStateT(StateT.id<S>());
  return stateT(() => {
    $.edit.count++;
    $.edit.log.push("counted");
    // @ts-expect-error: not a number
    $.edit.count = "one";
    $.edit = state;
  });
}

// $.modify, also with Immer's curried produce.
stateT(() => {
  $.modify((board) => ({ ...board, turn: "red" }));
  $.modify(
    produce((draft) => {
      typeOf(draft.turn).is<Colour>(true);
      draft.players[who].gold++;
      // @ts-expect-error: no such colour
      draft.turn = "green";
    }),
  );
  // @ts-expect-error: not a board
  $.modify((board) => board.turn);
});

// local, andThen, and a key that is a union.
declare const word: Move<string>;
declare const turn: Lens<Board, Colour>;
typeOf(Game.local("turn", () => "red", word)).is<Move<string>>(true);
typeOf(Game.local("notes", (notes = []) => [...notes, "a"], word)).is<Move<string>>(true);
typeOf(Game.local(["players", who, "gold"], (gold) => gold + 1, word)).is<Move<string>>(true);
typeOf(Game.local(["cursor", 0], (x) => x + 1, word)).is<Move<string>>(true);
typeOf(Game.local(["shape"], () => ({ kind: "square", side: 1 }), word)).is<Move<string>>(true);
typeOf(Game.local(turn, (now) => (now === "red" ? "blue" : "red"), word)).is<Move<string>>(true);
// @ts-expect-error: no such colour
Game.local("turn", () => "green", word);
// @ts-expect-error: no such colour
Game.local(turn, () => "green", word);
// @ts-expect-error: no such key
Game.local(["players", who, "silver"], (n) => n, word);
// @ts-expect-error: the action runs on the whole state
Game.local("over", () => true, StateT.id<boolean>().get);

const earn = StateT.id<number>().modify((gold) => gold + 1);
typeOf(Game.zoom(["players", who, "gold"], earn)).is<Move<void>>(true);
// @ts-expect-error: one of the keys leads nowhere
Game.zoom(["players", who as Colour | "green", "gold"], earn);
// @ts-expect-error: a bag is no number
Game.zoom(["players", who, "bag"], earn);

typeOf(word.andThen(Game.get)).is<Move<Board>>(true);
typeOf(word.andThen(StateT.id<Board>().pure(1))).is<Move<number>>(true);
// @ts-expect-error: a function is for flatMap
word.andThen(() => word);
// @ts-expect-error: another state
word.andThen(earn);

const Open = StateT.result<{ depth: number }>();
type Opened<A, E> = ActionOf<typeof Open, A, E>;
declare const [late, lost]: [Opened<number, "late">, Opened<string, "lost">];
typeOf(late.andThen(lost)).is<Opened<string, "late" | "lost">>(true);
typeOf(Open.local("depth", (n) => n + 1, late)).is<Opened<number, "late">>(true);

export function nested<S extends { depth: number }, A>(action: Action<S, A>, depth: S["depth"]) {
  return StateT.id<S>().local("depth", () => depth, action) satisfies Action<S, A>;
}

// A generator method needs no `this:` annotation.
class Till {
  price = 4;
  *ring(count: number) {
    return (yield* late) * this.price * count;
  }
}
const sale = Open.gen(function* () {
  return yield* new Till().ring(2);
});
typeOf(sale()).is<Opened<number, "late">>(true);
