import fc from "fast-check";
import { Graph } from "state.macro/graph";
import { loadParam, readSafetensors, readShardedSafetensors } from "state.macro/graph/safetensors";

function fileOf(header, hex) {
  const text = Buffer.from(typeof header === "string" ? header : JSON.stringify(header));
  const length = Buffer.alloc(8);
  length.writeBigUInt64LE(BigInt(text.length));
  return Buffer.concat([length, text, Buffer.from(hex.replaceAll(" ", ""), "hex")]);
}

const entry = (dtype, shape, start, end) => ({ dtype, shape, data_offsets: [start, end] });
const HEADER = {
  __metadata__: { format: "pt" },
  half: entry("F16", [2, 4], 9, 25),
  flag: entry("BOOL", [], 0, 1),
  "fc.weight": entry("F32", [2], 1, 9),
  brain: entry("BF16", [3], 25, 31),
  nothing: entry("F32", [0, 3], 31, 31),
};
const DATA = "01 0000c03f 000020c1 003c 00c0 ff7b 0100 0004 0080 00fc 007e 803f 49c0 807f";
const FILE = fileOf(HEADER, DATA);
const numbersOf = (name, file = FILE) => [...readSafetensors(file).get(name).data];

test("reads each kind of float, at any alignment", () => {
  expect(numbersOf("fc.weight")).toEqual([1.5, -10]);
  expect(numbersOf("half")).toEqual([1, -2, 65504, 2 ** -24, 2 ** -14, -0, -Infinity, NaN]);
  expect(numbersOf("brain")).toEqual([1, -3.140625, Infinity]);
  expect(numbersOf("nothing")).toEqual([]);
  expect(numbersOf("fc.weight", new Uint8Array(FILE).buffer)).toEqual([1.5, -10]);
});

test.each([" ", "\t\r\n   "])("reads a header that is padded with %j at both ends", (padding) => {
  const file = fileOf(padding + JSON.stringify(HEADER) + padding, DATA);
  expect(numbersOf("fc.weight", file)).toEqual([1.5, -10]);
});

test("lists what the file holds", () => {
  const { contents, metadata } = readSafetensors(FILE);
  expect([contents.size, contents.get("flag"), metadata]).toEqual([
    5,
    { dtype: "BOOL", shape: [] },
    { format: "pt" },
  ]);
});

test("a weight may have the name of something that every object has", () => {
  const file = fileOf(`{"__proto__":${JSON.stringify(entry("F32", [], 0, 4))}}`, "0000c03f");
  expect(numbersOf("__proto__", file)).toEqual([1.5]);
  expect(() => numbersOf("constructor", file)).toThrow('no weight "constructor"');
});

