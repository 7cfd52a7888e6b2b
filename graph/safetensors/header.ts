// A safetensors file is the length of its header in 8 bytes, that header in JSON, and then the
// weights, with no gap between them. All numbers are little-endian.
import { isRecord, refuse, show } from "../error.js";
import { countOf } from "../shape.js";

export interface Entry {
  readonly dtype: string;
  readonly shape: readonly number[];
  /** Offsets in the whole file. */
  readonly start: number;
  readonly end: number;
}

export interface Header {
  readonly entries: ReadonlyMap<string, Entry>;
  readonly metadata: Readonly<Record<string, string>>;
}

const PREFIX = 8;
/** The format's own limit. */
const MAX_HEADER = 100_000_000;
export const AGAIN = "Download or save it again.";

const isCounts = (list: unknown): list is number[] =>
  Array.isArray(list) && list.every((item) => Number.isSafeInteger(item) && item >= 0);

/** The name of every dtype holds its width in bits, but for BOOL. */
const bitsOf = (dtype: string): number => Number(/\d+/.exec(dtype) ?? 8);

const WHITE_SPACE = [0x20, 0x09, 0x0a, 0x0d];
const OPENING_BRACE = 0x7b;

/** Writers may pad the header at either end, to align the weights. */
function mayBeAnObject(json: Uint8Array): boolean {
  return (json.find((byte) => !WHITE_SPACE.includes(byte)) ?? OPENING_BRACE) === OPENING_BRACE;
}

function parse(bytes: Uint8Array): [fields: Record<string, unknown>, dataStart: number] {
  if (bytes.length <= PREFIX) refuse(`the file is cut off after ${bytes.length} bytes. ${AGAIN}`);
  const length = Number(new DataView(bytes.buffer, bytes.byteOffset).getBigUint64(0, true));
  if (length > MAX_HEADER || !mayBeAnObject(bytes.subarray(PREFIX, PREFIX + (length || 1)))) {
    const start = show(new TextDecoder().decode(bytes.subarray(0, 24)));
    refuse(`this is no safetensors file: it starts with ${start}. Pass the bytes of one.`);
  }
  if (PREFIX + length > bytes.length) refuse(`the file is cut off in its header. ${AGAIN}`);
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(
      bytes.subarray(PREFIX, PREFIX + length),
    );
    return [JSON.parse(text) as Record<string, unknown>, PREFIX + length];
  } catch {
    refuse(`the file's header is not JSON. ${AGAIN}`);
  }
}

function toEntry(name: string, fields: unknown, dataStart: number): Entry {
  const {
    dtype,
    shape,
    data_offsets: offsets,
  } = isRecord(fields) ? fields : ({} as Record<string, unknown>);
  if (typeof dtype !== "string" || !isCounts(shape) || !isCounts(offsets) || offsets.length !== 2) {
    refuse(`the header gives ${show(name)} no valid dtype, shape and data_offsets. ${AGAIN}`);
  }
  const [start, end] = offsets.map((offset) => dataStart + offset) as [number, number];
  const needed = (countOf(shape) * bitsOf(dtype)) / 8;
  if (end - start !== needed) {
    refuse(
      `${show(name)} has ${end - start} bytes, but ${show(dtype)} of shape ${show(shape)} needs ${needed}. ${AGAIN}`,
    );
  }
  return { dtype, shape, start, end };
}

function checkLayout(entries: Header["entries"], dataStart: number, length: number): void {
  let position = dataStart;
  for (const [name, { start, end }] of [...entries].sort(
    ([, a], [, b]) => a.start - b.start || a.end - b.end,
  )) {
    if (start !== position) {
      refuse(
        `${show(name)} ${start < position ? "overlaps the weight" : "has a gap"} before it. ${AGAIN}`,
      );
    }
    if (end > length)
      refuse(`the file is cut off in ${show(name)}, after ${length} bytes. ${AGAIN}`);
    position = end;
  }
  if (position < length)
    refuse(`the file has ${length - position} bytes after its last weight. ${AGAIN}`);
}

/** Reads the header, and checks it against the whole file. */
export function readHeader(bytes: Uint8Array): Header {
  const [{ __metadata__: given, ...weights }, dataStart] = parse(bytes);
  const metadata = given ?? {};
  if (!isRecord(metadata) || Object.values(metadata).some((value) => typeof value !== "string")) {
    refuse(`the header's __metadata__ holds more than text. ${AGAIN}`);
  }
  const entries = new Map(
    Object.entries(weights).map(([name, fields]) => [name, toEntry(name, fields, dataStart)]),
  );
  checkLayout(entries, dataStart, bytes.length);
  return { entries, metadata: metadata as Header["metadata"] };
}
