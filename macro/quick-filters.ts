// Quick tests that rule out most files before any parsing.

/** The name of a file that can hold the macro. */
export const SCRIPT_FILE = /\.[cm]?[jt]sx?$/;

/** The end of the macro's name in an import. Subpaths are not the macro. */
export const MENTION = /state\.macro["']/;

/** The start of `"use server"`, `"use cache"` or a variant such as `"use cache: remote"`. */
export const SERVER_DIRECTIVE = /["']use (server|cache)/;

export function mentionsMacro(code: string): boolean {
  return MENTION.test(code);
}
