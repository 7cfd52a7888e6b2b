import { type Callable, expectFunction, unexpected } from "../checks.js";
import { err, none, ok, some } from "../result.js";
import { failBody, pureBody } from "./action.js";
import type { Monad } from "./node.js";

/** Option and Result differ only in the name of their flag. */
function opener(flag: "some" | "ok", expected: string): NonNullable<Monad["open"]> {
  return (run, wrapped, operation) => {
    const given = wrapped as Record<string, unknown> | undefined;
    if (typeof given?.[flag] !== "boolean") unexpected(operation, expected, given);
    return given[flag] ? given.value : failBody(run, given.error);
  };
}

const openOption = /*#__PURE__*/ opener("some", "some(...) or none");
const openResult = /*#__PURE__*/ opener("ok", "ok(...) or err(...)");

const same: Callable = (value) => value;

function builtIn(name: string, async: boolean, of: Callable, open: Monad["open"], fail?: Callable) {
  return { key: name, name, async, of, open, fail } satisfies Monad;
}

export const id = /*#__PURE__*/ builtIn("id", false, same, pureBody);
export const option = /*#__PURE__*/ builtIn("option", false, some, openOption, () => none);
export const result = /*#__PURE__*/ builtIn("result", false, ok, openResult, err);
export const promise = /*#__PURE__*/ builtIn("promise", true, same, pureBody);
export const asyncResult = /*#__PURE__*/ builtIn("asyncResult", true, ok, openResult, err);

/** Adapts a user's `Base` or `FailingBase`. */
export function custom(given: unknown): Monad {
  const base = Object(given) as Record<string, unknown>;
  const method = (key: string) => expectFunction(`StateT.over's ${key}`, base[key]).bind(base);
  const unwrap = base.unwrap ? method("unwrap") : undefined;
  return {
    key: given,
    name: (base.name ?? "your base") as string,
    of: method("of"),
    open: unwrap && ((run, wrapped) => openResult(run, unwrap(wrapped), "unwrap")),
    fail: unwrap && method("fail"),
    flatMap: unwrap ? undefined : method("flatMap"),
  };
}
