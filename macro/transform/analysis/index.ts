// Learns what the checks and the rewrite need to know about a file. Nothing here reports an error:
// a malformed form is read as far as it can be, so that one mistake is one error.
import type * as t from "@babel/types";
import { MacroBindings } from "./bindings.js";
import { splitMacroObjects } from "./macro-objects.js";
import { Names } from "./names.js";
import { Scopes } from "./scopes.js";
import { Sites } from "./sites.js";
import type { Children } from "../syntax/children.js";
import { Definitions } from "./definitions.js";
import { survey } from "./survey.js";
import type { Uses } from "./uses.js";

export interface Analysis {
  readonly program: t.Program;
  readonly children: Children;
  readonly sites: Sites;
  readonly scopes: Scopes;
  readonly names: Names;
  readonly bindings: MacroBindings;
  readonly definitions: Definitions;
  readonly uses: Uses;
}

/** Gives nothing for a file that does not load the macro. */
export function analyze(
  program: t.Program,
  children: Children,
  mapsCopies = true,
): Analysis | undefined {
  const sites = new Sites();
  const scopes = new Scopes(program, children, sites.observe, mapsCopies);
  if (!sites.loadsMacro) return;
  if (splitMacroObjects(program, children, sites, scopes))
    return analyze(program, children, mapsCopies);

  const names = new Names(scopes.names);
  const bindings = new MacroBindings(sites, scopes, names);
  const definitions = new Definitions(sites, scopes, bindings);
  const uses = survey(program, children, bindings, definitions);
  return { program, children, sites, scopes, names, bindings, definitions, uses };
}
