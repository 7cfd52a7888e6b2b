// Compares the stacks that program.ts gives with the lines that it marks.
import { readFileSync } from "node:fs";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";

export const program = readFileSync(`${__dirname}/program.ts`, "utf8");

const marks = program.split("\n").map((line) => /\W@([\w:]+)/.exec(line)?.[1]);

/** Names each frame by the mark on its line, up to the call of `run`. Any other keeps its text. */
function marksIn(stack, lineOf) {
  const frames = stack.split("\n").filter((line) => /^\s+at /.test(line));
  // The frame of a built-in function has no line.
  const named = frames.flatMap((frame) =>
    frame.endsWith("(<anonymous>)") ? [] : (marks[lineOf(frame) - 1] ?? frame),
  );
  return named.slice(0, named.indexOf("run") + 1 || undefined);
}

const mappedLine = (frame) => /program\.ts:(\d+):\d+\)?$/.exec(frame)?.[1];

export function expectStacks(seen, lineOf = mappedLine) {
  const each = (f) => Object.fromEntries(Object.entries(seen).map(([name, one]) => [name, f(one)]));
  expect(Object.keys(seen).length).toBeGreaterThan(50);
  expect(each(({ stack }) => marksIn(stack, lineOf))).toEqual(
    each(({ lines }) => [...lines, "run"]),
  );
}

/** For a bundle that ran without its source map. */
export function lineBy(sourceMap) {
  const map = new TraceMap(sourceMap);
  return (frame) => {
    const [, line, column] = /:(\d+):(\d+)\)?$/.exec(frame);
    const position = originalPositionFor(map, { line: Number(line), column: column - 1 });
    return position.source?.endsWith("program.ts") ? position.line : undefined;
  };
}
