import { BINDS, call, CALLS, PATIENCE_MS, signal } from "./inputs.js";

async function add(cell, n) {
  cell.state += n;
}

/** Settles as `start()` does, unless the time is up or the run is cancelled first. */
function limited(start, controller) {
  return new Promise((resolve, reject) => {
    function end(settle, result) {
      clearTimeout(timer);
      signal.removeEventListener("abort", giveUp);
      settle(result);
    }
    function giveUp(error) {
      controller?.abort(error);
      end(reject, error);
    }
    const timer = setTimeout(giveUp, PATIENCE_MS, "slow");
    signal.addEventListener("abort", giveUp);
    start().then((value) => end(resolve, value), giveUp);
  });
}

const withNoSignal = (value) => limited(() => call(value));

function withOwnSignal(value) {
  const controller = new AbortController();
  return limited(() => call(value, controller.signal), controller);
}

async function ask(send, value) {
  for (let attempt = 0; ; attempt++) {
    signal.throwIfAborted();
    try {
      return await send(value);
    } catch (error) {
      if (attempt === 2) throw error;
    }
  }
}

async function request(send) {
  const [a, b, c] = await Promise.all([ask(send, 1), ask(send, 2), ask(send, 3)]);
  return a + b + c;
}

const requestsWith = (send) => async () => {
  let total = 0;
  for (let i = 0; i < CALLS; i++) total += await request(send);
  return total;
};

async function binds() {
  const cell = { state: 0 };
  for (let i = 0; i < BINDS; i++) {
    signal.throwIfAborted();
    await add(cell, 1);
  }
  return cell.state;
}

export default {
  binds,
  // Hand-written code is uninterruptible wherever it does not look at the signal.
  uninterruptible: binds,
  request: requestsWith(withNoSignal),
  abortable: requestsWith(withOwnSignal),
  async timeout() {
    const cell = { state: 0 };
    for (let i = 0; i < CALLS; i++) {
      signal.throwIfAborted();
      await limited(() => add(cell, 1));
    }
    return cell.state;
  },
  async retry() {
    const cell = { state: 0 };
    for (let i = 0; i < BINDS; i++) {
      const start = cell.state;
      for (let attempt = 0; ; attempt++) {
        signal.throwIfAborted();
        try {
          await add(cell, 1);
          break;
        } catch (error) {
          if (attempt === 2) throw error;
          cell.state = start;
        }
      }
    }
    return cell.state;
  },
};
