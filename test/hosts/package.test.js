// The package as a user gets it: a tarball or a git URL, under npm or pnpm.
import { pathToFileURL } from "node:url";
import { checkout, emptyProject, filesOf, tarball } from "./support/project.js";

const FLAGS = ["--no-audit", "--no-fund"];
const { "main.ts": main, "machine.ts": machine } = filesOf("examples/stack-machine");
const newProject = () => emptyProject({ "main.ts": main, "machine.ts": machine });

const THROUGH_MACROS = `import { transformFileSync } from "@babel/core";
const options = { plugins: ["macros"], presets: ["@babel/preset-typescript"] };
console.log(transformFileSync("main.ts", options).code);`;

async function expectMainJob(project) {
  const { stdout: expanded } = await project.run("npx", [
    "--no",
    "state-macro",
    "expand",
    "main.ts",
  ]);
  expect(expanded).toContain("vm.push(_state, 10);");
  const { stdout } = await project.run("node", ["--import", "state.macro/register", "main.ts"]);
  expect(stdout).toBe("10! = 3628800, in 40 steps\n");
}

test("npm installs the tarball, with few packages and no install script", async () => {
  const project = newProject();
  await project.run("npm", ["install", ...FLAGS, "--strict-allow-scripts", tarball]);
  const installed = Object.values(JSON.parse(project.read("package-lock.json")).packages).slice(1);
  expect(installed.length).toBeLessThanOrEqual(25);
  expect(installed.filter(({ hasInstallScript }) => hasInstallScript)).toEqual([]);
  await expectMainJob(project);
});

test("npm installs from a git URL", async () => {
  const project = newProject();
  await project.run("npm", ["install", ...FLAGS, `git+${pathToFileURL(checkout)}`]);
  await expectMainJob(project);
});

test("pnpm installs the tarball, and babel-plugin-macros finds it", async () => {
  const project = newProject();
  const babel = ["@babel/core@7", "@babel/preset-typescript@7", "babel-plugin-macros@3"];
  await project.run("npx", ["--yes", "pnpm@10", "add", tarball, ...babel]);
  await expectMainJob(project);
  project.write({ "build.js": THROUGH_MACROS });
  expect((await project.run("node", ["build.js"])).stdout).toContain("vm.push(_state, 10);");
});

test("publint finds nothing", async () => {
  const publint = `${checkout}/node_modules/.bin/publint`;
  const { stdout } = await emptyProject().run("node", [publint, tarball, "--strict"]);
  expect(stdout).toContain("All good!");
});

test("arethetypeswrong finds nothing", async () => {
  const attw = `${checkout}/node_modules/.bin/attw`;
  // The two Wasm entries are not JavaScript, and so have no types.
  const wasm = ["--exclude-entrypoints", "swc-plugin", "swc-plugin/1.15"];
  const { stdout } = await emptyProject().run("node", [attw, tarball, ...wasm]);
  expect(stdout).toContain("No problems found");
});
