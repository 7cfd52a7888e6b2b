import { execFileSync } from "node:child_process";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { root } from "../support/node.js";

function bundle(contents) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: root },
    bundle: true,
    platform: "browser",
    write: false,
    metafile: true,
  });
  return { code: outputFiles[0].text, files: Object.keys(metafile.inputs).join("\n") };
}
const filesLoadedBy = (entry) => bundle(`export * from "state.macro/${entry}"`).files;

test("the runtime loads no graph, and only the ONNX entry loads a library", () => {
  expect(filesLoadedBy("runtime")).not.toMatch(/\/graph\/|protobufjs/);
  expect(filesLoadedBy("graph")).not.toMatch(/onnx|node_modules/);
  expect(filesLoadedBy("graph/safetensors")).not.toMatch(/onnx|node_modules/);
  expect(filesLoadedBy("graph/onnx")).toMatch(/protobufjs/);
});

test("a bundler drops the operations that are not used", () => {
  const { code } = bundle('import { Graph, exp } from "state.macro/graph"; use(Graph, exp);');
  expect(code).toContain('"exp"');
  expect(code).not.toMatch(/batchedMatMul|repeatInterleave|digraph/);
});

const USE = `
  const g = new first.Graph();
  const x = first.input(g, [second.BATCH, 2]);
  second.output(g, second.add(g, x, first.broadcast(g, second.scalar(g, 1), [first.BATCH, 1])));
  const [{ data }] = second.evaluate(g, [{ shape: [1, 2], data: [1, 2] }]);
  report(data.join() + " " + toOnnx(g).join());
`;

test("it runs the same with no Node globals or eval, and across the ESM and CommonJS copies", () => {
  const { code } = bundle(`
    import * as first from "state.macro/graph";
    import * as second from "state.macro/graph";
    import { toOnnx } from "state.macro/graph/onnx";
    ${USE}`);
  const report = jest.fn();
  const globals = { report, TextEncoder, TextDecoder };
  runInNewContext(code, globals, { contextCodeGeneration: { strings: false } });

  const mixed = `
    const report = (text) => process.stdout.write(text);
    const first = require("state.macro/graph");
    const { toOnnx } = require("state.macro/graph/onnx");
    import("state.macro/graph").then((second) => {
      require("node:assert").notStrictEqual(first.Graph, second.Graph);
      ${USE}
    });`;
  const printed = execFileSync(process.execPath, ["-e", mixed], { cwd: root, encoding: "utf8" });
  expect(printed).toMatch(/^2,3 \d/);
  expect(report.mock.calls).toEqual([[printed]]);
});
