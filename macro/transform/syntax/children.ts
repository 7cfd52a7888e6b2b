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

/** The types of node that `declare` or `type` can stand before. */
const ERASABLE = /Declaration$|Specifier$|^Class.*Property$/;

interface Layout {
  readonly keys: readonly string[];
  /** With `key` or `property` too, for a type of node that can be computed. */
  readonly computedKeys: readonly string[] | undefined;
  readonly isErasable: boolean;
}

const NO_KEYS: readonly string[] = [];

export class Children {
  readonly #layouts = new Map<string, Layout>();

  /** The keys come from the host, so that syntax newer than this file is walked too. */
  constructor(visitorKeys: VisitorKeys) {
    for (const [type, every] of Object.entries(visitorKeys)) {
      if (NODES_THAT_NEVER_RUN.test(type)) continue;
      const all = every.filter((key) => !KEYS_THAT_NEVER_RUN.has(key) && key !== NAME_KEYS[type]);
      const keys = all.filter((key) => key !== "key" && key !== "property");
      const computedKeys = keys.length < all.length ? all : undefined;
      this.#layouts.set(type, { keys, computedKeys, isErasable: ERASABLE.test(type) });
    }
  }

  neverRuns(node: Node): boolean {
    return !this.#layoutOf(node);
  }

  #layoutOf(node: Node): Layout | undefined {
    const layout = this.#layouts.get(node.type);
    return layout?.isErasable && isErased(node) ? undefined : layout;
  }

  /** Whether `test` holds for a child. */
  some(node: Node, test: (child: Node) => boolean): boolean {
    const keys = this.#keysOf(node);
    for (let k = 0; k < keys.length; k++) {
      const field = (node as unknown as Fields)[keys[k]!];
      if (!Array.isArray(field)) {
        if (field && test(field)) return true;
      } else {
        for (const item of field) if (item && test(item)) return true;
      }
    }
    return false;
  }

  #keysOf(node: Node): readonly string[] {
    // Identifiers are most of a tree, and only a decorated parameter has children that run.
    if (node.type === "Identifier" && !node.decorators) return NO_KEYS;
    const layout = this.#layoutOf(node);
    if (!layout) return NO_KEYS;
    return layout.computedKeys && (node as { computed?: boolean }).computed
      ? layout.computedKeys
      : layout.keys;
  }

  /** Replaces each child, in source order, with what `visit` gives for it. */
  map(node: Node, visit: (child: Node, key: string) => Node): void {
    const keys = this.#keysOf(node);
    const fields = node as unknown as Fields;
    for (let k = 0; k < keys.length; k++) {
      const key = keys[k]!;
      const field = fields[key];
      if (Array.isArray(field)) {
        for (let i = 0; i < field.length; i++) {
          const item = field[i];
          const replacement = item && visit(item, key);
          if (replacement !== item) field[i] = replacement!;
        }
      } else if (field) {
        const replacement = visit(field, key);
        if (replacement !== field) fields[key] = replacement;
      }
    }
  }
}

/** Whether stripping types removes this declaration, import or export. */
export function isErased(node: Node): boolean {
  const { declare, importKind, exportKind } = node as unknown as Record<string, unknown>;
  return declare === true || importKind === "type" || exportKind === "type";
}
