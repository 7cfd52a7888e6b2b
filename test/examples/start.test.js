import { readFileSync } from "node:fs";
import { join } from "node:path";
import { node, root } from "../support/node.js";

test("npm start shows each example as written, then expanded, then running", () => {
  const { status, stdout, stderr } = node(["scripts/start.js"]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });

  const sections = Array.from(stdout.matchAll(/^─+ (.+) ─+$([^─]*)/gm), ([, title, text]) => [
    title,
    text.trim(),
  ]);
  const written = (file) => [`${file}, as written`, readFileSync(join(root, file), "utf8").trim()];
  expect(sections).toEqual([
    written("examples/stack-machine/main.ts"),
    [
      "examples/stack-machine/main.ts, expanded",
      expect.stringContaining("vm.push(_state, vm.pop(_state) * vm.pop(_state))"),
    ],
    ["examples/stack-machine/main.ts, running", "10! = 3628800, in 40 steps"],
    written("examples/network/layers.ts"),
    [
      "examples/network/layers.ts, expanded",
      expect.stringContaining("nn.param(_state, [outputs])"),
    ],
    ["examples/network/main.ts, running", expect.stringMatching(/image 1:( +0\.\d{4}){3}$/m)],
  ]);
});
