import { Effect } from "effect";
import { BINDS, call, CALLS, PATIENCE_MS, signal } from "./inputs.js";

const limited = Effect.timeoutOrElse({ duration: PATIENCE_MS, orElse: () => Effect.fail("slow") });

const loop = (count, wrap) => () =>
  Effect.runPromise(
    Effect.gen(function* () {
      const cell = { state: 0 };
      for (let i = 0; i < count; i++) yield* wrap(Effect.promise(async () => (cell.state += 1)));
      return cell.state;
    }),
    { signal },
  );

const ask = (start) =>
  Effect.tryPromise({ try: start, catch: () => "offline" }).pipe(
    limited,
    Effect.retry({ times: 2 }),
  );

const request = (send) =>
  Effect.gen(function* () {
    const calls = [ask(send(1)), ask(send(2)), ask(send(3))];
    const [a, b, c] = yield* Effect.all(calls, { concurrency: "unbounded" });
    return a + b + c;
  });

const requestsWith = (send) => async () => {
  let total = 0;
  for (let i = 0; i < CALLS; i++) total += await Effect.runPromise(request(send), { signal });
  return total;
};

export default {
  binds: loop(BINDS, (effect) => effect),
  timeout: loop(CALLS, limited),
  retry: loop(BINDS, Effect.retry({ times: 2 })),
  uninterruptible: loop(BINDS, Effect.uninterruptible),
  request: requestsWith((value) => () => call(value)),
  abortable: requestsWith((value) => (signal) => call(value, signal)),
};
