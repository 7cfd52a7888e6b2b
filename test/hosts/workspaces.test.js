// Package managers that lay packages out in their own way.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { checkout, emptyProject, hostProject, tarball } from "./support/project.js";
import { rawDependency } from "./support/samples.js";
import { documented } from "./support/setup-page.js";

const SIZE = rawDependency["node_modules/raw/index.js"];
const page = (from) =>
  `import { size } from "${from}";\nexport default () => <p>{size([1, 2])}</p>;`;

const hosts = hostProject();
const versionsOf = (...names) =>
  Object.fromEntries(names.map((name) => [name, hosts.versionOf(name)]));
const pnpm = (project, ...args) => project.run("node", [hosts.binOf("pnpm"), ...args]);

test("pnpm installs from a git URL", async () => {
  const { stdout: commit } = await hosts.run("git", ["-C", checkout, "rev-parse", "HEAD"]);
  const source = `${pathToFileURL(checkout)}#${commit.trim()}`;
  const [[file, line]] = Object.entries(documented("Installing"));
  const project = emptyProject({
    [file]: line.replace("URL#COMMIT", source),
    "size.js": `${SIZE}console.log(size([1]));`,
  });
  await pnpm(project, "add", `git+${source}`);
  const { stdout } = await project.run("node", ["--import", "state.macro/register", "size.js"]);
  expect(stdout).toBe("1\n");
});

test("Next takes its configuration from another package of a pnpm workspace", async () => {
  const project = emptyProject({
    "pnpm-workspace.yaml": "packages: [site, shared]",
    "shared/package.json": {
      name: "shared",
      type: "module",
      dependencies: { "state.macro": `file:${tarball}` },
    },
    "shared/size.js": SIZE,
    "shared/next.js": `import { withStateMacro } from "state.macro/next";
export default withStateMacro({ transpilePackages: ["shared"] });`,
    "site/package.json": {
      name: "site",
      dependencies: { shared: "workspace:*", ...versionsOf("next", "react", "react-dom") },
    },
    "site/next.config.mjs": 'export { default } from "shared/next.js";',
    "site/pages/index.jsx": page("shared/size.js"),
  });
  await pnpm(project, "install", "--no-frozen-lockfile", "--prefer-offline");
  await pnpm(project, "--dir", "site", "exec", "next", "build");
  expect(project.read("site/.next/server/pages/index.html")).toContain("<p>2</p>");
});

test("SWC and Next run under Yarn Plug'n'Play", async () => {
  const packages = versionsOf("next", "react", "react-dom", "@swc/core");
  const project = emptyProject({
    "package.json": { dependencies: { "state.macro": "file:./macro.tgz", ...packages } },
    "macro.tgz": readFileSync(tarball),
    "yarn.lock": "",
    "size.js": SIZE,
    "pages/index.jsx": page("../size.js"),
    "next.config.mjs":
      'import { withStateMacro } from "state.macro/next";\nexport default withStateMacro();',
    "swc.cjs": `const jsc = { target: "es2022", experimental: { plugins: [[require.resolve("state.macro/swc-plugin"), {}]] } };
console.log(require("@swc/core").transformFileSync("size.js", { jsc }).code);`,
  });
  const registry = (await project.run("npm", ["config", "get", "registry"])).stdout.trim();
  const env = {
    YARN_ENABLE_IMMUTABLE_INSTALLS: "0",
    YARN_NPM_REGISTRY_SERVER: registry,
    YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
  };
  const yarn = (...args) =>
    project.run("node", [hosts.binOf("@yarnpkg/cli-dist", "yarn"), ...args], env);
  await yarn("install");
  expect((await yarn("node", "swc.cjs")).stdout).toContain("_state.length");
  await yarn("next", "build", "--webpack");
  expect(project.read(".next/server/pages/index.html")).toContain("<p>2</p>");
});
