// An action as about a line of the source text that would make it.
import { type AnyAction, isAction, type Show, type Step } from "../engine/step.js";

/** Past this many steps and values, the rest is "…". The outermost are kept. */
const MAX_PARTS = 24;
const MAX_TEXT = 24;

export function print({ base, step }: AnyAction): string {
  let parts = 0;

  const list = (values: unknown[]): string =>
    values
      .slice(0, 4)
      .map((value, index) => (index < 3 ? text(value) : "…"))
      .join(", ");

  // It never calls the `toString` of a user's value.
  function text(value: unknown): string {
    if (++parts > MAX_PARTS) return "…";
    if (typeof value === "function") return value.name || "fn";
    if (typeof value === "string") {
      return JSON.stringify(value.length > MAX_TEXT ? `${value.slice(0, MAX_TEXT)}…` : value);
    }
    if (Object(value) !== value) return String(value);
    if (Array.isArray(value)) return `[${list(value)}]`;
    const inner = (isAction(value) ? value.step : value) as Partial<Step>;
    return typeof inner.start === "function" && inner.print ? inner.print(show) : "{…}";
  }

  const show: Show = {
    call: (name, ...args) => `${name}(${list(args)})`,
    method(receiver, name, ...args) {
      const call = show.call(name, ...args);
      return `${text(receiver)}.${call}`;
    },
  };
  return `Action<${base.title}> ${text(step)}`;
}
