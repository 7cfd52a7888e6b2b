import type * as t from "@babel/types";
import { MacroBindings } from "./bindings.js";
import { RuntimeImports } from "./imports.js";
import { Names } from "./names.js";
import { Rewriter } from "./rewrite.js";
import { Scopes } from "./scopes.js";
import { Sites } from "./sites.js";
import type { Children } from "./syntax/children.js";

/** Expands every macro form in place, or throws a `Refusal`. Says whether anything changed. */
export function expandProgram(program: t.Program, children: Children): boolean {
  const sites = new Sites();
  const scopes = new Scopes(program, children, sites.observe);
  if (sites.imports.length + sites.requires.length === 0) return false;

  const names = new Names(scopes.names);
  const bindings = new MacroBindings(sites, scopes, names);
  const runtime = new RuntimeImports(names);
  new Rewriter({ children, scopes, names, bindings, runtime }).visit(program);
  runtime.replaceMacroImports(program, sites.imports);
  return true;
}
