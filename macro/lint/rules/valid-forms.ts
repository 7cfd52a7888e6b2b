import { reportBuildChecks } from "../build-checks.js";
import { defineRule } from "../tree.js";

export const validForms = defineRule("Show the errors that would stop the build", (context) => ({
  Program: () => reportBuildChecks(context, "error"),
}));
