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
    worker.postMessage(data.code, [...ports]);
  }, { once: true });
</script>`;

const script = fetch(programUrl).then((response) => {
  if (!response.ok) throw new Error("The runner did not load. Reload the page.");
  return response.text();
});

/** Runs compiled code until `signal` aborts, which ends even an endless loop. */
export async function runInSandbox(
  code: string,
  onMessage: (message: Message) => void,
  signal: AbortSignal,
): Promise<void> {
  const job = { script: await script, code };
  if (signal.aborted) return;
  const { port1: ours, port2: theirs } = new MessageChannel();
  ours.onmessage = ({ data }) => signal.aborted || onMessage(data);

  const frame = Object.assign(document.createElement("iframe"), { hidden: true, srcdoc: FRAME });
  frame.sandbox.add("allow-scripts");
  frame.onload = () => frame.contentWindow?.postMessage(job, "*", [theirs]);
  document.body.append(frame);

  signal.addEventListener("abort", () => {
    ours.close();
    frame.remove();
  });
}
