// Corners of the language where moving a bind out of its expression could change what code means.
// They are not fixtures, since lowering to ES5 or to strict CommonJS changes them too.
import { runCommonJs } from "../support/run.cjs";
import { normalize } from "../swc/support.cjs";
import { throughBabel, transforms } from "./hosts.cjs";

const scriptOf = (code) => `const { defineStateT } = require("state.macro");
const { StateT } = require("state.macro/runtime");
const P = StateT.result();
const { stateT, $ } = defineStateT(P);
const after = (effect) => P.pure(0).map((zero) => (effect(), zero));
function outcome(block, ...args) {
  try {
    const result = block(...args).eval(0);
    return result.ok ? result.value : "failed with " + result.error;
  } catch (error) {
    return error.name;
  }
}
${code}
exports.result = outcome(main);`;

const inBlock = (body) => `const main = stateT(() => { ${body} });`;

const CASES = [
  [
    "a method that has a `call` of its own is the one called",
    inBlock(`const api = { id: 4, send(n) { return this.id + n; } };
      api.send.call = () => "decoy";
      return [api.send($(P.pure(1))), api.send?.($(P.pure(2)))];`),
    [5, 6],
  ],
  [
    "a call under `with` keeps its receiver",
    inBlock(`const owner = { self() { return this; } };
      with (owner) return [self($(P.pure(1))), self?.($(P.pure(1))), self\`\${$(P.pure(1))}\`]
        .map((receiver) => receiver === owner);`),
    [true, true, true],
  ],
  [
    "a direct `eval` stays direct, and an indirect one indirect",
    inBlock(`const local = 1, text = P.pure("typeof local");
      return [eval($(text)), (eval)($(text)), eval?.($(text)), (0, eval)($(text))];`),
    ["number", "number", "undefined", "undefined"],
  ],
  [
    "an operand is read before `eval` assigns it",
    inBlock(`let n = 3; return [n, $(after(() => eval("n++"))), n];`),
    [3, 0, 4],
  ],
  [
    "an operand is read before `with` changes what it names",
    inBlock(`const n = 1, scope = { n: 2 }; with (scope) return n + $(after(() => scope.n++));`),
    2,
  ],
  [
    "a parameter is read before `arguments` assigns it",
    `function around(n) {
      const all = arguments;
      return stateT(() => n + $(after(() => (all[0] = 50))));
    }
    const main = around(5);`,
    5,
  ],
  [
    "a `catch` parameter is read before a `var` assigns it",
    `let main;
    try { throw 1; } catch (e) {
      const steps = (function* () { try { throw 7; } catch (n) {
        yield stateT(() => n + $(after(() => steps.next())));
        var n = 70;
      } })();
      main = steps.next().value;
    }`,
    7,
  ],
  [
    "a variable that has no value yet throws before the bind runs",
    inBlock(`const sum = late + $(P.fail("too far")); const late = 1; return sum;`),
    "ReferenceError",
  ],
  [
    "so does one that a hoisted function reads",
    `const early = outcome(make());
    const late = 1;
    function make() { return stateT(() => late + $(P.fail("too far"))); }
    ${inBlock("return early;")}`,
    "ReferenceError",
  ],
  [
    "so does one that a `switch` jumps past",
    inBlock(
      `switch (1) { case 0: const skipped = 1; case 1: return skipped + $(P.fail("too far")); }`,
    ),
    "ReferenceError",
  ],
  [
    "so does `this` before `super()`",
    `class Child extends Object {
      constructor() { return [outcome(stateT(() => [this, $(P.fail("too far"))]))]; }
    }
    ${inBlock("return new Child()[0];")}`,
    "ReferenceError",
  ],
  [
    "the right side of `for...of` cannot see past the loop's variable",
    `const row = [1]; ${inBlock("for (const row of $(P.pure(row))) return row;")}`,
    "ReferenceError",
  ],
  [
    "a string before a bind is no directive",
    inBlock(`"use strict", $(P.pure(1)); return (function () { return typeof this; })();`),
    "object",
  ],
  [
    "nor is a string after an erased kit",
    `function make() {
      const { stateful } = require("state.macro");
      "use strict";
      return typeof this;
    }
    ${inBlock("return make();")}`,
    "object",
  ],
  [
    "a function may share its name with a `var`, though a bind in a pattern wraps the body",
    inBlock(`const first = f(); function f() { return 1; } var f = () => 2;
      const { third = $(P.pure(3)) } = {};
      return [first, f(), third];`),
    [1, 2, 3],
  ],
  [
    "a failure that an exception replaced does not come back when `finally` returns",
    `const broken = stateT(() => { try { $(P.fail("stale")); } finally { throw new Error(); } });
    const plain = stateT(() => { try { $(broken()); } finally { return 1; } });
    const caught = stateT(() => { try { throw 0; } catch { $(broken()); } finally { return 2; } });
    ${inBlock("return [$(plain()), $(caught())];")}`,
    [1, 2],
  ],
  [
    "but `finally` cannot return from a failure",
    inBlock(`try { $(P.fail("it")); } finally { try { throw 0; } finally { return 1; } }`),
    "failed with it",
  ],
];

describe.each(CASES)("%s", (_, code, expected) => {
  const file = { input: scriptOf(code), isScript: true };

  test.each(transforms)("through $name", ({ transform }) => {
    const output = transform(file);
    expect(runCommonJs(output).result).toEqual(expected);
    if (transform === throughBabel) return;
    const byBabel = transform({ ...file, input: throughBabel(file) }, { plugin: null });
    expect(normalize(output)).toBe(normalize(byBabel));
  });
});
