// A worker of the page's own would share its storage and its network. So a program runs in the
// worker of a sandboxed frame: that has no origin, and the frame's policy allows no request.
import type { Message } from "./messages.ts";
import programUrl from "./program.ts?worker&url";

const POLICY = "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; worker-src blob:";

const FRAME = `<!doctype html>
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<script>
  addEventListener("message", ({ data, ports }) => {
    const script = new Blob([data.script], { type: "text/javascript" });
    window.worker = new Worker(URL.createObjectURL(script));
    worker.onerror = () => ports[1].postMessage("failed");
    worker.postMessage(data.code, [ports[0]]);
  }, { once: true });
</script>`;

const NOT_LOADED = "The runner did not load. Reload the page.";

const fetchScript = (): Promise<string | undefined> =>
  fetch(programUrl)
    .then((response) => (response.ok ? response.text() : undefined))
    .catch(() => undefined);

let script = fetchScript();

/**
 * Runs compiled code until `signal` aborts, which ends even an endless loop. Rejects if the worker
 * that runs it does not load.
 */
export async function runInSandbox(
  code: string,
  onMessage: (message: Message) => void,
  signal: AbortSignal,
): Promise<void> {
  const job = { script: (await script) ?? (await (script = fetchScript())), code };
  if (signal.aborted) return;
  if (job.script === undefined) throw new Error(NOT_LOADED);
  const failures = new MessageChannel();
  const { port1: ours, port2: theirs } = new MessageChannel();
  ours.onmessage = ({ data }) => signal.aborted || onMessage(data);

  const frame = Object.assign(document.createElement("iframe"), { hidden: true, srcdoc: FRAME });
  frame.sandbox.add("allow-scripts");
  frame.onload = () => frame.contentWindow?.postMessage(job, "*", [theirs, failures.port2]);
  document.body.append(frame);

  await new Promise<void>((resolve, reject) => {
    failures.port1.onmessage = () => reject(new Error(NOT_LOADED));
    signal.addEventListener("abort", () => {
      ours.close();
      failures.port1.close();
      frame.remove();
      resolve();
    });
  });
}
