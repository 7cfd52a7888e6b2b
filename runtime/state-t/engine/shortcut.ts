import type { Monad } from "./monad.js";
import type { Body } from "./step.js";

/** Lets a block call a maker of actions without making the action. */
export interface Shortcut {
  /**
   * Automocks copy an untagged object member by member, which would make the mock its `owner`.
   * Jest drops a tagged one, and Vitest leaves it as it is.
   */
  readonly [Symbol.toStringTag]: "Shortcut";
  /** The function that it belongs to, so that a copy on a wrapper is ignored. */
  readonly owner: unknown;
  readonly base: Monad;
  readonly body: Body;
  /** Whether `body` may read `this`. */
  readonly method: boolean;
  /**
   * Whether compiled combinators may call `body` in the owner's place: see `Run.bodyOf`. Some of a
   * family's makers allow it only in `family.maker(...)`, which the transform looks at closely.
   */
  readonly compilable: "always" | "asMember" | "never";
  /** `body` for a run that can be cancelled. Made when first needed. */
  cancellable: Body | undefined;
}

/** Declares that binding what `owner` gives is the same as calling `body`. */
export function withShortcut<F>(
  owner: F,
  base: Monad,
  body: Body,
  { method = false, compilable = "never" }: Partial<Shortcut> = {},
): F {
  const value: Shortcut = {
    owner,
    base,
    body,
    method,
    compilable,
    cancellable: undefined,
    [Symbol.toStringTag]: "Shortcut",
  };
  return Object.defineProperty(owner, "stateT", { value });
}

export function shortcutOf(f: unknown): Shortcut | undefined {
  const shortcut = (f as { stateT?: Shortcut } | undefined)?.stateT;
  return shortcut?.owner === f ? shortcut : undefined;
}

/** V8 does not inline through `call`, so a body stays bare wherever it can. */
export function bodyFor({ body, method }: Shortcut, self: unknown): Body {
  return method && self !== undefined ? body.bind(self) : body;
}

/** As `bodyFor`, with the checks that a step makes before it starts. Only for an async base. */
export function cancellableBodyFor(shortcut: Shortcut, self: unknown): Body {
  const body = (shortcut.cancellable ??= withChecks(shortcut.body));
  return shortcut.method && self !== undefined ? body.bind(self) : body;
}

function withChecks(body: Body): Body {
  return function checked(run, ...args): unknown {
    if (run.isCutShort()) return undefined;
    const turn = run.scope?.pacer.overdueTurn();
    // A closure here would have every call allocate its variables.
    if (turn !== undefined) return turn.then(again(checked, this, run, ...args));
    return this === undefined ? body(run, ...args) : body.call(this, run, ...args);
  };
}

const again =
  (body: Body, self: unknown, ...args: Parameters<Body>) =>
  (): unknown =>
    body.apply(self, args);
