// The Babel suite runs each expansion. Here the text must parse to that very tree.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { refused, runnable } from "../support/fixtures.cjs";
import { codeOf, commentsOf, expand, treeOf } from "./support.cjs";

describe.each(runnable)("$name", ({ input, expected, filename }) => {
  test("expands to the expected tree, with every comment", () => {
    const code = codeOf(input, filename);
    expect(treeOf(code, filename)).toEqual(treeOf(expected, filename));
    expect(commentsOf(code, filename)).toEqual(expect.arrayContaining(commentsOf(input, filename)));
  });

  test("keeps CRLF and a byte-order mark", () => {
    const windows = (text) => text.replaceAll("\n", "\r\n").replace(/^(?!#!)/, "\ufeff");
    expect(codeOf(windows(input), filename)).toBe(windows(codeOf(input, filename)));
  });
});

test.each(refused)("$name is refused", ({ input, filename, error: { code, line, message } }) => {
  const { expanded, diagnostics } = expand(input, filename);
  expect(expanded).toBeUndefined();
  const first = diagnostics.find(({ severity }) => severity === "error");
  expect(first).toMatchObject({ code, message, start: { line } });
});

test("new text maps to the call that it stands in", () => {
  const source = `import { $, withState } from "state.macro";\nwithState(1);\nconst a = [$(f)(2)];`;
  const { code, map } = expand(source, "a.js").expanded;
  const lines = code.split("\n");
  const line = lines.findIndex((text) => text.includes("f(_state"));
  const place = { line: line + 1, column: lines[line].indexOf("_state") };
  expect(originalPositionFor(new TraceMap(map), place)).toMatchObject({ line: 3, column: 11 });
});
