import { exact } from "../arguments.js";
import { refuse, show, withContext } from "../error.js";
import type { Graph } from "../graph.js";
import type { Value } from "../operation.js";
import { param } from "../operations/sources.js";
import type { Shape } from "../shape.js";
import { storeOf } from "../store.js";
import { handOver } from "../tensor.js";
import { checkpointOf, givesCopies, readFile, type Checkpoint } from "./checkpoint.js";

export type { Checkpoint };
export { readShardedSafetensors } from "./shards.js";

/**
 * Checks a safetensors file, and gives its weights. It keeps the bytes, and converts a weight only
 * when that is asked for.
 *
 * @example
 * const checkpoint = readSafetensors(await readFile("model.safetensors"));
 */
export const readSafetensors = /*#__PURE__*/ exact(
  "readSafetensors",
  (file: Uint8Array | ArrayBuffer): Checkpoint =>
    withContext("readSafetensors", () => {
      const { weights, metadata } = readFile(file);
      return checkpointOf(weights, metadata);
    }),
);

/**
 * A param with the name and the numbers of a weight. If a shape is given, the weight must have it.
 *
 * @example
 * linear(g, x, loadParam(g, checkpoint, "fc.weight", [1000, 512]));
 */
export const loadParam = /*#__PURE__*/ exact(
  "loadParam",
  (g: Graph, checkpoint: Checkpoint, name: string, shape?: Shape): Value => {
    storeOf("loadParam", g);
    return withContext("loadParam", () => {
      if (typeof checkpoint?.get !== "function") {
        refuse(`${show(checkpoint)} is not a checkpoint. Pass what readSafetensors gives.`);
      }
      const weight = checkpoint.get(name, shape);
      if (givesCopies(checkpoint)) handOver(weight.data);
      return param(g, weight.shape, { name, data: weight.data });
    });
  },
);
