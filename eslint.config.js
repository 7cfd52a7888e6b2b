import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import stateMacro from "state.macro/eslint";
import typescript from "typescript-eslint";

/** Imports point one way: from the hosts to the expander, and from both to the transform. */
const neverImports = (folder, others) => ({
  files: [`${folder}/**`],
  rules: {
    "no-restricted-imports": ["error", { patterns: others.map((name) => `../**/${name}/**`) }],
  },
});

export default defineConfig(
  { ignores: ["**/{dist,target,coverage,out,.next}/", "fixtures/*/", "test/released/"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] },
  },
  neverImports("macro/expander", ["hosts", "lint"]),
  neverImports("macro/transform", ["expander", "hosts", "lint"]),
  neverImports("runtime", ["macro"]),
  { files: ["examples/**", "bench/**"], extends: [stateMacro.configs.recommended] },
  { files: ["test/**"], languageOptions: { globals: { ...globals.jest, ...globals.browser } } },
  { files: ["playground/**"], languageOptions: { globals: globals.browser } },
  { files: ["**/*.{cjs,cts}"], rules: { "@typescript-eslint/no-require-imports": "off" } },
);
