// The transform edits the tree in place, so this records what each node was. A copy of a node keeps
// its type and range, and so finds the same record.
import type * as t from "@babel/types";
import { NODE_KEYS } from "../node-keys.js";
import type { SourceText } from "../source-text.js";

export type Field = t.Node | readonly (t.Node | null)[] | null | undefined;
export type OriginalField = Original | readonly (Original | null)[] | null | undefined;

export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Original extends Range {
  readonly type: string;
  readonly layout: Layout;
  /** The value of each of the layout's flags. */
  readonly flags: readonly unknown[];
  /** What each of the layout's keys held. */
  readonly fields: readonly OriginalField[];
  /** The opening parenthesis around the node, which its range leaves out. */
  readonly parenthesis: number | undefined;
  /** Another node that starts at the same place. */
  readonly next: Original | undefined;
  /** The latest node that was compared with this, and whether it was the same. */
  compared: t.Node | undefined;
  isIntact: boolean;
}

interface Layout {
  readonly keys: readonly string[];
  /** The fields, other than children, that show in the node's text. */
  readonly flags: readonly string[];
}

const FLAGS: [types: RegExp, flags: string[]][] = [
  [/Identifier$/, ["name"]],
  [/^(String|Numeric|Boolean)Literal$/, ["value"]],
  [/^(Assignment|Binary|Logical|Unary|Update)Expression$/, ["operator"]],
  [/Function|Method$/, ["async", "generator"]],
  [/(MemberExpression|Method|Property)$/, ["computed"]],
  [/^Optional/, ["optional"]],
  [/^ObjectProperty$/, ["shorthand"]],
  [/^UpdateExpression$/, ["prefix"]],
  [/^YieldExpression$/, ["delegate"]],
  [/^ForOfStatement$/, ["await"]],
  [/^VariableDeclaration$/, ["kind"]],
  [/^Import(Declaration|Specifier)$/, ["importKind"]],
];

const LAYOUTS = new Map<string, Layout>(
  Object.entries(NODE_KEYS).map(([type, keys]) => {
    const flags = FLAGS.flatMap(([types, names]) => (types.test(type) ? names : []));
    return [type, { keys, flags }];
  }),
);

const NONE: readonly never[] = [];
const OPAQUE: Layout = { keys: NONE, flags: NONE };

export const keysOf = (node: t.Node): readonly string[] => LAYOUTS.get(node.type)?.keys ?? NONE;
export const fieldOf = (node: t.Node, key: string): Field => node[key as keyof t.Node] as Field;
export const isList = Array.isArray as (field: unknown) => field is readonly unknown[];

export class Originals {
  /** Strings and templates that span lines. Indenting these would change them. */
  readonly multilineTexts: Range[] = [];
  readonly #byStart: (Original | undefined)[];

  constructor(
    program: t.Program,
    private readonly source: SourceText,
  ) {
    this.#byStart = new Array<undefined>(source.text.length + 1);
    this.#record(program);
    this.multilineTexts.sort((a, b) => a.start - b.start);
  }

  /** Gives nothing for a generated node. */
  of(node: t.Node): Original | undefined {
    const { start } = node;
    if (start == null) return;
    const { end, type } = node;
    let original = this.#byStart[start];
    while (original && (original.end !== end || original.type !== type)) original = original.next;
    return original;
  }

  /**
   * Whether the original's text still says what the node and all its children say, and can be copied
   * in one piece: either all of them have a `loc` for the source map, or none has.
   */
  isIntact(node: t.Node, original: Original): boolean {
    if (original.compared === node) return original.isIntact;
    let isIntact = hasSameFlags(node, original);
    const { keys } = original.layout;
    for (let i = 0; isIntact && i < keys.length; i++) {
      isIntact = this.#isSameField(fieldOf(node, keys[i]!), original.fields[i], !!node.loc);
    }
    original.compared = node;
    return (original.isIntact = isIntact);
  }

  #isSameField(field: Field, was: OriginalField, isMapped: boolean): boolean {
    if (!field || !was) return isEmpty(field) && isEmpty(was);
    if (!isList(was)) {
      const node = field as t.Node;
      return this.of(node) === was && !!node.loc === isMapped && this.isIntact(node, was);
    }
    const items = field as (t.Node | null)[];
    if (items.length !== was.length) return false;
    for (let i = 0; i < items.length; i++)
      if (!this.#isSameField(items[i], was[i]!, isMapped)) return false;
    return true;
  }

  #record(node: t.Node): Original {
    const { type, start, end } = node as t.Node & Range;
    const twin = this.#byStart[start];
    // The two names of a shorthand, as in `{ a }`, are one piece of text.
    if (twin?.type === type && twin.end === end) return twin;
    const layout = LAYOUTS.get(type) ?? OPAQUE;
    if (layout.keys.length === 0) this.#noteMultilineText(node);
    const fields = this.#recordFields(node, layout.keys);
    // A decorator may stand before the range of what it decorates.
    const decorator = (node as t.Class).decorators?.[0];
    const original: Original = {
      type,
      start: decorator ? Math.min(decorator.start!, start) : start,
      end,
      layout,
      flags: flagsOf(node, layout.flags),
      fields,
      parenthesis: node.extra?.parenStart as number | undefined,
      next: this.#byStart[start],
      compared: undefined,
      isIntact: false,
    };
    return (this.#byStart[start] = original);
  }

  #recordFields(node: t.Node, keys: readonly string[]): readonly OriginalField[] {
    let fields: OriginalField[] | undefined;
    for (let i = 0; i < keys.length; i++) {
      const field = fieldOf(node, keys[i]!);
      if (!field) continue;
      fields ??= new Array<OriginalField>(keys.length);
      if (!isList(field)) fields[i] = this.#record(field);
      else fields[i] = field.length > 0 ? field.map(this.#recordItem) : NONE;
    }
    return fields ?? NONE;
  }

  readonly #recordItem = (item: t.Node | null): Original | null => item && this.#record(item);

  #noteMultilineText({ type, loc, start, end }: t.Node): void {
    if (loc!.start.line === loc!.end.line) return;
    const isPlainType =
      type.startsWith("TS") && !this.source.text.slice(start!, end!).includes("`");
    if (!isPlainType) this.multilineTexts.push({ start: start!, end: end! });
  }
}

function flagsOf(node: t.Node, flags: readonly string[]): readonly unknown[] {
  if (flags.length === 0) return NONE;
  const values = new Array<unknown>(flags.length);
  for (let i = 0; i < flags.length; i++) values[i] = fieldOf(node, flags[i]!);
  return values;
}

export function isEmpty(field: Field | OriginalField): boolean {
  return !field || (isList(field) && field.length === 0);
}

export function hasSameFlags(node: t.Node, { layout, flags }: Original): boolean {
  for (let i = 0; i < flags.length; i++) {
    if (fieldOf(node, layout.flags[i]!) !== flags[i]) return false;
  }
  return true;
}
