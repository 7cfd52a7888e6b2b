// Work that keeps binding without a real wait stays in the microtask queue, where no timer or event
// can cancel it. A pacer notices that, and has the work wait for one turn of the event loop.

const BINDS_PER_LOOK = 8;
const SLICE_MS = 4;
/** Ends a slice where the clock stands still, as it does under fake timers. */
const LOOKS_PER_SLICE = 2048;

export class Pacer {
  private binds = 0;
  private looks = 0;
  private sliceStart: number | undefined;
  /** A turn that was asked for and has not come. */
  private turn: Promise<void> | undefined;

  /** Counts a bind. Gives a promise if the bind should wait for it first. */
  overdueTurn(): Promise<void> | undefined {
    return ++this.binds % BINDS_PER_LOOK === 0 ? this.look() : undefined;
  }

  /** Asks for a turn after one slice, and waits only if a second passes without it. */
  private look(): Promise<void> | undefined {
    const now = isFake(setTimeout) ? 0 : Date.now();
    this.sliceStart ??= now;
    if (Math.abs(now - this.sliceStart) < SLICE_MS && ++this.looks < LOOKS_PER_SLICE) return;
    this.sliceStart = now;
    this.looks = 0;
    if (this.turn) return this.turn;
    this.turn = nextTurn()?.then(() => (this.turn = undefined));
  }
}

/** Jest and Vitest mark the timers that they replace. */
const isFake = (timer: object): boolean => "clock" in timer || "_isMockFunction" in timer;

/** As it was before a test could replace it. Jest's jsdom has no other way to get a turn. */
const firstSetTimeout = /*#__PURE__*/ (() => globalThis.setTimeout)();

/** Goes by a message where it can, which fake timers leave alone. */
function nextTurn(): Promise<void> | undefined {
  if (typeof MessageChannel !== "function") {
    const timer = [setTimeout, firstSetTimeout].find((timer) => !isFake(timer));
    return timer && new Promise((wake) => timer(wake));
  }
  return new Promise((wake) => {
    const { port1, port2 } = new MessageChannel();
    (port1 as { onmessage?: unknown }).onmessage = () => {
      port1.close();
      wake();
    };
    port2.postMessage(undefined);
  });
}
