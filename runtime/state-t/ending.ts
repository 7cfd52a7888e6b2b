// How a run ended, set aside while a clean-up runs.
import type { Run } from "./run.js";
import type { Scope } from "./scope.js";

export interface Ending {
  readonly failed: boolean;
  readonly error: unknown;
  readonly scope: Scope | undefined;
}

/** Lets a clean-up bind, even after a failure or a stop. */
export function setAside(run: Run): Ending {
  const ending = { failed: run.failed, error: run.error, scope: run.scope };
  run.failed = false;
  run.scope = undefined;
  return ending;
}

/** Goes on as before the clean-up, unless that has failed in its turn. */
export function takeUp(run: Run, ending: Ending): void {
  run.scope = ending.scope;
  if (ending.failed && !run.failed) run.fail(ending.error);
}
