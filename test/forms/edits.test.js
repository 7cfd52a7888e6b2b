import fc from "fast-check";
import { produce } from "immer";
import { deepFreeze, KITS, load } from "./support.js";

// `structuredClone` would give objects of Node's realm, which take the slow way of copying here.
function clone(value) {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Map) return new Map(Array.from(value, ([key, part]) => [key, clone(part)]));
  if (value instanceof Set) return new Set(value);
  if (Array.isArray(value)) return value.map(clone);
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, clone(part)]));
}

/** Text that tells apart all that matters: holes, -0, bigints, and the order of keys. */
function show(value) {
  if (typeof value !== "object" || value === null) {
    return Object.is(value, -0) ? "-0" : `${typeof value} ${String(value)}`;
  }
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  const entries = tag === "Map" || tag === "Set" ? [...value.entries()] : Object.entries(value);
  return `${tag} ${value.length} {${entries.map(([key, part]) => `${key}: ${show(part)}`)}}`;
}

const small = fc.integer({ min: -2, max: 4 });
const numbers = fc.array(small, { maxLength: 4 });
const plainRecord = (fields) => fc.record(fields, { noNullPrototype: true });
const leaf = {
  n: fc.oneof(small, fc.constantFrom(null, "7", 2n)),
  list: numbers,
  map: numbers.map((keys) => new Map(keys.map((key) => [key, { key }]))),
  set: numbers.map((items) => new Set(items)),
};
const states = plainRecord({
  ...leaf,
  rows: fc.array(plainRecord(leaf), { minLength: 1, maxLength: 2 }),
  inner: plainRecord({ ...leaf, inner: plainRecord(leaf) }),
});

const OPERATORS = "= += -= *= /= %= **= &= |= ^= <<= >>= >>>= &&= ||= ??=".split(" ");
const CALLS = {
  list: "push(#, #);pop();shift();unshift(#);splice(#, #, #);sort();sort((a, b) => b - a);reverse();fill(#, #);copyWithin(#, #)",
  map: "set(#, { key: # });delete(#);clear()",
  set: "add(#);delete(#);clear()",
};
const owners = fc.constantFrom([], ["inner"], ["inner", "inner"], ["rows", 0], ["rows", 1]);
const places = fc.constantFrom(
  ["n"],
  ["n"],
  ["fresh"],
  ["list", 0],
  ["list", 5],
  ["list", "length"],
);
const changes = fc.oneof(
  fc.tuple(places, fc.constantFrom(...OPERATORS.map((operator) => `@ ${operator} #`))),
  fc.tuple(places, fc.constantFrom("@++", "@--", "++@", "--@", "delete @")),
  fc.tuple(fc.constant(["list"]), fc.constantFrom("@ = [#, #]", "@ ??= []", "delete @")),
  ...Object.entries(CALLS).map(([key, calls]) =>
    fc.tuple(fc.constant([key]), fc.constantFrom(...calls.split(";").map((call) => `@.${call}`))),
  ),
);

/** A statement is a path, a form whose `@` is that path and whose `#` are operands, and how to spell those. */
const statements = fc
  .tuple(owners, changes, fc.array(fc.tuple(small, fc.nat(2)), { minLength: 7, maxLength: 7 }))
  .map(([owner, [place, form], picks]) => ({ path: [...owner, ...place], form, picks }));

