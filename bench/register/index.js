// How long a program takes to start under `register`, beside tsx on the same program written by hand.
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { reportTarget, timeEach } from "../measure.js";

const FUNCTIONS = 10;
const range = (length) => Array.from({ length }, (_, index) => index);

const TOOLS = {
  register: {
    hook: "state.macro/register",
    head: 'import { defineState } from "state.macro";\nconst { stateful, $ } = defineState<number[]>();',
    step: (n) => `export const step${n} = stateful((by: number) => $.state.push(by + ${n}));`,
  },
  tsx: {
    hook: "tsx",
    head: "",
    step: (n) => `export const step${n} = (state: number[], by: number) => state.push(by + ${n});`,
  },
};

/** Half the files are imported by a relative path, and half by an alias. */
function filesOf({ head, step }, type, count) {
  const module = `import "@/shared.js";\n${head}\n${range(FUNCTIONS).map(step).join("\n")}`;
  const imports = range(count).map(
    (n) => `import * as m${n} from "${n % 2 ? "@" : "."}/m${n}.js";`,
  );
  const calls = range(count).map((n) => `m${n}.step0(state, 1);`);
  const main = [...imports, "const state: number[] = [];", ...calls, "console.log(state.length);"];
  return {
    "package.json": JSON.stringify({ type }),
    "tsconfig.json": JSON.stringify({ compilerOptions: { paths: { "@/*": ["./*"] } } }),
    "shared.ts": "export {};",
    "main.ts": main.join("\n"),
    ...Object.fromEntries(range(count).map((n) => [`m${n}.ts`, module])),
  };
}

const scratch = fs.mkdtempSync(join(tmpdir(), "state-macro-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true }));
const packages = fileURLToPath(new URL("../../node_modules", import.meta.url));
fs.symlinkSync(packages, join(scratch, "node_modules"), "junction");

function starterOf(tool, type, count) {
  const cwd = fs.mkdtempSync(join(scratch, "project-"));
  for (const [name, text] of Object.entries(filesOf(tool, type, count))) {
    fs.writeFileSync(join(cwd, name), text);
  }
  // Both tools keep their cache in the temporary folder.
  const env = { ...process.env, TMPDIR: cwd, TEMP: cwd, STATE_MACRO_CACHE: "" };
  return () => {
    const printed = execFileSync(process.execPath, ["--import", tool.hook, "main.ts"], {
      cwd,
      env,
    });
    if (Number(printed) !== count) throw new Error(`${tool.hook} printed ${printed}`);
  };
}

for (const type of ["module", "commonjs"]) {
  for (const count of [1, 100]) {
    const starts = {
      register: starterOf(TOOLS.register, type, count),
      tsx: starterOf(TOOLS.tsx, type, count),
    };
    const show = ({ register, tsx }) => `${register.toFixed(0)} ms against ${tsx.toFixed(0)} ms`;
    const name = `${type}, ${count + 2} files`;
    console.log(
      `       ${name}, first start: ${show(await timeEach(starts, { warmUp: 0, rounds: 1 }))}`,
    );
    const times = await timeEach(starts, { warmUp: 1, rounds: 11 });
    reportTarget(`${name}, later starts (${show(times)})`, times.register / times.tsx, {
      atMost: 1.2,
    });
  }
}
