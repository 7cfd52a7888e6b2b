// tsc's CommonJS output loads the macro as one object: `(0, macro_1.defineStateT)(P)`. This writes
// such a file as if it had asked for each name, so that no later pass need know.
import type * as t from "@babel/types";
import { Names } from "./names.js";
import type { Binding, Scopes } from "./scopes.js";
import type { Sites } from "./sites.js";
import * as b from "../syntax/build.js";
import type { Children } from "../syntax/children.js";
import { inheritComments } from "../syntax/comments.js";
import { staticName, unwrap } from "../syntax/shapes.js";

interface MacroObject {
  /** How many of its mentions read a member. */
  reads: number;
  /** The variable that stands for each member. */
  readonly locals: Map<string, t.Identifier>;
  declare(): void;
}

/** Says whether anything changed. An object that is used in any other way is left to be refused. */
export function splitMacroObjects(
  program: t.Program,
  children: Children,
  sites: Sites,
  scopes: Scopes,
): boolean {
  const objects = objectsIn(sites, scopes);
  if (objects.size === 0) return false;

  const readOf = (node: t.Node): [MacroObject, string] | undefined => {
    const member = withoutZero(node);
    if (member.type !== "MemberExpression" || scopes.written.has(member)) return;
    const object = objects.get(scopes.bindingOf(unwrap(member.object) as t.Identifier));
    const name = staticName(member.property, member.computed);
    return object && name !== undefined ? [object, name] : undefined;
  };
  const count = (node: t.Node): t.Node => {
    const read = readOf(node);
    if (read) read[0].reads++;
    else children.map(node, count);
    return node;
  };
  count(program);
  for (const [binding, { reads }] of objects) {
    if (reads !== binding!.references.length) objects.delete(binding);
  }

  const names = new Names(scopes.names);
  const replace = (node: t.Node): t.Node => {
    const [object, name] = readOf(node) ?? [];
    if (!object) return (children.map(node, replace), node);
    const place = withoutZero(node);
    const isFree = !scopes.names.has(name!) && objects.size === 1;
    if (!object.locals.has(name!)) {
      object.locals.set(name!, b.at(place, b.identifier(isFree ? name! : names.unique(name!))));
    }
    return inheritComments(node, b.at(place, b.identifier(object.locals.get(name!)!.name)));
  };
  replace(program);
  for (const object of objects.values()) object.declare();
  return objects.size > 0;
}

function objectsIn(sites: Sites, scopes: Scopes): Map<Binding | undefined, MacroObject> {
  const objects = new Map<Binding | undefined, MacroObject>();
  const add = (name: t.Identifier, declare: (locals: [string, t.Identifier][]) => void): void => {
    const locals: MacroObject["locals"] = new Map();
    objects.set(scopes.bindingOf(name), { reads: 0, locals, declare: () => declare([...locals]) });
  };
  for (const declaration of sites.imports) {
    const [specifier] = declaration.specifiers;
    if (specifier?.type !== "ImportNamespaceSpecifier" || declaration.importKind === "type")
      continue;
    add(specifier.local, (locals) => (declaration.specifiers = locals.map(b.importSpecifier)));
  }
  for (const { declarator } of sites.requires.flatMap((call) => sites.calls.get(call) ?? [])) {
    if (declarator.id.type !== "Identifier" || sites.ownRequires.length > 0) continue;
    add(declarator.id, (locals) => (declarator.id = b.objectPattern(locals)));
  }
  return objects;
}

/** The `value` of `(0, value)`. */
function withoutZero(node: t.Node): t.Node {
  if (node.type !== "SequenceExpression" || node.expressions.length !== 2) return node;
  return node.expressions[0]!.type === "NumericLiteral" ? unwrap(node.expressions[1]!) : node;
}
