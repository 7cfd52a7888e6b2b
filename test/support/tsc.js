import { node } from "./node.js";

/** The installed compilers: TypeScript 5.9 and 7. */
export const COMPILERS = ["typescript", "typescript-7"];

export const CLEAN = { status: 0, stdout: "", stderr: "" };

export const typeCheck = (compiler, project) =>
  node([`node_modules/${compiler}/bin/tsc`, "-p", project]);
