// Works out what one file of the input becomes. Nothing is written here.
import { existsSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { isComponent } from "../../expander/components.js";
import { expand } from "../../expander/index.js";
import { mentionsMacro, SCRIPT_FILE } from "../../quick-filters.js";
import { paths } from "../node/paths.js";
import { decodeSource } from "../support/decode-source.js";
import { inlineMapComment } from "../support/map-comments.js";
import { attempt, checkSize } from "./failures.js";
import type { Job } from "./job.js";
import { type MappedScript, moveMap, parseMap, withItsMap } from "./maps.js";
import { describe } from "./report.js";

export interface Output {
  /** The path within the input, and within the output. */
  readonly name: string;
  /** Missing if the file is to be copied. */
  readonly text?: string;
  /** The bytes that were expanded, if any were. */
  readonly expandedFrom?: Buffer;
}

const JAVASCRIPT = /\.([cm]?js|jsx)$/;
const DECLARATIONS = /\.d\.([^.]+\.)?[cm]?ts$/;

/** Reads any encoding well enough to search it, so that other files need not be valid text. */
const roughText = (bytes: Buffer): string => bytes.toString("latin1").replaceAll("\0", "");

const read = (file: string): Buffer => attempt("read", file, () => readFileSync(file));

function scriptIn(bytes: Buffer, file: string): MappedScript {
  return withItsMap(
    attempt("read", file, () => decodeSource(bytes)),
    file,
  );
}

/** A script and its map, which goes where it was: in a file of the folder, or else in a comment. */
function written(job: Job, name: string, { code, comment, map, mapFile }: MappedScript): Output[] {
  const lines = code.endsWith("\n") ? code : `${code}\n`;
  if (!map) return [{ name, text: comment ? lines + comment : code }];
  if (!mapFile || !paths.isWithin(job.input, mapFile)) {
    const moved = moveMap(map, mapFile ?? join(job.input, name), join(job.output, name));
    return [{ name, text: lines + inlineMapComment(moved) }];
  }
  const mapName = relative(job.input, mapFile);
  const text = JSON.stringify(moveMap(map, mapFile, join(job.output, mapName)));
  return [
    { name, text: lines + comment },
    { name: mapName, text },
  ];
}

function expanded(job: Job, name: string, bytes: Buffer): Output[] | undefined {
  const file = join(job.input, name);
  attempt("read", file, () => checkSize(bytes.length));
  const script = scriptIn(bytes, file);
  const { expanded, diagnostics } = expand(script.code, file, { inputMap: script.map });
  const report = diagnostics.map((diagnostic) => describe(diagnostic, script, file)).join("\n\n");
  if (diagnostics.some(({ severity }) => severity === "error")) throw new Error(report);
  if (report) console.error(report);
  if (!expanded) return;
  if (job.isInPlace && !JAVASCRIPT.test(name)) {
    throw new Error(
      `${file} is source code, which --write would destroy. ` +
        "Name the folder that your compiler writes, or use --out-dir.",
    );
  }
  const map = script.map && { ...script.map, ...expanded.map };
  const [code, ...maps] = written(job, name, { ...script, code: expanded.code, map });
  return [{ ...code!, expandedFrom: bytes }, ...maps];
}

/** With no `outDir`, tsc writes each script beside its source. */
function hasCompiledTwin(file: string): boolean {
  const twins = [file.replace(/ts(x?)$/, "js$1"), file.replace(/tsx$/, "js")];
  return twins.some((twin) => twin !== file && existsSync(twin));
}

function scriptOutputs(job: Job, name: string): Output[] | undefined {
  const file = join(job.input, name);
  if (DECLARATIONS.test(name) || (job.isInPlace && hasCompiledTwin(file))) return;
  const bytes = read(file);
  const text = roughText(bytes);
  const outputs = mentionsMacro(text) ? expanded(job, name, bytes) : undefined;
  if (outputs || job.isInPlace || !/^\/\/# sourceMappingURL=data:/m.test(text)) return outputs;
  return written(job, name, scriptIn(bytes, file));
}

function mapOutputs({ input, output, isInPlace }: Job, name: string): Output[] | undefined {
  const [from, to] = [join(input, name), join(output, name)];
  const map = isInPlace ? undefined : parseMap(read(from).toString());
  return map && [{ name, text: JSON.stringify(moveMap(map, from, to)) }];
}

/** Prints the file's warnings, and throws its errors. */
export function outputsOf(job: Job, name: string): Output[] {
  let outputs: Output[] | undefined;
  if (SCRIPT_FILE.test(name) || isComponent(name)) outputs = scriptOutputs(job, name);
  else if (name.endsWith(".map")) outputs = mapOutputs(job, name);
  return outputs ?? (job.isInPlace ? [] : [{ name }]);
}
