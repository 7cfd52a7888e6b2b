import { reportBuildChecks } from "../build-checks.js";
import { defineRule } from "../tree.js";

export const noMistakes = defineRule("Show the warnings that the build would print", (context) => ({
  Program: () => reportBuildChecks(context, "warning"),
}));
