// Connects runs to users' AbortSignals, with one listener for each signal however many runs share it.
import { Cancellation, Scope } from "./scope.js";

class Followers {
  readonly scopes = new Set<Scope>();
  readonly listener: () => void;

  constructor(signal: AbortSignal) {
    this.listener = () => Scope.cancel(this.scopes, new Cancellation(signal));
  }
}

const followersOf = /*#__PURE__*/ new WeakMap<AbortSignal, Followers>();

/** A scope that the signal cancels, until it is given to `unfollow`. */
export function follow(signal: AbortSignal): Scope {
  const scope = new Scope(undefined, signal);
  if (signal.aborted) scope.cancellation = new Cancellation(signal);
  let followers = followersOf.get(signal);
  if (!followers) followersOf.set(signal, (followers = new Followers(signal)));
  if (followers.scopes.size === 0) signal.addEventListener("abort", followers.listener);
  followers.scopes.add(scope);
  return scope;
}

export function unfollow(signal: AbortSignal, scope: Scope): void {
  const followers = followersOf.get(signal)!;
  followers.scopes.delete(scope);
  if (followers.scopes.size === 0) signal.removeEventListener("abort", followers.listener);
}

const idleSignals = /*#__PURE__*/ new WeakMap<object, AbortSignal>();

/** The signal of a run. One that cannot be cancelled has its own, so that listeners go with it. */
export function signalOf(run: { readonly scope: Scope | undefined }): AbortSignal {
  if (run.scope) return run.scope.signal;
  if (!idleSignals.has(run)) idleSignals.set(run, new AbortController().signal);
  return idleSignals.get(run)!;
}
