// POST /orders takes a cart such as {"tea": 2}. GET /report lists the stock and the latest orders.
import type { IncomingMessage, ServerResponse } from "node:http";
import { defineStateT } from "state.macro";
import type { ErrorOf } from "state.macro/runtime";
import { checkout, type Context, report, Shop } from "./checkout.ts";
import { listen } from "./listen.ts";

const { stateT } = defineStateT(Shop);

const MAX_BODY_LENGTH = 10_000;

async function readJson(request: IncomingMessage): Promise<unknown> {
  let text = "";
  for await (const chunk of request.setEncoding("utf8")) {
    if (text.length <= MAX_BODY_LENGTH) text += chunk;
  }
  if (text.length > MAX_BODY_LENGTH) throw new Error(`over ${MAX_BODY_LENGTH} characters`);
  return JSON.parse(text);
}

const route = stateT(async function* (request: IncomingMessage) {
  const path = `${request.method} ${request.url}`;
  if (path === "GET /report") return yield* report;
  if (path !== "POST /orders") return yield* Shop.fail({ kind: "no such route" });
  const body = yield* Shop.fromPromise(
    () => readJson(request),
    (cause) => ({ kind: "invalid", reason: String(cause) }),
  );
  return yield* checkout(body);
});

// A new kind of failure in any block is a type error here until it has a status.
const STATUS: Record<ErrorOf<ReturnType<typeof route>>["kind"], number> = {
  invalid: 400,
  declined: 402,
  unknown: 404,
  "no such route": 404,
  "sold out": 409,
  offline: 502,
  slow: 504,
};

export async function openService(context: Context, logError: (thrown: unknown) => void) {
  const handling = new Set<Promise<void>>();

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const disconnect = new AbortController();
    const { signal } = disconnect;
    response.once("close", () => disconnect.abort());
    const send = (status: number, body: unknown) =>
      response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
    try {
      const result = await route(request).eval(context, { signal, onLostError: logError });
      if (result.ok) send(200, result.value);
      else send(STATUS[result.error.kind], result.error);
    } catch (thrown) {
      if (signal.aborted && thrown === signal.reason) return;
      logError(thrown);
      send(500, { kind: "internal" });
    }
  }

  const server = await listen((request, response) => {
    const handled = handle(request, response).finally(() => handling.delete(handled));
    handling.add(handled);
  });

  /** Disconnects every client, and waits for the clean-ups of their requests. */
  async function close(): Promise<void> {
    server.close();
    await Promise.all(handling);
  }
  return { url: server.url, close };
}
