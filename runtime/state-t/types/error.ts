/**
 * The failure that `tryRun`, `tryEval` and `tryExec` give.
 * @example
 * const result = divide.tryRun(0, "user input");
 * if (!result.ok) console.log(result.error.message, result.error.cause, result.error.context);
 */
export class StateTError<E = unknown> extends Error {
  override name = "StateTError";
  /** The error that the action failed with. */
  declare readonly cause: E;
  /** What the caller passed as the context. */
  declare readonly context: unknown;

  constructor(cause: E, context?: unknown) {
    const message: unknown = (cause as { message?: unknown } | undefined)?.message ?? cause;
    const unreadable = message == null || Object(message) === message;
    super(unreadable ? "The action failed" : String(message), { cause });
    this.context = context;
  }
}
