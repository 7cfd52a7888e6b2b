// CommonJS in both builds, which is the one way for both to know where they are.
import { join } from "node:path";

/** The absolute path of a file in this package. */
export function packagePath(file: string): string {
  return join(__dirname, "../../../../..", file);
}

/** The version of this package. */
export function packageVersion(): string {
  return loadNow<{ version: string }>(packagePath("package.json")).version;
}

/** The absolute path of a module in macro/hosts, for a host that loads it with `require`. */
export function hostModule(name: string): string {
  return packagePath(`dist/cjs/macro/hosts/${name}.js`);
}

/** Loads a module when it is first needed, without waiting for a promise. */
export function loadNow<T>(id: string): T {
  return require(id) as T;
}
