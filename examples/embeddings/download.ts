import { createWriteStream, existsSync } from "node:fs";
import { mkdir, readFile, rename, rm } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { Presets, SingleBar } from "cli-progress";

const HUB = process.env.HF_ENDPOINT ?? "https://huggingface.co";
const CACHE = process.env.MODEL_FOLDER ?? join(homedir(), ".cache/state-macro-models");

async function save(url: string, path: string, label: string): Promise<void> {
  const response = await fetch(url);
  if (!response.ok || !response.body) throw new Error(`The server answered ${response.status}.`);
  const format = `${label} {bar} {percentage}%`;
  const bar = new SingleBar({ format, noTTYOutput: true }, Presets.shades_classic);
  bar.start(Number(response.headers.get("content-length")), 0);
  // Under another name until it is whole, so that a broken download is never taken for the file.
  const partial = `${path}.${process.pid}.part`;
  try {
    await mkdir(dirname(path), { recursive: true });
    await pipeline(
      response.body,
      async function* (chunks: AsyncIterable<Uint8Array>) {
        for await (const chunk of chunks) {
          bar.increment(chunk.length);
          yield chunk;
        }
      },
      createWriteStream(partial),
    );
    await rename(partial, path);
  } finally {
    bar.stop();
    await rm(partial, { force: true });
  }
}

/** A file of a model on the Hugging Face Hub. It is fetched once, and then kept. */
export async function download(model: string, file: string): Promise<Buffer> {
  const [url, path] = [`${HUB}/${model}/resolve/main/${file}`, join(CACHE, model, file)];
  if (!existsSync(path)) {
    await save(url, path, file).catch((cause: unknown) => {
      throw new Error(`Cannot download ${url}. Try again, or save it as ${path}.`, { cause });
    });
  }
  return readFile(path);
}
