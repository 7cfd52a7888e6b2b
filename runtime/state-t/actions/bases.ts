import { type Callable, expectFunction, unexpected } from "../../checks.js";
import { err, none, ok, some } from "../../result.js";
import type { Monad } from "../engine/monad.js";

type Open = NonNullable<Monad["open"]>;

const openValue: Open = (_run, value) => value;

const openOption: Open = (run, wrapped, operation) => {
  const given = wrapped as { some?: unknown; value?: unknown } | undefined;
  if (typeof given?.some !== "boolean") unexpected(operation, "some(...) or none", given);
  return given.some ? given.value : run.fail(undefined);
};

const openResult: Open = (run, wrapped, operation) => {
  const given = wrapped as { ok?: unknown; value?: unknown; error?: unknown } | undefined;
  if (typeof given?.ok !== "boolean") unexpected(operation, "ok(...) or err(...)", given);
  return given.ok ? given.value : run.fail(given.error);
};

const same: Callable = (value) => value;

/** An earlier version reads these, finds no base of its own, and quotes the name as it refuses. */
const forEarlierVersions = (title: string) => ({
  key: "later",
  name: `${title} from a later version of state.macro; install only one version`,
});

function builtIn(name: string, includes: string[], of: Callable, open: Open, fail?: Callable) {
  const async = name === "promise" || name === "asyncResult";
  return {
    ...forEarlierVersions(name),
    identity: name,
    title: name,
    async,
    includes,
    of,
    open,
    fail,
    makers: undefined,
    [Symbol.toStringTag]: "Base",
  } satisfies Monad;
}

export const id = /*#__PURE__*/ builtIn("id", [], same, openValue);
export const option = /*#__PURE__*/ builtIn("option", ["id"], some, openOption, () => none);
export const result = /*#__PURE__*/ builtIn("result", ["id"], ok, openResult, err);
export const promise = /*#__PURE__*/ builtIn("promise", ["id"], same, openValue);
export const asyncResult = /*#__PURE__*/ builtIn(
  "asyncResult",
  ["id", "result", "promise"],
  ok,
  openResult,
  err,
);

/** Adapts a user's `Base` or `FailingBase`. */
export function custom(given: unknown): Monad {
  const base = Object(given) as Record<string, unknown>;
  const method = (key: string) => expectFunction(`StateT.over's ${key}`, base[key]).bind(base);
  const title = (base.name ?? "your base") as string;
  const unwrap = base.unwrap ? method("unwrap") : undefined;
  return {
    ...forEarlierVersions(title),
    identity: given,
    title,
    async: false,
    includes: [],
    of: method("of"),
    open: unwrap && ((run, wrapped) => openResult(run, unwrap(wrapped), "unwrap")),
    fail: unwrap && method("fail"),
    flatMap: unwrap ? undefined : method("flatMap"),
    [Symbol.toStringTag]: "Base",
  };
}
