// Every base under test. `observe` turns a base value into plain data that can be compared.
import * as Either from "fp-ts/lib/Either.js";
import * as neverthrow from "neverthrow";
import { err, none, ok, some, StateT } from "state.macro/runtime";

const same = (value) => value;
const bindResult = (m, f) => (m.ok ? f(m.value) : m);

export const list = { name: "List", of: (a) => [a], flatMap: (m, f) => m.flatMap(f) };

export const writer = {
  name: "Writer",
  of: (value) => ({ value, log: [] }),
  flatMap(m, f) {
    const { value, log } = f(m.value);
    return { value, log: [...m.log, ...log] };
  },
};

const reader = { of: (a) => () => a, flatMap: (m, f) => (env) => f(m(env))(env) };

export const safe = {
  name: "neverthrow",
  of: neverthrow.ok,
  fail: neverthrow.err,
  unwrap: (m) => (m.isOk() ? ok(m.value) : err(m.error)),
};

const either = {
  of: Either.right,
  fail: Either.left,
  unwrap: (m) => (Either.isRight(m) ? ok(m.right) : err(m.left)),
};

/** `effect(n)` is a base value that does what is special about the base, for some `n`. */
const table = {
  id: { F: StateT.id(), of: same, flatMap: (m, f) => f(m), effect: same },
  option: {
    F: StateT.option(),
    of: some,
    flatMap: (m, f) => (m.some ? f(m.value) : m),
    effect: (n) => (n % 4 ? some(n) : none),
  },
  result: {
    F: StateT.result(),
    of: ok,
    flatMap: bindResult,
    effect: (n) => (n % 4 ? ok(n) : err(n)),
  },
  promise: {
    F: StateT.promise(),
    of: async (a) => a,
    flatMap: (m, f) => m.then(f),
    effect: async (n) => n,
  },
  asyncResult: {
    F: StateT.asyncResult(),
    of: async (a) => ok(a),
    flatMap: (m, f) => m.then((result) => bindResult(result, f)),
    effect: async (n) => (n % 4 ? ok(n) : err(n)),
  },
  List: { F: StateT.over(list)(), ...list, effect: (n) => [n, n + 1].slice(0, Math.abs(n) % 3) },
  Writer: { F: StateT.over(writer)(), ...writer, effect: (n) => ({ value: n, log: [n] }) },
  Reader: {
    F: StateT.over(reader)(),
    ...reader,
    effect: (n) => (env) => env + n,
    observe: (m) => m(1000),
  },
  neverthrow: {
    F: StateT.over(safe)(),
    of: safe.of,
    flatMap: (m, f) => m.andThen(f),
    effect: (n) => (n % 4 ? safe.of(n) : safe.fail(n)),
  },
  Either: {
    F: StateT.over(either)(),
    of: either.of,
    flatMap: Either.flatMap,
    effect: (n) => (n % 4 ? either.of(n) : either.fail(n)),
  },
};

export const bases = Object.entries(table).map(([name, base]) => ({
  observe: same,
  ...base,
  name,
}));
export const named = (...names) => bases.filter(({ name }) => names.includes(name));
export const builtIn = named("id", "option", "result", "promise", "asyncResult");
export const failing = named("option", "result", "asyncResult", "neverthrow", "Either");
