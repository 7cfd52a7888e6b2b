import { node } from "../support/node.js";

test("npm start shows both kinds of block, expanded and run, on one screen", () => {
  const { status, stdout, stderr } = node(["scripts/start.js"]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toMatch(
    /\$\(push\).*\n.*push\(_state, pop\(_state\) \+ pop\(_state\)\).*\n.*\[ 3 \]/,
  );
  expect(stdout).toMatch(/\$\(pay\(30\)\)[^]*_run\.failed[^]*value: \[ 10, 50 \].*too dear/);
  const lines = stdout.split("\n");
  expect(lines.length).toBeLessThanOrEqual(24);
  expect(lines.filter(({ length }) => length > 100)).toEqual([]);
});
