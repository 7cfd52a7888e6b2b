// CommonJS that comes from a hook of `import` gets a cut-down `require`. So that hook gives a first
// line that hands the file to the real loader. The code after the line never runs, and is there for
// Node to find the names of the exports.
const START = 'return require("node:module")._';

/** `text` is for a file that an earlier hook made up or changed, which the loader cannot read. */
export function handOver(code: string, text: string | undefined): string {
  const call =
    text === undefined
      ? "load(__filename)"
      : `extensions[".cts"](module, __filename, ${JSON.stringify(text)})`;
  return `${START}${call};\n${code.replace(/^#!.*/, "")}`;
}

/** Node keeps what the hook gave, and offers it to the real loader as the file's text. */
export const isHandOver = (source: string): boolean => source.startsWith(START);
