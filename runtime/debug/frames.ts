// Reads the text of a stack. Source maps are applied as that text is made, by Node or a test runner.

export interface Frame {
  /** The whole line. */
  readonly text: string;
  /** Empty for an anonymous function. */
  readonly name: string;
  /** `file:line:column`, or what stands there for a built-in function. */
  readonly place: string;
}

const V8 = /^\s+at (?:async )?(?:(.*?) \((.*)\)|(.*))$/;
const FIREFOX_AND_SAFARI = /^([^@]*)@(.*:\d+:\d+|\[native code])$/;

export interface Stack {
  /** The lines of the message, in the engines that put it there. */
  readonly head: readonly string[];
  readonly frames: readonly Frame[];
}

const read = new WeakMap<Error, Stack>();

/** The stack of an error, as it was when this was first asked. */
export function stackOf(error: Error): Stack {
  if (!read.has(error)) {
    const text: unknown = error.stack;
    read.set(error, parse(typeof text === "string" ? text : "", error.message));
  }
  return read.get(error)!;
}

function parse(stack: string, message: unknown): Stack {
  const lines = stack.split("\n");
  // A message can quote another stack.
  const quotes = typeof message === "string" && message.includes("\n") && stack.includes(message);
  let start = quotes ? message.split("\n").length : 0;
  const pattern = lines.some((line) => V8.test(line)) ? V8 : FIREFOX_AND_SAFARI;
  while (start < lines.length && !pattern.test(lines[start]!)) start++;
  const frames = lines.slice(start).map((text) => {
    const [, name = "", place, placeAlone] = pattern.exec(text) ?? [];
    return {
      text,
      name: name.endsWith("<anonymous>") ? "" : name,
      place: place ?? placeAlone ?? "",
    };
  });
  return { head: lines.slice(0, start), frames };
}

export const fileOf = ({ place }: Frame): string => place.replace(/:\d+:\d+$/, "");

const lineOf = ({ place }: Frame): string => place.replace(/:\d+$/, "");

/** Names alone will not do, as Jest names a frame after the method that it is calling. */
export function areInOneFunction(a: Frame, b: Frame): boolean {
  if (a.name !== "" && a.name === b.name) return fileOf(a) === fileOf(b);
  const isMinified = /:\d{4,}$/.test(a.place);
  return lineOf(a) === lineOf(b) && !isMinified;
}

export function frameOf(name: string, place: string): Frame {
  return { text: `    at ${name} (${place})`, name, place };
}
