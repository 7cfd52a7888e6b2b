// What the tests of cancellation share. They run under fake timers.
import { StateT } from "state.macro/runtime";

export const App = StateT.asyncResult();
export const never = App.fromPromise(() => new Promise(() => {}));
export const nap = (ms) => new Promise((wake) => setTimeout(wake, ms));
export const add = (item) => App.modify((items) => [...items, item]);

export const throwing = (thrown) =>
  App.supply(() => {
    throw thrown;
  });

/**
 * Runs an action from `[]` until no timer is left, and gives how and when it ended, with what went
 * to `onLostError`. With `cancelAt`, its signal aborts at that time, with the reason "enough".
 */
export async function play(action, cancelAt) {
  const start = Date.now();
  const controller = new AbortController();
  if (cancelAt !== undefined) setTimeout(() => controller.abort("enough"), cancelAt);
  const lost = [];
  const options = { signal: controller.signal, onLostError: (thrown) => lost.push(thrown) };
  const ended = action.run([], options).then(
    ({ ok, value, error }) => (ok ? { state: value[0], value: value[1] } : { error }),
    (thrown) => ({ thrown }),
  );
  const timed = ended.then((ending) => ({ ...ending, at: Date.now() - start }));
  await jest.runAllTimersAsync();
  return { ...(await timed), ...(lost.length > 0 && { lost }) };
}
