// What a person reads: the text of type errors, and declaration files.
import { readFileSync } from "node:fs";
import { folderWith } from "../support/node.js";
import { COMPILERS, typeCheck } from "../support/tsc.js";

const WRONG = {
  state: "StateT.result<boolean, string>().get",
  error: "StateT.result<number, Date>().get",
  base: "StateT.option<number>().get",
};

const BINDS = Object.entries(WRONG).flatMap(([part, action]) => [
  { part, code: `stateT(() => $(${action}));` },
  { part, code: `stateT(function* () { yield* ${action}; });` },
  { part, code: `slow(async () => bind(${action}));` },
  { part, code: `slow(async function* () { yield* ${action}; });` },
]);

const SOURCE = `import { defineStateT } from "state.macro";
import { type Action, StateT } from "state.macro/runtime";
const { stateT, $ } = defineStateT(StateT.result<number, string>());
const { stateT: slow, $: bind } = defineStateT(StateT.asyncResult<number, string>());
${BINDS.map(({ code }) => code).join("\n")}

export type Json = string | number | Json[];
export const value = stateT((): Json => 1);

const { stateT: listing, $: list } = defineStateT(StateT.id<{ items?: readonly Json[]; seen?: Set<1> }>());
export const parts = listing(() => [(list.edit.items ??= []), (list.edit.seen ??= new Set())]);

// With its type written out, a generic block in a generic function keeps \`T\` to itself under 5.9.
function pairing<T>(first: T): <U>(second: U) => Action<T, readonly [T, U]> {
  const { stateT } = defineStateT(StateT.id<T>());
  return stateT(<U,>(second: U) => [first, second] as const);
}
export const pair: readonly [string, number] = pairing("a")(1).eval("state");`;

describe.each(COMPILERS)("%s", (compiler) => {
  const compilerOptions = { strict: true, module: "nodenext", declaration: true, types: [] };
  const folder = folderWith({
    "a.mts": SOURCE,
    "tsconfig.json": JSON.stringify({ compilerOptions }),
  });
  const errors = typeCheck(compiler, folder)
    .stdout.trim()
    .split(/\n(?=\S)/);

  test("only the wrong binds are errors", () => expect(errors).toHaveLength(BINDS.length));

  test.each(BINDS)("$code names the $part in three lines", (bind) => {
    const error = errors[BINDS.indexOf(bind)];
    const named = error.matchAll(/(?:"~action"\]?\.|has the wrong )(\w+)/g);
    expect(new Set(Array.from(named, ([, part]) => part))).toEqual(new Set([bind.part]));
    expect(error.split("\n").length).toBeLessThanOrEqual(3);
  });

  test("a block keeps the alias of a union", () => {
    expect(readFileSync(`${folder}/a.d.mts`, "utf8")).toMatch(
      /value: .*Action<number, Json, string/,
    );
  });
});
