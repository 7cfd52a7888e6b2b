import { folderWith, node, root } from "../support/node.js";

// Ours comes first, where a configuration that turned other rules off would be overridden.
const CONFIG = `import stateMacro from "state.macro/eslint";
import typescript from "typescript-eslint";
export default [
  stateMacro.configs.recommendedTypeChecked,
  { files: ["**/*.ts"], processor: "state-macro/forms" },
  ...typescript.configs.strictTypeChecked,
  { languageOptions: { parserOptions: { projectService: true } }, rules: { "require-yield": "error", "no-control-regex": "error" } },
];`;

const compilerOptions = {
  target: "esnext",
  module: "nodenext",
  types: ["node"],
  strict: true,
  noUncheckedIndexedAccess: true,
  allowImportingTsExtensions: true,
  jsx: "preserve",
  noEmit: true,
};

/** Runs ESLint on a new project, and gives each file's messages by its name. */
export function lint(files, config = CONFIG) {
  const cwd = folderWith({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "eslint.config.js": config,
    ...files,
  });
  const eslint = `${root}/node_modules/eslint/bin/eslint.js`;
  const args = [eslint, "--format", "json", ...Object.keys(files)];
  const { stdout, stderr } = node(args, { cwd, maxBuffer: Infinity });
  expect(stderr).toBe("");
  return Object.fromEntries(
    JSON.parse(stdout).map(({ filePath, messages }) => [filePath.slice(cwd.length + 1), messages]),
  );
}

export const isOurs = ({ ruleId }) => ruleId === null || ruleId.startsWith("state-macro/");

/** The line that a suggestion's edit starts on, after the edit. */
export function edited(source, { fix: { range, text } }) {
  const before = source.slice(source.lastIndexOf("\n", range[0] - 1) + 1, range[0]);
  return `${before}${text}${/.*/.exec(source.slice(range[1]))}`.replace(/ \/\/.*/, "").trim();
}
