import { instance } from "@viz-js/viz";
import * as nn from "state.macro/graph";
import { toOnnx } from "state.macro/graph/onnx";
import { useOnnxRuntime } from "./support/ort.js";
import { expectClose, tensor } from "./support/tensors.js";

const B = nn.BATCH;

describe("toOnnx", () => {
  const runOnnx = useOnnxRuntime();

  test("declares its names and symbolic shapes, and gives bytes of their own", async () => {
    const g = new nn.Graph();
    const x = nn.input(g, [B, 2]);
    nn.input(g, []);
    const w = nn.param(g, [], { name: "t1", data: [3] });
    const doubled = g.setDebugId(nn.concat(g, [x, nn.neg(g, x)], 0), "both signs");
    nn.outputAll(g, [doubled, x, x, w]);
    const model = toOnnx(g, { inputNames: ["t0", "未使用"] });
    const { inputs, outputs, results } = await runOnnx(model, [[tensor([[1, 2]]), tensor(0)]]);

    const declared = (list) => Array.from(list, ({ name, shape }) => `${name} [${shape}]`);
    expect(declared(inputs)).toEqual(["t0 [B,2]", "未使用 []"]);
    expect(declared(outputs)).toEqual([
      "output0 [_2B,2]",
      "output1 [B,2]",
      "output2 [B,2]",
      "output3 []",
    ]);
    expect(Array.from(results[0], ({ data }) => [...data])).toEqual([
      [1, 2, -1, -2],
      [1, 2],
      [1, 2],
      [3],
    ]);
    expect(new TextDecoder().decode(model)).toContain("both signs");
    expect(model.buffer.byteLength).toBe(model.length);
  });

  test("finds B in an axis of size 2B^3", async () => {
    const g = new nn.Graph();
    nn.input(g, [nn.mulSizes(2, B, B, B)]);
    nn.output(g, nn.reduce(g, nn.broadcast(g, nn.scalar(g, 1), [B]), [0], "sum"));
    const inputs = [tensor(Array(250).fill(0))];
    expectClose(nn.evaluate(g, inputs)[0], tensor(5), 0);
    expectClose((await runOnnx(toOnnx(g), [inputs])).results[0][0], tensor(5), 0);
  });
});

describe("toDot", () => {
  let viz;
  beforeAll(async () => void (viz = await instance()));

  function labelled(text) {
    const g = new nn.Graph();
    const x = g.setDebugId(nn.input(g, [B]), text);
    nn.output(g, nn.sub(g, x, nn.exp(g, x)));
    return nn.toDot(g);
  }

  const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"' };
  const decode = (xml) =>
    xml.replace(
      /&(?:#(\d+)|(\w+));/g,
      (_, code, name) => ENTITIES[name] ?? String.fromCharCode(code),
    );

  /** The lines of text in each node of the picture. */
  function drawnText(dot) {
    const nodes = viz.renderString(dot, { format: "svg" }).matchAll(/class="node">.*?<\/g>/gs);
    const linesOf = (node) => Array.from(node.matchAll(/<text[^>]*>([^<]*)/g), (m) => decode(m[1]));
    return Array.from(nodes, ([node]) => linesOf(node));
  }

  test("draws each value, operand and output", () => {
    const { edges } = viz.renderJSON(labelled("x"));
    expect(drawnText(labelled("x"))).toEqual([
      ["x", "%0 Input 0", "[B]"],
      ["%1 Unary exp", "[B]"],
      ["%2 Binary sub", "[B]"],
      ["Output 0"],
    ]);
    const arrows = edges.map(({ tail, head, label }) => `${tail}>${head}${label}`);
    expect(arrows.sort()).toEqual(["0>1", "0>2 0", "1>2 1", "2>3"]);
  });

  test.each(
    [
      ['"]; extra [label="x'],
      ["ends with \\"],
      ["\\N \\G \\l \\n \\\\"],
      ["<b>bold</b> {a|b} &amp; &#65; &"],
      ["é 漢 🙂"],
      ["two\nlines", ["two", "lines"]],
      ["\0\r\x1b\ud800\uffff", ["\\u{0}\\u{d}\\u{1b}\\u{d800}\\u{ffff}"]],
    ].map(([text, lines = [text]]) => [text, lines]),
  )("the debug id %j stays text", (text, lines) => {
    const nodes = drawnText(labelled(text));
    expect(nodes).toHaveLength(4);
    expect(nodes[0].slice(0, -2)).toEqual(lines);
  });

  test("a very long debug id wraps", () => {
    const text = '\\"🙂'.repeat(8000);
    expect(drawnText(labelled(text))[0].slice(0, -2).join("")).toBe(text);
  });
});
