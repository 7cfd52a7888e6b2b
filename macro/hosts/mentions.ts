/** A quick test that rules out most files before any parsing. Subpaths are not the macro. */
export function mentionsMacro(code: string): boolean {
  return /state\.macro["']/.test(code);
}
