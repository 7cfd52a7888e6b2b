// Stands in for a payment provider, which is slow and fails at times. As real ones do, it charges
// once for each key however often it is asked, and never after that key has been refunded.
import { listen } from "./listen.ts";

/** What goes wrong with a request: a 503, no work and no answer, or the work but no answer. */
export type Trouble = "busy" | "stalls" | "mute";

const CREDIT = 10_000;

export async function openBank(troubleWith: (method: string) => Trouble | undefined) {
  /** The amount charged, by key. */
  const charges = new Map<string, number>();
  const refunded = new Set<string>();

  function answer(method: string, key: string, amount: number): number {
    if (method === "DELETE") {
      refunded.add(key);
      charges.delete(key);
      return 204;
    }
    if (amount > CREDIT || refunded.has(key)) return 402;
    charges.set(key, amount);
    return 204;
  }

  const server = await listen(({ method = "", url = "" }, response) => {
    const [, key = "", amount] = url.split("/");
    const trouble = troubleWith(method);
    if (trouble === "stalls") return;
    const status = trouble === "busy" ? 503 : answer(method, key, Number(amount));
    if (trouble !== "mute") response.writeHead(status).end();
  });
  return { ...server, charges };
}
