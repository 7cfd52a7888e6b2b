// Projects whose outcome under plain Node is the standard for `register`. A name that ends in `.X`,
// `.mX` or `.cX` is JavaScript in one copy of a project, and TypeScript in the other. Each project
// has one `main` file, which passes what it finds to `report`.
const MODULE = { "package.json": { type: "module" } };
const COMMONJS = { "package.json": { type: "commonjs" } };

const FORMAT = 'report(typeof this === "undefined" ? "module" : "commonjs");';
const detecting = (code) => ({ "main.X": `${code}\n${FORMAT}` });

const DUAL = {
  "node_modules/dual/package.json": {
    exports: { ".": { import: "./a.mjs", require: "./b.cjs" }, "./only": { import: "./a.mjs" } },
  },
  "node_modules/dual/a.mjs": 'export const kind = "imported";',
  "node_modules/dual/b.cjs": 'exports.kind = "required";',
  "node_modules/dual/hidden.js": "",
};

const META = `["node:fs", "./", ".", "./gone.js", "./other", "dual"].map((name) => import.meta.resolve(name))`;

export const LAYOUTS = {
  "no type, and no module syntax": detecting("var module, a = { import: 1, await: 2 };"),
  "no type, and an export": detecting("export {};"),
  "no type, and import()": detecting('import("node:fs");'),
  "no type, and import.meta in a function": detecting("() => import.meta.url;"),
  "no type, and await at the top": detecting("if (1) await 1;"),
  "no type, and for await": detecting("for await (const a of []);"),
  "no type, and await in a function": detecting("async () => await 1;"),
  "no type, and const module": detecting("const module = 1;"),
  "no type, and let in a pattern": detecting("let { a: [__dirname] } = { a: [] };"),
  "no type, and class exports": detecting("class exports {}"),
  "no type, and require in a block": detecting("{ const require = 1; }"),
  "the nearest package.json decides": {
    ...MODULE,
    "main.X": 'import "./old/a.X"; import "./b.cX"; import "./old/c.mX";',
    "old/package.json": {},
    "old/a.X": FORMAT,
    "b.cX": FORMAT,
    "old/c.mX": FORMAT,
  },
  "a package's type stops at node_modules": {
    ...MODULE,
    "main.X": 'import "./node_modules/loose/a.X";',
    "node_modules/loose/a.X": FORMAT,
  },
  "a folder named package.json": {
    ...MODULE,
    "main.X": 'import "./a/b.X";',
    "a/package.json/c": "",
    "a/b.X": FORMAT,
  },
  "a broken package.json": { "main.mX": 'import "./a/b.X";', "a/package.json": "{", "a/b.X": "" },
  "CommonJS is sloppy, and has no marks": {
    "main.mX": 'import a, { b } from "./a.cX"; report(Object.getOwnPropertyNames(a), b);',
    "a.cX": "exports.b = (function () { return this === globalThis; })();",
  },
  "a query makes another instance": {
    ...MODULE,
    "main.X": 'import "./a.X?one"; import "./a.X#two"; import "./a.X?one";',
    "a.X": "report(import.meta.url);",
  },
  "odd characters in a name": {
    ...MODULE,
    "main.X": 'import "./a%20%23%C3%A9.X"; import "./b.cX";',
    "a #é.X": "report(import.meta.filename);",
    "b.cX": 'require("./c#%41.cX");',
    "c#%41.cX": "report(__filename);",
  },
  "a link is followed to its real path": {
    ...MODULE,
    "main.X": 'import "./link/a.X"; import "./real/a.X";',
    "real/a.X": "report(import.meta.url);",
    link: { linkTo: "real" },
  },
  "conditions, under import and require": {
    ...DUAL,
    "main.mX": 'import { kind } from "dual"; import "./a.cX"; report(kind);',
    "a.cX": 'report(require("dual").kind);',
  },
  "a path that a package does not export": { ...DUAL, "main.mX": 'import "dual/hidden.js";' },
  "a missing file": { "main.mX": 'import "./gone.X";' },
  "a missing package": { "main.cX": 'require("gone");' },
  "an encoded slash": { "main.mX": 'import "./a%2Fb.X";', "a/b.X": "" },
  "#imports and the package's own name, beside aliases": {
    "package.json": {
      name: "me",
      type: "module",
      exports: { node: "./a.X", default: "./b.X" },
      imports: { "#a": { node: "./a.X", default: "./b.X" } },
    },
    "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./*"] } } },
    "main.X": 'import a from "#a"; import me from "me"; report(a, me);',
    "a.X": 'export default "node";',
    "b.X": 'export default "default";',
  },
  "a built-in module is not hidden by baseUrl": {
    "tsconfig.json": { compilerOptions: { baseUrl: "." } },
    "main.mX": 'import { sep } from "path"; report(sep);',
    "path.ts": "export const sep = 0;",
  },
  "JSON, with its attribute and without": {
    "main.mX": `import a from "./a.json" with { type: "json" }; report(a); await import("./b.json");`,
    "a.json": [1],
    "b.json": [2],
  },
  "a script imported as JSON": {
    "main.mX": 'await import("./a.mX", { with: { type: "json" } }).catch(() => report("refused"));',
    "a.mX": "",
  },
  "a data: URL": { "main.mX": 'import a from "data:text/javascript,export default 1"; report(a);' },
  "TypeScript does not hide what require would find": {
    ...COMMONJS,
    "main.X": 'report(require("./a"), require("./b"), require("./c"), require("d"));',
    "a.ts": "",
    "a/index.js": "module.exports = 1;",
    "b.ts": "",
    "b.json": "2",
    "c.tsx": "",
    "c/package.json": { main: "lib" },
    "c/lib.ts": "",
    "c/lib/index.js": "module.exports = 3;",
    "node_modules/d.ts": "",
    "node_modules/d/index.js": "module.exports = 4;",
  },
  "require adds an extension, finds an index, and takes `paths`": {
    ...COMMONJS,
    "main.X":
      'report(["./a", "./b", "./b/"].map((name) => require.resolve(name)), require.resolve("c", { paths: [__dirname + "/b"] }));',
    "a.X": "",
    "b/index.X": "",
    "b/node_modules/c/index.X": "",
  },
  "import.meta.resolve": {
    ...MODULE,
    ...DUAL,
    "main.X": `report(${META});`,
    "index.ts": "",
    "other.ts": "",
  },
  "a required module is an ES module": {
    ...DUAL,
    "main.cX": 'const a = require("./a.mX"); report(a, String(a[Symbol.toStringTag]));',
    "a.mX": `export { kind } from "dual/only"; export default ${META}; ${FORMAT}`,
  },
  "a required module that imports another": {
    ...DUAL,
    "main.cX": 'require("./a.mX");',
    "a.mX": `import { createRequire } from "node:module"; import { b } from "./b.mX";
const require = createRequire(import.meta.url), __dirname = import.meta.dirname;
report(b, __dirname, require("dual").kind, ${META}, import.meta === import.meta);`,
    "b.mX": "export const b = 1;",
    "index.ts": "",
  },
  "a module that is imported and required runs once": {
    "main.mX": 'import "./a.mX"; await import("./b.cX"); await import("./c.mX");',
    "a.mX": 'report("a");',
    "b.cX": 'require("./a.mX"); require("./c.mX");',
    "c.mX": 'report("c");',
  },
  "a required module names its module.exports": {
    "main.cX": 'report(require("./a.mX"));',
    "a.mX": 'const a = 1; export { a as "module.exports" };',
  },
  "a required module that awaits": { "main.cX": 'require("./a.mX");', "a.mX": "await 1;" },
  "cycles of both kinds": {
    "main.mX": 'import "./a.mX"; import "./b.cX"; report("main");',
    "a.mX": 'import "./main.mX"; report("a");',
    "b.cX": 'exports.early = 1; require("./c.cX"); exports.late = 2;',
    "c.cX": 'report({ ...require("./b.cX") });',
  },
};

