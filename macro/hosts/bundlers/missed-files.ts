// Expansion removes the macro's import. So a file that still has it went around the macro, and would
// throw when it ran: the build fails instead.

export const MACRO = "state.macro";

export function missedFile(file: string): string {
  return (
    `state.macro: ${file} imports the macro, but was not expanded. ` +
    "Either it is not a JavaScript or TypeScript file, or another plugin took it first. " +
    "Move its blocks to a .js or .ts file, or put the macro's plugin before the other."
  );
}

interface Hook<Args extends unknown[]> {
  tap(name: string, listener: (...args: Args) => void): void;
}

interface Request {
  request: string;
  contextInfo: { issuer: string };
}

/** The parts that webpack and Rspack share. */
export interface Compiler {
  hooks: {
    compilation: Hook<
      [{ errors: Error[] }, { normalModuleFactory: { hooks: { beforeResolve: Hook<[Request]> } } }]
    >;
  };
}

/** For webpack and Rspack. */
export function refuseMissedFiles(compiler: Compiler): void {
  compiler.hooks.compilation.tap(MACRO, (compilation, { normalModuleFactory }) => {
    // Before externals are picked out, so that it sees those too.
    normalModuleFactory.hooks.beforeResolve.tap(MACRO, ({ request, contextInfo }) => {
      if (request === MACRO) compilation.errors.push(new Error(missedFile(contextInfo.issuer)));
    });
  });
}
