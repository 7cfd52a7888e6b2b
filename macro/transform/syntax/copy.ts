// The one way to copy the user's code. A copy shares no node with its original.
import type * as t from "@babel/types";

/** What a bundler reads inside `import(...)` and `new URL(...)`. */
const BUNDLER_HINT = /webpack[A-Z]|turbopack[A-Z]|@vite-ignore/;

/**
 * Istanbul counts these if they have a position, and would count a copy as code that no test runs.
 * All other nodes keep theirs, so that a stack trace names the user's line.
 */
const COUNTED =
  /(Statement|Declaration|Declarator|Method|Function|ConditionalExpression|LogicalExpression|AssignmentPattern|SwitchCase|Class.*Property)/;

type Fields = Record<string, unknown>;

const isNode = (value: unknown): value is t.Node =>
  typeof (value as t.Node | null)?.type === "string";

/** `note` is told of each node that is made. */
export function copyOf<N extends t.Node>(
  node: N,
  note?: (copy: t.Node, original: t.Node) => void,
): N {
  const hints = node.leadingComments?.filter(({ value }) => BUNDLER_HINT.test(value));
  const copy = {
    ...node,
    loc: COUNTED.test(node.type) ? null : node.loc,
    leadingComments: null,
    innerComments: null,
    trailingComments: null,
  } as Fields;
  const copyField = (field: unknown): unknown => (isNode(field) ? copyOf(field, note) : field);
  for (const key in copy) {
    const field = copy[key];
    if (typeof field !== "object" || !field) continue;
    copy[key] = Array.isArray(field) ? field.map(copyField) : copyField(field);
  }
  if (hints?.length) copy.leadingComments = hints.map((comment) => ({ ...comment }));
  note?.(copy as unknown as t.Node, node);
  return copy as unknown as N;
}
