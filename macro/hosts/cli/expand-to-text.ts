import { createReadStream } from "node:fs";
import { expandSource } from "../../expander/index.js";
import { decodeSource } from "../support/decode-source.js";
import { checkSize, failure } from "./failures.js";

const IS_FOLDER = new Error("it is a folder. Add --write or --out-dir, or name one file.");

async function read(file: string | undefined): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of file === undefined ? process.stdin : createReadStream(file)) {
    chunks.push(chunk as Buffer);
    checkSize((size += (chunk as Buffer).length));
  }
  return decodeSource(Buffer.concat(chunks));
}

/** What one file, or standard input, becomes. */
export async function expandToText(file: string | undefined): Promise<string> {
  const name = file ?? "stdin";
  const source = await read(file).catch((error: NodeJS.ErrnoException) => {
    throw failure("read", name, error.code === "EISDIR" ? IS_FOLDER : error);
  });
  const warn = ({ message }: Error): void => console.error(message);
  return expandSource(source, name, { warn })?.code ?? source;
}
