import { defineStateT } from "state.macro";
import { enableDebugging } from "state.macro/debug";
import { ref, StateT } from "state.macro/runtime";

const P = StateT.result();
const App = StateT.asyncResult();
const { stateT, $ } = defineStateT(P);

const early = ref([]);
let disable;
beforeEach(() => void (disable = enableDebugging({ freeze: true })));
afterEach(() => disable());

const push = (state) => (state.items.push(1), state);
const fresh = () => ({ items: [] });

test.each([
  ["the first state", (F) => F.modify(push)],
  ["a state that was put", (F) => F.put(fresh()).andThen(F.gets(push))],
  ["a part that zoom gives", (F) => F.put({ part: fresh() }).andThen(F.zoom("part", F.gets(push)))],
  ["what local makes", (F) => F.local("items", () => [], F.gets(push))],
])("a change in place to %s throws", async (_, make) => {
  expect(() => make(P).run(fresh())).toThrow("not extensible");
  await expect(make(App).run(fresh())).rejects.toThrow("not extensible");
  await expect(App.all([make(App)]).run(fresh())).rejects.toThrow("not extensible");
});

test("edits work, and their results are frozen", () => {
  const add = stateT((item) => {
    $.edit.items.push(item);
    $.edit.items[0].count++;
  });
  const { value } = add({ count: 0 })
    .andThen(add({ count: 5 }))
    .exec(fresh());
  expect(value).toEqual({ items: [{ count: 2 }, { count: 5 }] });
  expect([value, value.items, ...value.items].every(Object.isFrozen)).toBe(true);
});

test("instances, functions, refs and what they hold are left alone", () => {
  class Account {
    entries = [];
  }
  const alone = [new Account(), new Map(), new Uint8Array(1), () => {}, ref({}), early, Math];
  const likeRef = { value: 1 };
  P.get.run({ alone, likeRef });
  expect([...alone, alone[0].entries, early.value].filter(Object.isFrozen)).toEqual([]);
  expect(Object.isFrozen(likeRef)).toBe(true);
  expect(ref(1)).toStrictEqual(likeRef);
});

test("it copes with cycles, long chains, getters and parts that were frozen shallowly", () => {
  const last = Object.create(null);
  let chain = last;
  for (let i = 0; i < 50_000; i++) chain = { chain };
  const get = jest.fn();
  const state = Object.defineProperty({ shallow: Object.freeze([chain]) }, "lazy", { get });
  state.self = state;
  P.get.run(state);
  expect(Object.isFrozen(last)).toBe(true);
  expect(get).not.toHaveBeenCalled();
});

test("a part is looked at once, however many states share it", () => {
  const ownKeys = jest.fn(Reflect.ownKeys);
  const [, first] = P.get.run({ shared: new Proxy({}, { ownKeys }), n: 0 }).value;
  ownKeys.mockClear();
  const step = P.modify((state) => ({ ...state, n: state.n + 1 }));
  expect(P.sequence([step, step, step]).exec(first).value.n).toBe(3);
  expect(ownKeys).not.toHaveBeenCalled();
});

test("nothing is frozen without the option", () => {
  disable();
  disable = enableDebugging();
  expect(P.modify(push).exec(fresh()).value).toEqual({ items: [1] });
});
