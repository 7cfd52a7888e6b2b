import fc from "fast-check";
import * as nn from "state.macro/graph";
import { toOnnx } from "state.macro/graph/onnx";
import { eager } from "./support/eager.js";
import { useOnnxRuntime } from "./support/ort.js";
import {
  buildGraph,
  randomInputs,
  recipes,
  resolveShape,
  runEagerly,
} from "./support/random-graph.js";
import { expectClose } from "./support/tensors.js";

// For a longer search: GRAPH_SEED=1 GRAPH_RUNS=3000 npx jest test/graph/properties
const settings = {
  seed: Number(process.env.GRAPH_SEED ?? 7),
  numRuns: Number(process.env.GRAPH_RUNS ?? 200),
};
const runOnnx = useOnnxRuntime();

test("the random graphs use every operation, and often merge or simplify", () => {
  const built = fc.sample(recipes, settings).map(buildGraph);
  const used = new Set(built.flatMap(({ calls }) => calls.map((call) => call.name)));
  const notRecorded = [
    "call",
    "output",
    "outputAll",
    "evaluate",
    "checkInputs",
    "toDot",
    "formatShape",
    "dim",
    "split",
  ];
  const operations = Object.keys(nn).filter(
    (name) => /^[a-z]/.test(name) && !name.endsWith("Sizes") && !notRecorded.includes(name),
  );
  expect([...used].sort()).toEqual(operations.sort());
  expect(operations.filter((name) => !(name in eager))).toEqual(["input"]);

  const shrunk = built.filter(
    ({ calls }) => new Set(calls.map((c) => c.value)).size < calls.length,
  );
  expect(shrunk.length).toBeGreaterThan(built.length / 2);
});

test("the evaluator agrees with ONNX Runtime at several batch sizes", () =>
  fc.assert(
    fc.asyncProperty(recipes, async (recipe) => {
      const { graph } = buildGraph(recipe);
      const runs = [1, 2, 3].map((batch) => randomInputs(graph, batch));
      try {
        const { results } = await runOnnx(toOnnx(graph), runs);
        runs.forEach((inputs, run) => {
          const expected = nn.evaluate(graph, inputs);
          expect(results[run]).toHaveLength(expected.length);
          expected.forEach((tensor, i) => expectClose(results[run][i], tensor, 1e-4));
        });
      } catch (cause) {
        throw new Error(`They disagree on:\n${graph}`, { cause });
      }
    }),
    settings,
  ));

test("merging and simplification change no shape and no result, the sign of zero aside", () => {
  fc.assert(
    fc.property(recipes, fc.integer({ min: 0, max: 3 }), (recipe, batch) => {
      const { graph, calls, outputs } = buildGraph(recipe);
      const inputs = randomInputs(graph, batch);
      const expected = runEagerly(calls, inputs, batch);
      for (const call of calls) {
        expect(resolveShape(call.shape, batch)).toEqual(expected.get(call).shape);
      }
      const results = nn.evaluate(graph, inputs);
      outputs.forEach((call, i) => expectClose(results[i], expected.get(call), 1e-5));
    }),
    settings,
  );
});

test("operands come first, and use counts are those of the operations", () => {
  fc.assert(
    fc.property(recipes, (recipe) => {
      const { graph } = buildGraph(recipe);
      const uses = new Map();
      for (const value of graph.values()) {
        for (const operand of graph.info(value).operation.operands) {
          expect(uses.has(operand)).toBe(true);
          uses.set(operand, uses.get(operand) + 1);
        }
        uses.set(value, 0);
      }
      expect(graph.values().map((value) => graph.info(value).uses)).toEqual([...uses.values()]);
    }),
    settings,
  );
});
