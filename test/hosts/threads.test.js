// state.macro/threads in Chromium: on a page, in Web Workers and in an AudioWorklet.
import { once } from "node:events";
import { createServer } from "node:http";
import { withPage } from "./support/browser.js";
import { hostProject } from "./support/project.js";

const ISOLATED = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

const scripts = {
  "page.js": `
    import * as threads from "state.macro/threads";
    globalThis.threads = threads;
    globalThis.reply = (port) => new Promise((resolve, reject) => {
      port.onmessage = ({ data }) => resolve(data);
      port.onerror = (event) => reject(new Error(event.message));
    });`,
  "worker.js": `
    import { SharedCounter, SharedState } from "state.macro/threads";
    onmessage = ({ data }) => {
      const move = SharedState.from(data.bank)
        .mutator((s, amount) => (s.checking -= amount))
        .andThen((s, amount) => (s.savings += amount));
      const ids = SharedCounter.from(data.ids);
      postMessage(Array.from({ length: 2000 }, () => (move(3), ids())));
    };`,
  "logger.js": `
    import { SharedState } from "state.macro/threads";
    onmessage = ({ data: { handle, name, dieWriting } }) => {
      if (dieWriting) Uint8Array.prototype.set = function (bytes) {
        for (let i = 0; i < bytes.length / 2; i++) this[i] = bytes[i];
        postMessage("half written");
        for (;;);
      };
      const append = SharedState.from(handle)
        .mutator((s, line) => s.lines.unshift(line))
        .andThen((s) => s.count++);
      for (let i = 0; i < 200; i++) append(name + i);
      postMessage("done");
    };`,
  "echo.js": `
    import { SharedState } from "state.macro/threads";
    registerProcessor("echo", class extends AudioWorkletProcessor {
      constructor({ processorOptions }) {
        super();
        SharedState.from(processorOptions).mutator((s) => s.push(s[0] + "ü")).async()
          .then(() => "done", String).then((outcome) => this.port.postMessage(outcome));
      }
      process() { return true; }
    });`,
  "worklet.js": `
    import { SharedState } from "state.macro/threads";
    registerProcessor("meter", class extends AudioWorkletProcessor {
      constructor({ processorOptions }) {
        super();
        const append = SharedState.from(processorOptions).supplier((s, n) => (s.digits = s.digits * 10 + n));
        const calls = [1, 2, 3].map((n) => append.async(n));
        this.port.postMessage([typeof performance, typeof setTimeout]);
        Promise.all(calls).catch(String).then((values) => this.port.postMessage(values));
      }
      process() { return true; }
    });`,
};

let server;
const url = (path) => `http://127.0.0.1:${server.address().port}/${path}`;

