// Throwaway projects outside the checkout. scripts/test-hosts.js makes their folder and removes it.
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { launch, runCommand, startServer } from "./processes.js";

/** The repository. */
export const checkout = join(__dirname, "../../..");

/** The packed package. */
export const tarball = process.env.STATE_MACRO_TARBALL;
if (!tarball) throw new Error("Run these tests with: npm run test:hosts");

/** The folder that holds everything of this run. */
export const scratch = dirname(tarball);

class Project {
  constructor(parent, files) {
    this.dir = fs.mkdtempSync(join(parent, "project-"));
    this.write({ "package.json": { private: true, type: "module" }, ...files });
  }

  path(...parts) {
    return join(this.dir, ...parts);
  }

  read(file) {
    return fs.readFileSync(this.path(file), "utf8");
  }

  /** Writes `{ path: content }`, where content is text, bytes or an object to save as JSON. */
  write(files) {
    for (const [file, content] of Object.entries(files)) {
      const isData = typeof content === "string" || Buffer.isBuffer(content);
      fs.mkdirSync(dirname(this.path(file)), { recursive: true });
      fs.writeFileSync(this.path(file), isData ? content : JSON.stringify(content));
    }
  }

  /** Replaces text that must be there. */
  edit(file, from, to) {
    const text = this.read(file);
    if (!text.includes(from)) throw new Error(`${file} does not hold ${from}`);
    this.write({ [file]: text.replace(from, () => to) });
  }

  /** Runs a command to its end. Gives `{ code, stdout, stderr, output }` whatever the code. */
  attempt(command, args = [], env = {}) {
    return runCommand(this.#commandLine(command, args), this.dir, env);
  }

  /** Like `attempt`, but throws the command's output if it fails. */
  async run(command, args = [], env = {}) {
    const result = await this.attempt(command, args, env);
    if (result.code === 0) return result;
    throw new Error(`${command} ${args.join(" ")} exited with ${result.code}:\n${result.output}`);
  }

  /** Starts a command that keeps running. Gives `{ result, stop() }`, whose `result.output` grows. */
  start(command, args = [], env = {}) {
    return launch(this.#commandLine(command, args), this.dir, env);
  }

  /** Starts a server with `argsFor(port)`. Gives `{ url, output(), stop() }` once it listens. */
  serve(command, argsFor, env = {}) {
    return startServer((port) => this.#commandLine(command, argsFor(port)), this.dir, env);
  }

  /** The version of a package as this project sees it. */
  versionOf(name) {
    return this.#find(name)?.version;
  }

  /** The script of an installed package's command, to run under a Node from `installNode`. */
  binOf(name, command = name) {
    const { folder, bin } = this.#find(name) ?? {};
    return bin && join(folder, bin[command] ?? bin);
  }

  /** A command is an installed package's bin of its own name, or else a program on PATH. */
  #commandLine(command, args) {
    if (command === "node") return [process.execPath, ...args];
    const script = this.binOf(command);
    return script ? [process.execPath, script, ...args] : [command, ...args];
  }

  #find(name) {
    const folders = createRequire(this.path("package.json")).resolve.paths("a-package");
    for (const folder of folders.map((modules) => join(modules, name))) {
      const manifest = join(folder, "package.json");
      if (folder.startsWith(scratch) && fs.existsSync(manifest)) {
        return { ...JSON.parse(fs.readFileSync(manifest, "utf8")), folder };
      }
    }
  }
}

/** A project with nothing installed in it or above it. */
export function emptyProject(files = {}) {
  return new Project(scratch, files);
}

/**
 * A project that sees the installed tarball and every package of test/hosts/package.json.
 * With `older`, the name of a folder in test/hosts/older, it sees that folder's versions first.
 */
export function hostProject(files = {}, older) {
  return new Project(join(scratch, "hosts", older ? `older/${older}` : ""), files);
}

/** The files of a folder of the repository, without what was installed or built in it. */
export function filesOf(folder, base = join(checkout, folder), prefix = "") {
  const files = {};
  for (const entry of fs.readdirSync(join(base, prefix), { withFileTypes: true })) {
    if (["node_modules", "dist", ".next", "package-lock.json"].includes(entry.name)) continue;
    const file = join(prefix, entry.name);
    if (entry.isDirectory()) Object.assign(files, filesOf(folder, base, file));
    else files[file] = fs.readFileSync(join(base, file));
  }
  return files;
}

/** Installs a version of Node from npm, once in a run, and gives the path of its program. */
export async function installNode(version) {
  const prefix = join(scratch, `node-${version}`);
  const program = join(prefix, "node_modules/node/bin/node");
  if (!fs.existsSync(program)) {
    const flags = ["--no-audit", "--no-fund", "--prefer-offline", "--prefix", prefix];
    await emptyProject().run("npm", ["install", ...flags, `node@${version}`]);
  }
  return program;
}
