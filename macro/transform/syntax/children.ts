// Walks the parts of a tree that run. Types, labels and plain property names are passed over, so
// every identifier that a walk reaches is a variable.
import type { Node } from "@babel/types";

export type VisitorKeys = Readonly<Record<string, readonly string[]>>;

const KEYS_THAT_NEVER_RUN = new Set([
  ...["typeAnnotation", "returnType", "predicate", "implements", "mixins", "variance"],
  ...["typeParameters", "typeArguments", "superTypeParameters", "superTypeArguments"],
  ...["label", "meta", "imported", "exported", "closingElement", "directives", "quasis"],
]);

const NODES_THAT_NEVER_RUN =
  /^(TS(Interface|TypeAlias|Declare|IndexSignature|NamespaceExport)|Declare|Interface|TypeAlias|OpaqueType|PrivateName|JSXNamespacedName)/;

const NAME_KEYS: Record<string, string> = { JSXAttribute: "name", TSEnumMember: "id" };

type Fields = Record<string, Node | (Node | null)[] | null | undefined>;

export class Children {
  readonly #keys = new Map<string, { computed: string[]; plain: string[] }>();

  /** The keys come from the host, so that syntax newer than this file is walked too. */
  constructor(visitorKeys: VisitorKeys) {
    for (const [type, all] of Object.entries(visitorKeys)) {
      if (NODES_THAT_NEVER_RUN.test(type)) continue;
      const computed = all.filter((k) => !KEYS_THAT_NEVER_RUN.has(k) && k !== NAME_KEYS[type]);
      const plain = computed.filter((key) => key !== "key" && key !== "property");
      this.#keys.set(type, { computed, plain });
    }
  }

  #keysOf(node: Node): readonly string[] {
    const keys = this.#keys.get(node.type);
    if (!keys || isErased(node)) return [];
    return (node as { computed?: boolean }).computed ? keys.computed : keys.plain;
  }

  /** Replaces each child, in source order, with what `visit` gives for it. */
  map(node: Node, visit: (child: Node, key: string) => Node): void {
    const fields = node as unknown as Fields;
    for (const key of this.#keysOf(node)) {
      const field = fields[key];
      if (Array.isArray(field)) {
        for (let i = 0; i < field.length; i++) if (field[i]) field[i] = visit(field[i]!, key);
      } else if (field) {
        fields[key] = visit(field, key);
      }
    }
  }
}

/** Whether stripping types removes this declaration, import or export. */
export function isErased(node: Node): boolean {
  const { declare, importKind, exportKind } = node as unknown as Record<string, unknown>;
  return declare === true || importKind === "type" || exportKind === "type";
}
