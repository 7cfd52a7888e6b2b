import { type Callable, expectFunction, unexpected } from "../checks.js";
import { err, none, ok, type Option, type Result, some } from "../result.js";
import { failBody } from "./action.js";
import type { Monad } from "./node.js";
import type { Run } from "./run.js";

function openResult(run: Run, wrapped: unknown, operation: string): unknown {
  const result = wrapped as Result<unknown, unknown> | undefined;
  if (typeof result?.ok !== "boolean") unexpected(operation, "ok(...) or err(...)", result);
  return result.ok ? result.value : failBody(run, result.error);
}

function openOption(run: Run, wrapped: unknown, operation: string): unknown {
  const option = wrapped as Option<unknown> | undefined;
  if (typeof option?.some !== "boolean") unexpected(operation, "some(...) or none", option);
  return option.some ? option.value : failBody(run);
}

const same: Callable = (value) => value;
const openPlain = (_run: Run, value: unknown): unknown => value;

function builtIn(name: string, async: boolean, of: Callable, open: Monad["open"], fail?: Callable) {
  return { key: name, name, async, of, open, fail } satisfies Monad;
}

export const id = /*#__PURE__*/ builtIn("id", false, same, openPlain);
export const option = /*#__PURE__*/ builtIn("option", false, some, openOption, () => none);
export const result = /*#__PURE__*/ builtIn("result", false, ok, openResult, err);
export const promise = /*#__PURE__*/ builtIn("promise", true, same, openPlain);
export const asyncResult = /*#__PURE__*/ builtIn("asyncResult", true, ok, openResult, err);

/** Adapts a user's `Base` or `FailingBase`. */
export function custom(given: unknown): Monad {
  const base = Object(given) as Record<string, unknown>;
  const method = (key: string) => expectFunction(`StateT.over's base.${key}`, base[key]).bind(base);
  const name = typeof base.name === "string" ? base.name : "a custom base";
  const shared = { key: given, name, async: false, of: method("of") };
  if (!base.unwrap) return { ...shared, flatMap: method("flatMap") };
  const unwrap = method("unwrap");
  return {
    ...shared,
    open: (run, wrapped) => openResult(run, unwrap(wrapped), "unwrap"),
    fail: method("fail"),
  };
}
