// The calls that mean something else once taken apart, to the engine or to a bundler.
import type * as t from "@babel/types";
import type { Scopes } from "../analysis/scopes.js";
import { type Call, isMember, staticName, unwrap } from "../syntax/shapes.js";

/** Whether the callee and the arguments must stay where they were written. */
export function isPinned(scopes: Scopes, call: Call | t.NewExpression): boolean {
  const callee = unwrap(call.callee);
  if (callee.type === "Super") return true;
  // `eval` sees the scope that calls it, and `with` gives a plain call a `this`.
  if (callee.type === "Identifier" && (callee.name === "eval" || scopes.hasWith)) return true;
  return loadsModules(scopes, callee) || call.arguments.some(namesFile);
}

/** `import`, `import.meta`, `require` and `module`, and their members. */
function loadsModules(scopes: Scopes, callee: t.Node): boolean {
  let root = callee;
  while (isMember(root)) root = unwrap(root.object);
  if (root.type !== "Identifier") return root.type === "Import" || isImportMeta(root);
  if (root.name === "module") return scopes.bindingOf(root)?.kind === "global";
  return root.name === "require";
}

/** `import.meta.url`, and `new URL(path, import.meta.url)` as a worker takes it. */
function namesFile(argument: t.Node): boolean {
  const node = unwrap(argument);
  return node.type === "NewExpression" ? node.arguments.some(isOwnUrl) : isOwnUrl(node);
}

function isOwnUrl(argument: t.Node): boolean {
  const node = unwrap(argument);
  if (node.type !== "MemberExpression" || !isImportMeta(unwrap(node.object))) return false;
  return staticName(node.property, node.computed) === "url";
}

function isImportMeta(node: t.Node): boolean {
  return node.type === "MetaProperty" && node.meta.name === "import";
}