test("loadParam names the param after the weight, and a refusal leaves the graph alone", () => {
  const [g, checkpoint] = [new Graph(), readSafetensors(FILE)];
  loadParam(g, checkpoint, "fc.weight", [2]);
  expect([...g.weights().get("fc.weight").data]).toEqual([1.5, -10]);
  expect(() => loadParam(g, checkpoint, "weight")).toThrow(/no weight "weight".* \["fc.weight"/);
  expect(() => loadParam(g, checkpoint, "half", [4, 2])).toThrow(
    '"half" has the shape [2, 4], not [4, 2]',
  );
  expect(() => loadParam(g, checkpoint, "flag")).toThrow('"flag" holds "BOOL"');
  expect(() => loadParam(g, FILE, "half")).toThrow("is not a checkpoint");
  expect(g.values()).toHaveLength(1);
});

test("a param does not change with the file's bytes, or with a caller's own checkpoint", () => {
  const [g, bytes, data] = [new Graph(), Uint8Array.from(FILE), Float32Array.of(7)];
  const checkpoint = readSafetensors(bytes);
  loadParam(g, checkpoint, "fc.weight");
  loadParam(g, { ...checkpoint, get: () => ({ shape: [1], data }) }, "own");
  bytes.fill(0);
  data.fill(0);
  expect([...g.weights().values()].flatMap(({ data }) => [...data])).toEqual([1.5, -10, 7]);
});

const withHalf = (half) => fileOf({ ...HEADER, half }, DATA);

test.each([
  ["a path", "model.safetensors", /not a file's bytes/],
  [
    "a Git LFS pointer",
    Buffer.from("version https://git-lfs.example/spec/v1"),
    /no safetensors file.*"version/,
  ],
  ["a header that is no JSON", fileOf("{oops", ""), /not JSON/],
  ["a header of white space alone", fileOf("   ", ""), /not JSON/],
  ["a header that is no object", fileOf("  null", ""), /no safetensors file/],
  ["a list of files", [FILE, FILE], /use readShardedSafetensors/],
  ["the end cut off", FILE.subarray(0, -1), /cut off in "brain"/],
  ["bytes to spare", fileOf(HEADER, `${DATA}00`), /1 bytes after its last weight/],
  ["a huge shape", withHalf(entry("F16", [2 ** 40, 2 ** 40], 9, 25)), /"half" has 16 bytes/],
  ["a huge weight", fileOf({ big: entry("F32", [2 ** 40], 0, 2 ** 42) }, ""), /cut off in "big"/],
  ["a negative size", withHalf(entry("F16", [-2, -4], 9, 25)), /gives "half" no valid/],
  ["an overlap", withHalf(entry("F16", [8], 7, 23)), /"half" overlaps/],
  ["a gap", withHalf(entry("F16", [7], 11, 25)), /"half" has a gap/],
  ["metadata that is no text", fileOf({ __metadata__: { a: 1 } }, ""), /__metadata__/],
])("refuses %s", (_, file, message) => {
  expect(() => readSafetensors(file)).toThrow(message);
});

test("every cut is refused, and any changed byte gives weights or a GraphError", () => {
  for (let length = 0; length < FILE.length; length++) {
    expect(() => readSafetensors(FILE.subarray(0, length))).toThrow("cut off");
  }
  const change = fc.property(fc.nat(FILE.length - 1), fc.nat(255), (index, byte) => {
    try {
      return numbersOf("half", Uint8Array.from(FILE).with(index, byte)).length === 8;
    } catch (error) {
      return error.name === "GraphError";
    }
  });
  fc.assert(change, { seed: 1, numRuns: 2000 });
});

describe("shards", () => {
  const indexOf = (weight_map) => Buffer.from(JSON.stringify({ metadata: {}, weight_map }));
  const FILES = {
    index: indexOf({ "fc.weight": "one", last: "two", brain: "one" }),
    one: FILE,
    two: fileOf({ last: entry("F32", [], 0, 4), brain: entry("F32", [0], 4, 4) }, "0000c03f"),
  };
  const readerOf = (files) => jest.fn(async (name) => ({ ...FILES, ...files })[name]);

  test("each weight comes from the shard that the index names, and each file is read once", async () => {
    const read = readerOf({ index: Buffer.concat([Buffer.from("\ufeff"), FILES.index]) });
    const [g, checkpoint] = [new Graph(), await readShardedSafetensors("index", read)];
    for (const name of checkpoint.contents.keys()) loadParam(g, checkpoint, name);
    expect(Array.from(g.weights(), ([name, { data }]) => [name, ...data])).toEqual([
      ["fc.weight", 1.5, -10],
      ["brain", 1, -3.140625, Infinity],
      ["last", 1.5],
    ]);
    expect(checkpoint.metadata).toEqual({ format: "pt" });
    expect(read.mock.calls).toEqual([["index"], ["one"], ["two"]]);
  });

  test.each([
    [{ index: Buffer.from("Entry not found") }, /"index": the index is not JSON.*"Entry not/],
    [{ index: Buffer.from("null") }, /no weight_map/],
    [{ index: indexOf({ last: "one" }) }, /puts "last" in "one", which does not hold it/],
    [{ two: FILES.two.subarray(0, -1) }, /^readShardedSafetensors: "two": the file is cut off/],
    [{ two: undefined }, /"two": undefined is not a file's bytes/],
  ])("refuses bad files %#", async (files, message) => {
    await expect(readShardedSafetensors("index", readerOf(files))).rejects.toThrow(message);
  });

  test.each(["../one", "/one", "a\\one", "c:one", "..", "%2e%2e", "", 5])(
    "reads no shard if one is named %j",
    async (shard) => {
      const read = readerOf({ index: indexOf({ brain: "one", last: shard }) });
      await expect(readShardedSafetensors("index", read)).rejects.toThrow("not a plain file name");
      expect(read).toHaveBeenCalledTimes(1);
    },
  );

  test("the reader's own error passes through", async () => {
    const error = new Error("mine");
    await expect(readShardedSafetensors("index", () => Promise.reject(error))).rejects.toBe(error);
    await expect(readShardedSafetensors(FILES.index)).rejects.toThrow("the index's file name");
  });
});