/** These need `HOOKS`, registered before the package's own. */
export const HOOKED_LAYOUTS = {
  "a hook supplies a module": {
    ...COMMONJS,
    "main.mX": 'import a from "virtual:a.X"; import b from "virtual:b.cX"; report(a, b);',
  },
  "a hook edits a module's text": {
    "main.mX": 'import "./a.cX"; report("BEFORE");',
    "a.cX": 'report("BEFORE");',
  },
  "a hook gives another format": { "main.mX": 'import a from "./data.X"; report(a);' },
  "a hook refuses a name": { "main.mX": 'import "./banned";', "banned.X": "" },
  "a hook of require edits a module's text": {
    "main.cX": 'require("./a.X");',
    "a.X": 'report("EARLY");',
  },
};

export const HOOKS = {
  "first.mjs": `import Module from "node:module";
Module.register("./hooks.mjs", import.meta.url);
const load = Module._extensions[".js"];
for (const extension of [".js", ".ts"]) Module._extensions[extension] = (module, file) => {
  const { _compile } = module;
  module._compile = (text, ...rest) => {
    module._compile = _compile;
    return module._compile(text.replace("EARLY", "late"), ...rest);
  };
  load(module, file);
};`,
  "hooks.mjs": `import { readFileSync } from "node:fs";
const given = (format, source) => ({ format, source, shortCircuit: true });
export function resolve(name, context, next) {
  if (name === "./banned") throw Object.assign(new Error(), { code: "BANNED" });
  if (!/^virtual:|data\\./.test(name)) return next(name, context);
  return { url: new URL(name.replace(":", "-"), context.parentURL).href, shortCircuit: true };
}
export async function load(url, context, next) {
  if (url.includes("/virtual-a")) return given("module", "export default 1;");
  if (url.includes("/virtual-b")) return given("commonjs", "module.exports = 2;");
  if (url.includes("/data.")) return given("json", "[3]");
  const loaded = await next(url, context);
  const text = url.startsWith("file:") ? readFileSync(new URL(url), "utf8") : "";
  return text.includes("BEFORE") ? { ...loaded, source: text.replace("BEFORE", "after") } : loaded;
}`,
};
