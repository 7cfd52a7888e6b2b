// Where a node that is new to its place needs parentheses or braces.
import type * as t from "@babel/types";
import { isOptionalPart } from "../../transform/syntax/shapes.js";

const BINARY_LEVELS = [
  ...["??", "||", "&&", "|", "^", "&", "== != === !==", "< > <= >= in instanceof"],
  ...["<< >> >>>", "+ -", "* / %", "**"],
];

const SEQUENCE = 0;
const ASSIGNMENT = 1;
const CONDITIONAL = 2;
const BINARY = new Map(
  BINARY_LEVELS.flatMap((level, index) =>
    level.split(" ").map((operator) => [operator, CONDITIONAL + 1 + index] as const),
  ),
);
const UNARY = BINARY.get("**")! + 1;
const UPDATE = UNARY + 1;
const PRIMARY = UPDATE + 1;

function precedenceOf(node: t.Node): number {
  switch (node.type) {
    case "SequenceExpression":
      return SEQUENCE;
    case "ArrowFunctionExpression":
    case "AssignmentExpression":
    case "YieldExpression":
      return ASSIGNMENT;
    // These bind as `<` does, but their type would take in a `|`, `&` or `<` that came after it.
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSInstantiationExpression":
    case "ConditionalExpression":
      return CONDITIONAL;
    case "BinaryExpression":
    case "LogicalExpression":
      return BINARY.get(node.operator)!;
    case "AwaitExpression":
    case "TSTypeAssertion":
    case "UnaryExpression":
      return UNARY;
    case "UpdateExpression":
      return UPDATE;
    default:
      return PRIMARY;
  }
}

/** The loosest expression that may stand bare under `key`. */
function precedenceAllowed(parent: t.Node, key: string): number {
  switch (parent.type) {
    case "BinaryExpression":
    case "LogicalExpression": {
      const own = precedenceOf(parent);
      if (parent.operator === "**") return key === "left" ? UPDATE : own;
      return key === "left" ? own : own + 1;
    }
    case "ConditionalExpression":
      return key === "test" ? CONDITIONAL + 1 : ASSIGNMENT;
    case "TSAsExpression":
    case "TSSatisfiesExpression":
      return BINARY.get("<")!;
    case "AwaitExpression":
    case "TSTypeAssertion":
    case "UnaryExpression":
      return UNARY;
    case "Decorator":
    case "TSInstantiationExpression":
    case "TSNonNullExpression":
    case "UpdateExpression":
      return PRIMARY;
    case "AssignmentExpression":
    case "AssignmentPattern":
    case "ForOfStatement":
      return key === "left" ? PRIMARY : ASSIGNMENT;
    case "WithStatement":
      return SEQUENCE;
  }
  if (key === "object" || key === "callee" || key === "tag" || key === "superClass") return PRIMARY;
  return key === "property" || parent.type.endsWith("Statement") ? SEQUENCE : ASSIGNMENT;
}

/** What a member, a call or a tagged template starts with. */
function headOf(node: t.Node): t.Node | undefined {
  if (node.type === "TSNonNullExpression") return node.expression;
  if (node.type === "TaggedTemplateExpression") return node.tag;
  return "object" in node ? node.object : undefined;
}

function isChain(node: t.Node): boolean {
  while (node.type === "TSNonNullExpression") node = node.expression;
  return isOptionalPart(node);
}

export function needsParentheses(node: t.Node, parent: t.Node, key: string): boolean {
  if (precedenceOf(node) < precedenceAllowed(parent, key)) return true;
  if (node.type === "LogicalExpression" && parent.type === "LogicalExpression") {
    return (node.operator === "??") !== (parent.operator === "??");
  }
  if (parent.type === "Decorator") return node.type !== "Identifier";
  if (key !== "object" && key !== "callee" && key !== "tag") return false;
  if (isChain(node) && !isOptionalPart(parent)) return true;
  if (node.type === "NumericLiteral") return true;
  // `new A` may be written without its argument list, and would then take what follows for one.
  if (node.type === "NewExpression" && node.arguments.length === 0) return true;
  return parent.type === "NewExpression" && holdsCall(node);
}

/** `new` would take the arguments of the first call in its callee. */
function holdsCall(callee: t.Node): boolean {
  for (let node: t.Node | undefined = callee; node; node = headOf(node)) {
    if (/^(Call|OptionalCall|Import)Expression$/.test(node.type)) return true;
  }
  return false;
}

/** `async` counts unless it plainly starts an arrow function, since a comment may follow it. */
const DECLARATION_START = /^(?:(?:function|class|async(?! ?\(| (?!function)\w))\b|@)/;
const STATEMENT_START = new RegExp(`${DECLARATION_START.source}|^(?:\\{|let\\b)`);

/** What an expression must not start with under `key`, lest it be read as something else. */
export function forbiddenStart(node: t.Node, parent: t.Node, key: string): RegExp | undefined {
  if (parent.type === "ExpressionStatement") {
    // A string alone could be a directive.
    return node.type === "StringLiteral" ? /^["']/ : STATEMENT_START;
  }
  if (parent.type === "ArrowFunctionExpression") {
    return key === "body" && node.type !== "BlockStatement" ? /^\{/ : undefined;
  }
  const isExported = parent.type === "ExportDefaultDeclaration" && !/Declar/.test(node.type);
  return isExported ? DECLARATION_START : undefined;
}

/** The statement whose text ends this one's, as the body of a loop does. */
function lastStatementOf(node: t.Node): t.Node | undefined {
  if (node.type === "IfStatement") return node.alternate ?? node.consequent;
  const endsInBody = /^(For|ForIn|ForOf|While|With|Labeled)Statement$/.test(node.type);
  return endsInBody ? (node as t.WhileStatement).body : undefined;
}

const BRACED =
  /^((Block|Switch|Try)Statement|(Function|Class|TS(Enum|Interface|Module))Declaration)$/;

/** Whether the statement is complete without a semicolon. */
export function endsInBraces(statement: t.Node): boolean {
  const last = lastStatementOf(statement) ?? (statement as t.ExportNamedDeclaration).declaration;
  return last ? endsInBraces(last) : BRACED.test(statement.type);
}

/** Whether an `else` after the statement would go to an `if` inside it. */
export function takesElse(statement: t.Node): boolean {
  for (let node: t.Node | undefined = statement; node; node = lastStatementOf(node)) {
    if (node.type === "IfStatement" && !node.alternate) return true;
  }
  return false;
}
