// Writes a trail as the stack of an Error.
import { areInOneFunction, type Frame, frameOf, stackOf } from "./frames.js";
import { type OwnFrames, ownFrames } from "./own-frames.js";
import { now, type Trail } from "./trail.js";

/** A deep recursion leaves a trail of any length. The innermost frames are kept. */
const MAX_FRAMES = 200;

/** Replaces the frames of an error with those of a trail. */
export function rewriteStack(error: Error, trail: Trail | undefined): Error {
  return withFrames(error, stackOf(error).head, framesOf([], trail, ownFrames()));
}

/** When the stack of each exception was last replaced. */
const explainedAt = new WeakMap<Error, number>();

/** Keeps the frames of an exception as far as the block that it left, and adds that block's callers. */
export function explainException(thrown: unknown, trail: Trail | undefined, since: number): void {
  if (typeof thrown !== "object" || !thrown) return;
  const error = thrown as Error;
  // Once for each run: an Error that is kept in a constant can be thrown by many.
  if ((explainedAt.get(error) ?? 0) > since) return;
  explainedAt.set(error, now());
  const { head, frames } = stackOf(error);
  if (frames.length === 0) return;
  const own = ownFrames();
  withFrames(error, head, framesOf(usersFrames(frames, own).frames, trail, own));
}

function withFrames(error: Error, head: readonly string[], frames: Frame[]): Error {
  const lines = frames.slice(0, MAX_FRAMES).map(({ text }) => text);
  // It does nothing to a frozen Error, where an assignment would throw.
  Reflect.set(error, "stack", [...head, ...lines].join("\n"));
  return error;
}

function usersFrames(all: readonly Frame[], own: OwnFrames): { frames: Frame[]; isInRun: boolean } {
  const end = all.findIndex(own.endsSite);
  const frames = all.slice(0, end < 0 ? undefined : end).filter((frame) => !own.includes(frame));
  return { frames, isInRun: end >= 0 };
}

function framesAt({ site: { kind, capture }, callee }: Trail, own: OwnFrames): Frame[] {
  const all = stackOf(capture).frames;
  // A run inside a block is called by everything on the call stack.
  if (kind === "run") return all.filter((frame) => !own.includes(frame));
  const { frames, isInRun } = usersFrames(all, own);
  // The callers of an action that was made beforehand did not lead to its failure.
  return kind === "made" && !isInRun ? frames.slice(0, callee ? 0 : 1) : frames;
}

function framesOf(innermost: Frame[], trail: Trail | undefined, own: OwnFrames): Frame[] {
  const frames = [...innermost];
  /** How many of the last frames are the latest site's. */
  let count = frames.length;
  let wasMade = false;
  for (; trail && frames.length < MAX_FRAMES; trail = trail.outer) {
    const { site, callee } = trail;
    let next = framesAt(trail, own);
    if (callee) nameBlock(frames, count, callee);
    if (next.length === 0) continue;
    if (wasMade && !callee) next = joinWithBind(frames, count, next);
    frames.push(...next);
    count = next.length;
    wasMade = site.kind === "made";
  }
  return frames;
}

/** A deep block that has left the call stack runs as an anonymous generator, or has no frame. */
function nameBlock(frames: Frame[], count: number, name: string): void {
  const last = count > 0 ? frames.at(-1) : undefined;
  if (last?.name === "") frames[frames.length - 1] = frameOf(name, last.place);
  else if (!last?.name.includes(name)) frames.push(frameOf(name, "<anonymous>"));
}

/**
 * In `$(fail("no").mapError(f))`, the sites of the `fail` and of the bind have the same callers, and
 * are in the same block. Takes those callers off `frames`, and gives what the bind has to add.
 */
function joinWithBind(frames: Frame[], count: number, bind: Frame[]): Frame[] {
  let shared = 0;
  while (shared < count - 1 && frames.at(-1)!.place === bind.at(-1 - shared)?.place) {
    frames.pop();
    shared++;
  }
  return areInOneFunction(frames.at(-1)!, bind[0]!) ? [frames.pop()!, ...bind.slice(1)] : bind;
}
