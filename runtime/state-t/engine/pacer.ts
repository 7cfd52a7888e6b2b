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
    const now = timersAreFake() ? 0 : Date.now();
    this.sliceStart ??= now;
    if (Math.abs(now - this.sliceStart) < SLICE_MS && ++this.looks < LOOKS_PER_SLICE) return;
    this.sliceStart = now;
    this.looks = 0;
    if (this.turn) return this.turn;
    this.turn = nextTurn()?.then(() => (this.turn = undefined));
  }
}

/** Jest and Vitest mark the timers that they replace. */
const timersAreFake = (): boolean => "clock" in setTimeout || "_isMockFunction" in setTimeout;

/** Goes by a message where it can, which fake timers leave alone. */
function nextTurn(): Promise<void> | undefined {
  if (typeof MessageChannel !== "function") {
    return timersAreFake() ? undefined : new Promise((wake) => setTimeout(wake));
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
