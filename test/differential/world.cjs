// What a random program can touch. Its objects log all that is done to them, and each choice depends
// on how many came before, so a step that runs out of order shows.
const createRandom = require("./random.cjs");

const DISPOSE = Symbol.dispose ?? Symbol.for("Symbol.dispose");

module.exports = function createWorld(seed) {
  const { below, chance, pick } = createRandom(seed);
  const log = [];
  const ids = new WeakMap();
  const closures = [];
  let turns = 12;

  function show(value, depth = 4) {
    // An error that was made a key or a text. As below, its message is left out.
    if (typeof value === "string") return `string ${value.replace(/(?<=Error): [^]*/, "")}`;
    if (Object(value) !== value) return `${typeof value} ${String(value)}`;
    if (ids.has(value)) return ids.get(value);
    if (typeof value === "function")
      return `function ${Object.getOwnPropertyDescriptor(value, "name")?.value}`;
    // An engine's message quotes the source, which the expansion changes.
    if ("message" in value && "stack" in value) return value.name;
    const entries = depth > 0 ? Object.entries(value) : [];
    return `{${entries.map(([key, inner]) => `${key}: ${show(inner, depth - 1)}`)}}`;
  }

  const record = (event, ...values) => log.push(`${event}(${values.map((value) => show(value))})`);
  const anything = () => (chance(65) ? spy() : pick([0, 1, "", null, undefined, undefined]));

  function iterator(owner, mayThrow) {
    let left = below(4);
    return {
      next: () => (record("next", owner), { done: left-- <= 0, value: anything() }),
      return() {
        record("close", owner);
        if (mayThrow && chance(20)) throw spy();
        return {};
      },
    };
  }

  function spy() {
    const special = {
      then: undefined,
      prototype: null,
      [Symbol.asyncIterator]: undefined,
      [Symbol.hasInstance]: (value) => (record("instanceof", self, value), chance(50)),
      [Symbol.toPrimitive]: (hint) => (record(hint, self), below(3)),
      [Symbol.iterator]: () => (record("iterate", self), iterator(self, false)),
    };
    const self = new Proxy(function () {}.bind(), {
      get(_, key) {
        if (Object.hasOwn(special, key)) return special[key];
        record("get", self, key);
        return key === "method" ? spy() : anything();
      },
      set: (_, key, value) => record("set", self, key, value),
      has: (_, key) => (record("has", self, key), chance(50)),
      deleteProperty: (_, key) => record("delete", self, key),
      ownKeys: () => (record("keys", self), ["own"]),
      getOwnPropertyDescriptor: () => ({ enumerable: true, configurable: true }),
      apply: (_, receiver, args) => (record("call", self, receiver, ...args), anything()),
      construct: (_, args) => (record("new", self, ...args), spy()),
    });
    ids.set(self, `#${log.length}`);
    return self;
  }

  const tools = {
    make: (id) => (record("make", id), anything()),
    box: (value) => (record("box", value), spy()),
    note: (value) => void record("note", value),
    keep: (closure, value) => (closures.push(closure), value),
    more: () => turns-- > 0 && chance(70),
    choose: (value) => (record("choose", value), below(3)),
    fails: () => chance(3),
    often: () => chance(40),
    pass: (value) => (record("pass", value), value),
    later(value) {
      const promise = chance(20) ? Promise.reject(spy()) : Promise.resolve(value);
      promise.catch(() => {});
      return promise;
    },
    items(value) {
      record("items", value);
      return { [Symbol.iterator]: () => iterator(value, true) };
    },
    resource: (value) => ({
      [DISPOSE]() {
        record("dispose", value);
        if (chance(15)) throw spy();
      },
    }),
  };

  /** Everything that was seen, once the program has ended. */
  const report = (outcome) => [...log, ...closures.map((read) => show(read())), show(outcome, 6)];
  return { tools, report };
};
