// Every rule about the spelling of a path. They take the platform, so that both can be tested anywhere.
import path, { type PlatformPath } from "node:path";

export function pathRules({ dirname, isAbsolute, relative, resolve, sep }: PlatformPath) {
  const withSlashes = (file: string): string => file.replaceAll(sep, "/");
  return {
    /** Whether a specifier names a file, and not a package or an alias. */
    isPath: (specifier: string): boolean =>
      isAbsolute(specifier) || /^(\.\.?(\/|$)|file:)/i.test(withSlashes(specifier)),

    /** Whether a path can only be that of a folder. */
    namesFolder: (specifier: string): boolean => /(^|\/)\.{0,2}$/.test(withSlashes(specifier)),

    isInstalled: (file: string): boolean => withSlashes(file).includes("/node_modules/"),

    isWithin(folder: string, file: string): boolean {
      const way = relative(folder, file);
      return way.split(sep)[0] !== ".." && !isAbsolute(way);
    },

    /** From the file's own folder up to the root. */
    *foldersAbove(file: string): Generator<string> {
      for (let [folder, last] = [dirname(file), file]; folder !== last; folder = dirname(last)) {
        yield (last = folder);
      }
    },

    /** TypeScript takes a backslash for a separator on any platform, and wants none in its input. */
    toTypeScript: (file: string): string => file.replaceAll("\\", "/"),

    fromTypeScript: (file: string): string => resolve(file),
  };
}

export const paths = pathRules(path);
