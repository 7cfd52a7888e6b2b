// A large model is published as several safetensors files, its shards, and a JSON index whose
// `weight_map` gives the shard of each weight.
import { exact } from "../arguments.js";
import { inContext, isRecord, refuse, show, withContext } from "../error.js";
import { checkpointOf, readFile, toBytes, type Checkpoint, type Weight } from "./checkpoint.js";
import { AGAIN } from "./header.js";

type Bytes = Uint8Array | ArrayBuffer;
type ReadFile = (name: string) => Bytes | PromiseLike<Bytes>;

/**
 * The index chooses what is read, so it may name only files beside it. As part of a path or a URL,
 * these characters could lead elsewhere.
 */
const isPlainName = (name: unknown): name is string =>
  typeof name === "string" && /[^.\s]/.test(name) && !/[/\\:%?#\p{Cc}]/u.test(name);

function parseIndex(file: Bytes): unknown {
  const bytes = toBytes(file);
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch {
    const start = show(new TextDecoder().decode(bytes.subarray(0, 24)));
    refuse(`the index is not JSON in UTF-8: it starts with ${start}. ${AGAIN}`);
  }
}

/** The names of the weights in each shard. */
function readIndex(file: Bytes): Map<string, string[]> {
  const index = parseIndex(file);
  if (!isRecord(index) || !isRecord(index.weight_map)) {
    refuse("the index has no weight_map. Name the file that ends in .safetensors.index.json.");
  }
  const shards = new Map<string, string[]>();
  for (const [weight, shard] of Object.entries(index.weight_map)) {
    if (!isPlainName(shard)) {
      refuse(
        `the index puts ${show(weight)} in ${show(shard)}, which is not a plain file name. ` +
          "Keep the shards beside the index.",
      );
    }
    if (!shards.has(shard)) shards.set(shard, []);
    shards.get(shard)!.push(weight);
  }
  return shards;
}

async function readShards(indexName: string, read: ReadFile): Promise<Checkpoint> {
  if (typeof indexName !== "string" || typeof read !== "function") {
    refuse("it takes the index's file name, and a function that gives the bytes of a named file.");
  }
  const index = await read(indexName);
  const weights = new Map<string, Weight>();
  let metadata = {};
  for (const [shardName, names] of withContext(show(indexName), () => readIndex(index))) {
    const file = await read(shardName);
    const shard = withContext(show(shardName), () => readFile(file));
    for (const name of names) {
      const weight =
        shard.weights.get(name) ??
        refuse(
          `the index puts ${show(name)} in ${show(shardName)}, which does not hold it. ` +
            "Take the index and the shards from the same version of the model.",
        );
      weights.set(name, weight);
    }
    metadata = { ...metadata, ...shard.metadata };
  }
  return checkpointOf(weights, metadata);
}

/**
 * Reads a checkpoint that is split over several files. `read` gives the bytes of a named file. It
 * is called for the index, and then for each shard that the index lists, one at a time.
 *
 * @example
 * const checkpoint = await readShardedSafetensors("model.safetensors.index.json", (name) =>
 *   readFile(join(folder, name)),
 * );
 */
export const readShardedSafetensors = /*#__PURE__*/ exact(
  "readShardedSafetensors",
  (indexName: string, read: ReadFile): Promise<Checkpoint> =>
    readShards(indexName, read).catch((error: unknown) => {
      throw inContext("readShardedSafetensors", error);
    }),
);
