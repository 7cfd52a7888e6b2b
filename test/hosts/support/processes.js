import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

const HOST = "127.0.0.1";
const running = new Set();

// Also after a test that failed or timed out half way.
afterAll(() => Promise.all([...running].map((stop) => stop())));

/** What a user's shell would have: nothing of Jest, or of the npm script that started it. */
function environment(extra) {
  const isInherited = (name) =>
    !/^(NODE_ENV|NODE_OPTIONS|FORCE_COLOR|JEST_.*|npm_(package|lifecycle)_.*)$/.test(name) &&
    !/^npm_config_(local_prefix|loglevel)$/.test(name);
  const inherited = Object.entries(process.env).filter(([name]) => isInherited(name));
  return {
    ...Object.fromEntries(inherited),
    NO_COLOR: "1",
    ASTRO_TELEMETRY_DISABLED: "1",
    DENO_NO_UPDATE_CHECK: "1",
    DO_NOT_TRACK: "1",
    NEXT_TELEMETRY_DISABLED: "1",
    YARN_ENABLE_TELEMETRY: "0",
    ...extra,
  };
}

export function launch([command, ...args], cwd, env) {
  // A group of its own, so that stopping it stops its workers too.
  const options = { cwd, env: environment(env), detached: true, stdio: ["ignore", "pipe", "pipe"] };
  const child = spawn(command, args, options);
  const result = { code: undefined, stdout: "", stderr: "", output: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      result[stream] += text;
      result.output += text;
    });
  }
  const killGroup = () => {
    try {
      process.kill(-child.pid, "SIGKILL");
    } catch {
      // It has ended already.
    }
  };
  const ended = once(child, "close")
    .then(([code, signal]) => Object.assign(result, { code: code ?? signal }))
    .finally(() => running.delete(stop));
  const stop = () => {
    if (running.has(stop)) killGroup();
    return ended;
  };
  running.add(stop);
  return { result, ended, stop };
}

export function runCommand(commandLine, cwd, env) {
  return launch(commandLine, cwd, env).ended;
}

/** Tries `check` until it stops throwing, and gives its result. */
export async function eventually(check, timeout = 120_000) {
  for (const deadline = Date.now() + timeout; ; await sleep(200)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

async function freePort() {
  const server = createServer().listen(0, HOST);
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

export async function startServer(commandLineFor, cwd, env) {
  const port = await freePort();
  const { result, stop } = launch(commandLineFor(String(port)), cwd, env);
  await eventually(async () => {
    if (result.code !== undefined) return;
    const socket = connect(port, HOST);
    await once(socket, "connect");
    socket.destroy();
  });
  if (result.code !== undefined) throw new Error(`The server ended:\n${result.output}`);
  return { url: `http://${HOST}:${port}`, output: () => result.output, stop };
}
