import { loadNow, packagePath } from "./package-paths.cjs";

interface PnpApi {
  resolveVirtual(path: string): string | null;
}

/** The path of a Wasm build, such as "swc-plugin/1.15", in a form that native code can open. */
export function wasmFile(build: string): string {
  const path = packagePath(`${build}/state_macro.wasm`);
  if (!process.versions.pnp) return path;
  // Yarn gives a package that has peers a path that exists only inside Node.
  return loadNow<PnpApi>("pnpapi").resolveVirtual(path) ?? path;
}
