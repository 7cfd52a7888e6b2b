// What a random program can touch. Its objects log all that is done to them, and each choice depends
// on how many came before, so a step that runs out of order shows.
const createRandom = require("./random.cjs");

const DISPOSE = Symbol.dispose ?? Symbol.for("Symbol.dispose");
/** `onMake` is told of each call of `make`. The worlds of one program share `templates`. */
module.exports = function createWorld(seed, { onMake, templates = [] } = {}) {
  const { below, chance, pick } = createRandom(seed);
  const log = [];
  const ids = new WeakMap();
  const closures = [];
  let turns = 12;
  let parts = 0;

  function show(value, depth = 4) {
    if (Object(value) !== value) return `${typeof value} ${String(value)}`;
    if (ids.has(value)) return ids.get(value);
    if (typeof value === "function")
      return `function ${Object.getOwnPropertyDescriptor(value, "name")?.value}`;
    // An engine's message quotes the source, which the expansion changes.
    if ("message" in value && "stack" in value) return value.name;
    // A template has one array of strings, however often it is evaluated.
    if (Array.isArray(value) && value.raw) {
      if (!templates.includes(value)) templates.push(value);
      return `template ${templates.indexOf(value)} ${value.raw}`;
    }
    const isCollection = value instanceof Map || value instanceof Set;
    if (isCollection) return `collection ${show([...value], depth)}`;
    const entries = depth > 0 ? Object.entries(value) : [];
    if (Array.isArray(value)) entries.push(["length", value.length]);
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

  /** A part of a state. It shows by its number until an edit copies it, and throws if changed in place. */
  const frozen = (part) => (ids.set(part, `part ${parts++}`), Object.freeze(part));

  const tools = {
    make: (id) => (onMake?.(id), record("make", id), anything()),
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
    thenable: (value) => ({
      then: (resolve, reject) => (
        record("then", value),
        chance(30) ? reject(spy()) : resolve(value)
      ),
    }),
    outcomeOf: (value) => (chance(70) ? { ok: true, value } : { ok: false, error: value }),
    stateOf: (p) =>
      Object.freeze({
        p,
        inner: frozen({ p: below(3) }),
        list: frozen([below(2), null, 5]),
        rows: frozen([frozen([1, 0]), frozen([]), frozen([2])]),
        map: new Map([[1, 2]]),
        set: new Set([1]),
      }),
    list(first) {
      const list = [first, anything(), anything()].slice(0, below(6));
      if (chance(25)) delete list[below(3)];
      return list;
    },
    collection: (first) =>
      chance(50)
        ? new Set([first, 2])
        : new Map([
            [1, first],
            [2, 3],
          ]),
    /** Gives `super` something to find. */
    adopt(object) {
      ids.set(object, "this");
      return Object.setPrototypeOf(object, spy());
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