beforeAll(async () => {
  const project = hostProject(scripts);
  const options = { entryPoints: Object.keys(scripts), bundle: true, format: "esm", outdir: "out" };
  await project.run("node", ["--eval", `require("esbuild").buildSync(${JSON.stringify(options)})`]);
  server = createServer((request, response) => {
    const file = request.url.slice(1);
    const type = file in scripts ? "text/javascript" : "text/html";
    response.writeHead(200, { "Content-Type": type, ...(file === "plain" ? {} : ISOLATED) });
    if (file in scripts) response.end(project.read(`out/${file}`));
    else response.end('<script type="module" src="/page.js"></script>');
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
});

afterAll(() => server?.close());

const inPage = (path, script) => withPage(url(path), (page) => page.evaluate(script));

test("workers and the page share a record and a counter", async () => {
  const seen = await inPage(
    "",
    `(async () => {
    const bank = threads.SharedState.create({ checking: 100, savings: 0 });
    const ids = threads.SharedCounter.create();
    let drawn;
    Promise.all([1, 2, 3].map(() => {
      const worker = new Worker("/worker.js", { type: "module" });
      worker.postMessage({ bank: bank.handle, ids: ids.handle });
      return reply(worker);
    })).then((lists) => (drawn = lists.flat()), (error) => (drawn = [error]));
    const totals = new Set();
    for await (const { checking, savings } of bank.read) {
      totals.add(checking + savings);
      if (drawn) break;
      await new Promise((resolve) => setTimeout(resolve));
    }
    return { totals: [...totals], ids: new Set(drawn).size, end: await bank.read.async() };
  })()`,
  );
  expect(seen).toEqual({ totals: [100], ids: 6000, end: { checking: -17_900, savings: 18_000 } });
});

test("workers and the page share a log of text outside ASCII", async () => {
  const names = ["é", "漢", "🙂"];
  const { lines, torn } = await inPage(
    "",
    `(async () => {
    const log = threads.SharedState.create({ lines: [], count: 0 }, { maxBytes: 10_000 });
    let done, torn = 0;
    Promise.allSettled(${JSON.stringify(names)}.map((name) => {
      const worker = new Worker("/logger.js", { type: "module" });
      worker.postMessage({ handle: log.handle, name });
      return reply(worker);
    })).then(() => (done = true));
    for await (const { lines, count } of log.read) {
      if (lines.length !== count) torn++;
      if (done) break;
      await new Promise((resolve) => setTimeout(resolve));
    }
    return { lines: (await log.read.async()).lines, torn };
  })()`,
  );
  expect(torn).toBe(0);
  for (const name of names) {
    const own = lines.filter((line) => line.startsWith(name));
    expect(own).toEqual(Array.from({ length: 200 }, (_, i) => name + (199 - i)));
  }
});

test("what a terminated worker half wrote is never read", async () => {
  const outcome = await inPage(
    "",
    `(async () => {
    const log = threads.SharedState.create({ lines: [], count: 0 }, { maxBytes: 99, timeout: 3000 });
    const worker = new Worker("/logger.js", { type: "module" });
    worker.postMessage({ handle: log.handle, name: "漢", dieWriting: true });
    const progress = await reply(worker);
    // Chromium lets a busy worker run on for two seconds, which the time-out outlasts.
    worker.terminate();
    return [progress, await log.read.async().catch((error) => error.name)];
  })()`,
  );
  expect(outcome).toEqual(["half written", "LockTimeoutError"]);
});

test("an AudioWorklet, which has no TextDecoder, reads and writes text", async () => {
  const seen = await inPage(
    "",
    `(async () => {
    const texts = threads.SharedState.create(["漢🙂"], { maxBytes: 99 });
    const audio = new AudioContext();
    await audio.audioWorklet.addModule("/echo.js");
    const { port } = new AudioWorkletNode(audio, "echo", { processorOptions: texts.handle });
    return [await reply(port), await texts.read.async()];
  })()`,
  );
  expect(seen).toEqual(["done", ["漢🙂", "漢🙂ü"]]);
});

test("an AudioWorklet waits for a busy lock, and its calls keep their order", async () => {
  const seen = await inPage(
    "",
    `(async () => {
    const { handle } = threads.SharedState.create({ digits: 0 }, { timeout: 60_000 });
    const lock = new Int32Array(handle.buffer);
    lock[0] = 1;
    const audio = new AudioContext();
    await audio.audioWorklet.addModule("/worklet.js");
    const { port } = new AudioWorkletNode(audio, "meter", { processorOptions: handle });
    const globals = await reply(port);
    Atomics.store(lock, 0, 2);
    return { globals, values: await reply(port) };
  })()`,
  );
  expect(seen).toEqual({ globals: ["undefined", "undefined"], values: [1, 12, 123] });
});

test("a blocking call on the page is refused, with the cure", async () => {
  const read = inPage("", "threads.SharedState.create({ hits: 0 }).read()");
  await expect(read).rejects.toThrow("may not block; use the awaiting form");
});

test("a page without the two headers is told of them", async () => {
  const create = inPage("plain", "threads.SharedCounter.create()");
  await expect(create).rejects.toThrow("Cross-Origin-Embedder-Policy: require-corp");
});
