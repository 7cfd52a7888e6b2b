// state.macro/debug under Vitest and in Chromium. test/debug covers Node and Jest.
import { pathToFileURL } from "node:url";
import { expectStacks, lineBy, program } from "../debug/marks.js";
import { withPage } from "./support/browser.js";
import { hostProject } from "./support/project.js";

const config = (rest) => `import stateMacro from "state.macro/vite";
  export default { plugins: [stateMacro()], ${rest} };`;

test("Vitest reports an origin at the user's lines", async () => {
  const project = hostProject({
    "vite.config.js": config(""),
    "program.ts": program,
    "origins.test.js": `import { test } from "vitest";
      import { stacks } from "./program.ts";
      for (const [name, { stack, lines }] of Object.entries(await stacks())) {
        test(JSON.stringify([name, lines]), () => {
          throw Object.assign(new Error("nope"), { stack });
        });
      }`,
    // Vitest applies source maps as it reports an error.
    "reporter.js": `import { writeFileSync } from "node:fs";
      const seen = {};
      export default class {
        onTestCaseResult(test) {
          const [name, lines] = JSON.parse(test.name);
          const frames = test.result().errors[0].stacks;
          const stack = frames.map((f) => \`\\n    at \${f.method} (\${f.file}:\${f.line}:\${f.column})\`);
          seen[name] = { lines, stack: stack.join("") };
          writeFileSync("seen.json", JSON.stringify(seen));
        }
      }`,
  });
  await project.attempt("vitest", ["run", "--reporter", "./reporter.js"]);
  expectStacks(JSON.parse(project.read("seen.json")));
});

test("in Chromium, a minified bundle's stacks have only the user's frames", async () => {
  const lib = `lib: { entry: "program.ts", name: "program", formats: ["iife"], fileName: () => "out.js" }`;
  const project = hostProject({
    "vite.config.js": config(`build: { sourcemap: true, ${lib} }`),
    "program.ts": program,
    "page.html": '<script src="dist/out.js"></script>',
  });
  await project.run("vite", ["build"]);
  const { href } = pathToFileURL(project.path("page.html"));
  const seen = await withPage(href, (page) => page.evaluate("program.stacks()"));
  expectStacks(seen, lineBy(project.read("dist/out.js.map")));
});
