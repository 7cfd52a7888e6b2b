// What goes wrong with files, in words that name the cure.
export const MAX_MEGABYTES = 16;

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder. Check the path.",
  EISDIR: "it is a folder.",
  EEXIST: "a file stands where a folder is needed. Move it away.",
  ENOTDIR: "a file stands where a folder is needed. Check the path.",
  EACCES: "permission is denied. Check its permissions.",
  EROFS: "the disk is read-only.",
  ENOSPC: "the disk is full.",
};

export function failure(verb: "read" | "write", path: string, cause: unknown): Error {
  const { code = "", message } = cause as NodeJS.ErrnoException;
  return new Error(`Cannot ${verb} ${path}: ${REASONS[code] ?? message}`, { cause });
}

/** Runs a step that reads or writes `path`, and names the path if it fails. */
export function attempt<T>(verb: "read" | "write", path: string, step: () => T): T {
  try {
    return step();
  } catch (cause) {
    throw failure(verb, path, cause);
  }
}

export function checkSize(bytes: number): void {
  if (bytes > MAX_MEGABYTES * 2 ** 20) {
    throw new Error(`it is larger than ${MAX_MEGABYTES} MB. Split it.`);
  }
}