/** Keys and operands are literals, or are noted as they are evaluated, by a call or by a bind. */
function write({ path, form, picks }, root, bind) {
  let next = 0;
  const spell = (value, way) =>
    [value, `note(${value})`, bind(`F.pure(${value}).map(note)`, `note(${value})`)][way];
  const keys = path.map((key) => {
    const [, way] = picks[next++];
    return way === 0 && typeof key === "string"
      ? `.${key}`
      : `[${spell(JSON.stringify(key), way)}]`;
  });
  return form.replace("@", () => root + keys.join("")).replace(/#/g, () => spell(...picks[next++]));
}

/** Each statement on a `structuredClone`, in place. One that throws leaves the state as it was. */
function inPlace(program, start) {
  let state = start;
  return program.map((statement) => {
    const [copy, notes] = [structuredClone(state), []];
    const code = write(statement, "state", (_bound, plain) => plain);
    const note = (value) => (notes.push(value), value);
    try {
      const value = new Function("state", "note", `"use strict"; return ${code}`)(copy, note);
      return { value: show(value), state: show((state = copy)), notes };
    } catch ({ name }) {
      return { thrown: name, state: show(state) };
    }
  });
}

/** The paths of the parts that lie off `path` and are not the very same in both states. */
function unshared(before, after, [key, ...rest], at = "") {
  if (key === undefined || Object(before) !== before) return [];
  const others = key === "length" ? [] : Object.keys(before).filter((name) => name !== String(key));
  return [
    ...others
      .filter((name) => !Object.is(before[name], after[name]))
      .map((name) => `${at}.${name}`),
    ...unshared(before[key], after[key], rest, `${at}.${key}`),
  ];
}

describe.each(KITS)("in a $name block", (kit) => {
  const block = (body) => `stateT(${kit.head} (note) { ${body} })`;

  test("edits do what the same statements do in place, and share all that is off their path", () => {
    const programs = fc.array(statements, { minLength: 12, maxLength: 12 });
    const property = fc.asyncProperty(
      programs,
      fc.array(states, { minLength: 3, maxLength: 3 }),
      async (program, starts) => {
        const blocks = program.map((one) => block(`return ${write(one, "$.edit", kit.bind)};`));
        const { F, run, edits } = load(kit, `export const edits = [${blocks}];`);
        for (const start of starts) {
          // One run for all, since an edit remembers the copies that the edits before it made.
          const steps = F.traverse(edits, (edit, index) => {
            const notes = [];
            const ending = edit((value) => (notes.push(value), value))
              .map((value) => ({ value: show(value), notes }))
              .catchThrown(({ name }) => F.pure({ thrown: name }));
            return F.sequence([F.gets(deepFreeze), ending, F.get]).map(([before, end, after]) => {
              expect(unshared(before, after, program[index].path)).toEqual([]);
              return { ...end, state: show(after) };
            });
          });
          const { value } = await run(steps, clone(start));
          expect(value[1]).toEqual(inPlace(program, start));
        }
      },
    );
    return fc.assert(property, { seed: 23 + KITS.indexOf(kit), numRuns: 10 });
  });

  const { F, run, ...blocks } = load(
    kit,
    `const bump = ${block("$.edit.n += 10; return 1;")};
    export const late = ${block(`$.edit.n += ${kit.bind("bump()")};`)};
    export const failing = ${block(`$.edit.list.push(1, ${kit.bind('F.fail("no")')});`)};
    export const throwing = ${block("try { $.edit.list.sort(note); } catch {}")};
    export const whole = ${block("$.edit += 1; $.edit++; $.edit ||= 9; $.modify((n) => n * 2);")};
    export const wholeList = ${block("return $.edit.push(2);")};
    export const modify = ${block("$.modify(note);")};`,
  );
  const stateAfter = async (action, state) => (await run(action, deepFreeze(state))).value[0];

  test("the state is read after the right side has run", async () => {
    expect(await stateAfter(blocks.late(), { n: 0 })).toEqual({ n: 11 });
  });

  test("an operand that fails, or a method that throws, changes nothing", async () => {
    const state = { list: [3, 2, 1] };
    expect(await stateAfter(blocks.failing().recover(F.get), state)).toBe(state);
    expect(await stateAfter(blocks.throwing(JSON.parse.bind(null, "")), state)).toBe(state);
  });

  test("the whole state can be edited or modified", async () => {
    expect(await stateAfter(blocks.whole(), 1)).toBe(6);
    expect(await stateAfter(blocks.wholeList(), [1])).toEqual([1, 2]);
    const recipe = produce((draft) => void draft.n++);
    expect(await stateAfter(blocks.modify(recipe), { n: 1 })).toEqual({ n: 2 });
  });
});

test.each(OPERATORS)("%s gives what it gives on a variable", (operator) => {
  const source = `export const apply = stateT((operand) => ($.edit ${operator} operand));`;
  const { apply } = load(KITS[0], source);
  const onVariable = new Function("n", "operand", `return n ${operator} operand`);
  for (const n of [-7, 0, "7", null]) {
    expect(apply(2).run(n).value).toEqual([onVariable(n, 2), onVariable(n, 2)]);
  }
});

describe("unusual states and keys", () => {
  const { set, setIn, push, modify } = load(
    KITS[0],
    `export const set = stateT((key, value) => { $.edit.part[key] = value; });
    export const setIn = stateT((key) => { $.edit.part[key].polluted = true; });
    export const push = stateT(() => { $.edit.part.push(1); });
    export const modify = stateT((f) => $.modify(f));`,
  );

  test.each(["__proto__", ["__proto__"], "constructor", "toString"])("%j is an own key", (key) => {
    const { part } = set(key, { a: 1 }).exec({ part: {} }).value;
    expect(Object.entries(part)).toEqual([[String(key), { a: 1 }]]);
    expect(Object.getPrototypeOf(part)).toBe(Object.prototype);
    expect(setIn(key).exec({ part }).value.part[key]).toEqual({ a: 1, polluted: true });
    expect(() => setIn(key).exec({ part: {} })).toThrow(
      /^\$\.edit\.part.\w+]?: expected an object/,
    );
  });

  test("a copy keeps symbols, hidden properties and a null prototype", () => {
    const symbol = Symbol();
    const old = Object.create(null, { hidden: { value: 1 }, [symbol]: { value: 2 } });
    const { part } = set("a", 3).exec({ part: old }).value;
    expect([Object.getPrototypeOf(part), part.hidden, part[symbol]]).toEqual([null, 1, 2]);
    expect(Object.keys(part)).toEqual(["a"]);
  });

  test("an array keeps a property that an edit gave it", () => {
    const { part } = set("label", "x").andThen(push()).exec({ part: [] }).value;
    expect({ ...part }).toEqual({ 0: 1, label: "x" });
  });

  test.each([
    ["expected an object here, but got undefined", set("a", 1), undefined],
    ["this part is a class instance", set("a", 1), new (class Point {})()],
    ["this part is a class instance", push(), new (class Stack extends Array {})()],
    ["this part is a class instance", push(), new (class Cache extends Map {})()],
    [
      "this part has a getter or setter, b",
      set("a", 1),
      Object.defineProperty({}, "b", { get: () => 1 }),
    ],
    ["this part is not an array, a Map or a Set", push(), { push() {} }],
    ["this part has no push", push(), new Set()],
  ])("a TypeError names the path: %s", (message, action, part) => {
    expect(() => action.run({ part })).toThrow(TypeError);
    expect(() => action.run({ part })).toThrow(`$.edit.part: ${message}`);
  });

  test("$.modify takes only a function", () => {
    expect(() => modify(1).run(0)).toThrow("$.modify: expected a function");
  });
});
