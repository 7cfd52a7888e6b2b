import { transformSync } from "@babel/core";
import * as nn from "state.macro/graph";
import { expectClose, tensor } from "./support/tensors.js";

const SOURCE = `
import { defineState } from "state.macro";
import * as nn from "state.macro/graph";

const { stateful, withState, $ } = defineState<nn.Graph>();
const { add, matMul, param } = $.alias(nn);

export const dense = stateful((x: nn.Value) => add(matMul(x, param([4, 4])), param([4])));
export const twice = stateful((x: nn.Value) => $(dense)($(dense)(x)));
`;

test("layers written with the macro take the graph first, and each call has its own weights", () => {
  const { code } = transformSync(SOURCE, {
    filename: "layers.ts",
    configFile: false,
    plugins: [require.resolve("state.macro/babel")],
    presets: [["@babel/preset-env", { targets: { node: "current" } }], "@babel/preset-typescript"],
  });
  const layers = {};
  new Function("require", "exports", code)(require, layers);

  const g = new nn.Graph();
  nn.output(g, layers.twice(g, nn.input(g, [nn.BATCH, 4])));

  const [w1, b1, w2, b2] = Array.from(g.weights().values(), ({ data }) => [...data]);
  const dense = (x, w, b) =>
    b.map((bias, o) => x.reduce((y, xi, i) => y + xi * w[4 * i + o], bias));
  const x = [1, -2, 3, 0.5];
  expect(w1).not.toEqual(w2);
  expectClose(nn.evaluate(g, [tensor([x])])[0], tensor([dense(dense(x, w1, b1), w2, b2)]), 1e-6);
});
