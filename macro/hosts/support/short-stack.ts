/** Hosts print an error's stack, where Babel's frames would bury the user's line. */
export function withoutBabelFrames<T>(compile: () => T): T {
  try {
    return compile();
  } catch (error) {
    if (error instanceof Error && "loc" in error) error.stack = `${error.name}: ${error.message}`;
    throw error;
  }
}
