// Random files that use the macro, with a semicolon and a line break after each statement.
const { dollarBody } = require("../differential/programs.cjs");

const directives = ({ below, pick }) =>
  Array.from({ length: below(3) }, () => pick(['"use strict";\n', "'use memo';\n"])).join("");

/** Statements and expressions that put a form next to every kind of token. */
function bodyAround(forms, erased, random) {
  const { below, chance, pick } = random;

  function expression(depth) {
    const e = () => (depth > 0 ? expression(depth - 1) : pick(LEAVES));
    if (chance(50)) return pick(forms)(e);
    return pick([
      e,
      () => `(${e()} ${pick(OPERATORS)} ${e()})`,
      () => `(${pick(["typeof", "void", "+", "-", "!"])} ${e()})`,
      () => `(${pick(["++", "--"])} a ${pick(OPERATORS)} ${e()})`,
      () => `(a ${pick(["++", "--", "!"])} ${pick(OPERATORS)} ${e()})`,
      () => `(${e()} ? ${e()} : ${e()})`,
      () => `(${e()} as T)`,
      () => `[${e()}, ... ${e()}]`,
      () => `\`a\${${e()}}b\n  c\``,
    ])();
  }

  function statement(depth) {
    const e = () => expression(2);
    const inner = () => (depth > 0 ? statement(depth - 1) : `${e()};`);
    return pick([
      () => `${e()};`,
      () => `${e()};`,
      () => `${pick(forms)(e)} ${pick(OPERATORS)} ${e()};`,
      () => `${pick(["return", "throw", "a ="])} ${e()};`,
      () => `if (${e()}) { ${inner()}\n} else ${inner()}`,
      () => `for (const c of ${e()}) ${inner()}`,
      () => `switch (${e()}) { case ${e()}: ${inner()}\ndefault: ${inner()}\n}`,
      () => `{\n${statements(depth - 1)}}`,
    ])();
  }

  function statements(depth) {
    const list = Array.from({ length: 1 + below(3) }, () => statement(depth));
    if (chance(50)) list.splice(below(list.length + 1), 0, pick(erased));
    return list.map((text) => `${text}\n`).join("");
  }

  return directives(random) + statements(2);
}

const LEAVES = ["a", "b", "1.", ".5", "/r/", "'s'", "`t`", "[]", "a!", "this"];
const OPERATORS = ["+", "-", "*", "/", "<", "==", "in", "instanceof", "&&"];

const THREADING_FORMS = [
  () => "$.state",
  (e) => `$(step)(${e()})`,
  (e) => `$(a.b)(${e()}, ${e()})`,
  () => "$(step)",
  (e) => `aliased(${e()})`,
  (e) => `withState(${e()}, () => ${e()})`,
  (e) => `withState(${e()}, function () { return ${e()}; })`,
  (e) => `stateful(async (c) => ${e()})`,
  (e) => `stateful(c => ${e()})`,
  (e) => `stateful(function () { return ${e()}; })`,
  (e) => `consumer(() => ${e()})`,
];

function threadingFile(random) {
  const body = () => bodyAround(THREADING_FORMS, ["const unused = $.alias(note);"], random);
  return `${directives(random)}import { defineState } from "state.macro";
const { stateful, withState, consumer, $ } = defineState();
const aliased = $.alias(step);
[a] = b;
import { step, note } from "./library.js";
export function main(a) {
${directives(random)}withState(a, () => $.state);
withState(a);
${body().replace(/^(["']use .*\n)*/, "")}}
export const other = stateful((a) => {
${body()}});
const { stateful: spare } = defineState();
`;
}

const MONADIC_FORMS = [
  (e) => `$(step(${e()}))`,
  (e) => `$(P.pure(${e()}))`,
  () => "$(ready)",
  () => "$(ready.map((c) => c).orElse(() => step(b)))",
  () => "$(P.get)",
];

function monadicFile(random, seed) {
  const isAsync = random.chance(30);
  const body = random.chance(50)
    ? directives(random) + dollarBody(seed, isAsync)
    : bodyAround(MONADIC_FORMS, ["$(ready);"], random);
  return `${directives(random)}import { defineStateT } from "state.macro";
import { P, step, plain, boxed, nested, library, ready } from "./library.js";
const { stateT, $ } = defineStateT(P${random.chance(20) && !isAsync ? ", { deep: true }" : ""});
export const main = stateT(${isAsync ? "async " : ""}(parameter) => {
${body}
});`;
}

module.exports = { monadicFile, threadingFile };
