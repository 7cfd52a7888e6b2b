// A shop's back end, which is slow and fails at times. Each POST does its work once for each order,
// however often it is sent, so it is safe to try again or to undo.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

/** What goes wrong with a request: a 503, no work and no answer, or the work but no answer. */
export type Trouble = "busy" | "stalls" | "mute";

const PRICES = new Map([
  ["tea", 400],
  ["kettle", 2500],
  ["samovar", 90_000],
]);
const CREDIT = 10_000;

export interface Shop {
  readonly url: string;
  /** What is reserved or charged, such as `1/hold/tea`. */
  readonly ledger: ReadonlySet<string>;
  close(): void;
}

export async function openShop(
  troubleWith: (request: string) => Trouble | undefined,
): Promise<Shop> {
  const ledger = new Set<string>();

  function answer(method: string, path: string): [status: number, body: number] {
    const [, kind, subject = ""] = path.split("/");
    if (method === "DELETE") return [200, Number(ledger.delete(path))];
    const amount = kind === "charge" ? Number(subject) : PRICES.get(decodeURIComponent(subject));
    if (amount === undefined) return [404, 0];
    if (kind === "charge" && amount > CREDIT) return [402, 0];
    ledger.add(path);
    return [200, amount];
  }

  const server = createServer(({ method = "", url = "" }, response) => {
    const trouble = troubleWith(`${method} ${url}`);
    if (trouble === "stalls") return;
    const [status, body] = trouble === "busy" ? [503, 0] : answer(method, url.slice(1));
    if (trouble !== "mute") setTimeout(() => response.writeHead(status).end(String(body)), 10);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  const close = (): void => {
    server.close().closeAllConnections();
  };
  return { url: `http://127.0.0.1:${port}`, ledger, close };
}
