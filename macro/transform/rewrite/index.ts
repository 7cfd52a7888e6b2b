// The walk that rewrites a checked file. It tracks the open blocks; the files beside this one have
// the rule for each form.
import type * as t from "@babel/types";
import type { Kit } from "../analysis/bindings.js";
import { editOf } from "../analysis/edits.js";
import type { Analysis } from "../analysis/index.js";
import type { RuntimeImports } from "../imports.js";
import * as b from "../syntax/build.js";
import { eraseStatements, inheritComments } from "../syntax/comments.js";
import {
  type Call,
  type InlineFunction,
  isFunction,
  staticName,
  unwrap,
} from "../syntax/shapes.js";
import { openStatementBlock, rewriteBlock } from "./blocks.js";
import { rewriteArrayCall } from "./callbacks.js";
import { rewriteEdit } from "./edits.js";
import * as monadic from "./monadic.js";
import { rewriteBound, rewriteThreadedCall, rewriteState } from "./threading.js";

/** A function whose binds are yet to be written as statements: a block's, or an array callback. */
export interface Body {
  readonly fn: InlineFunction;
  readonly kit: Kit;
  /** The variable that has the run cell. */
  readonly run: string;
  readonly binds: ReadonlySet<t.Node>;
  readonly isAsync: boolean;
}

export interface Block {
  readonly kit: Kit;
  /** The variable that has the state, or a `stateT` block's run cell. */
  readonly variable: string;
}

/** The function that is being visited. */
interface Place {
  /** The block whose own function, or array callback, this is. */
  readonly block?: Block | undefined;
  readonly isAsync?: boolean | undefined;
  /** The expressions that run an action. */
  readonly binds: Set<t.Node>;
  /** The variables to declare at its top. */
  readonly variables: string[];
}

/** Rewrites every form, and gives the functions that bind, each after those inside it. */
export function rewrite(program: t.Program, analysis: Analysis, runtime: RuntimeImports): Body[] {
  const rewriter = new Rewriter({ ...analysis, runtime });
  rewriter.visit(program);
  return rewriter.bodies;
}

export class Rewriter {
  readonly bodies: Body[] = [];
  readonly blocks: Block[] = [];
  place: Place = { binds: new Set(), variables: [] };
  /** The name that a function would take from where each call stands. */
  readonly inferredNames = new Map<t.Node, string>();
  /** The expression of the latest expression statement, whose value nothing reads. */
  statementExpression?: t.Node;
  /** Generated `_run.state` reads. */
  readonly stateReads = new Set<t.Node>();

  constructor(readonly file: Analysis & { readonly runtime: RuntimeImports }) {}

  /** The nearest open block of `kit`. */
  blockOf(kit: Kit): Block {
    return this.blocks.findLast((block) => block.kit === kit)!;
  }

  expression(node: t.Node): t.Expression {
    return this.visit(node) as t.Expression;
  }

  readonly visit = (node: t.Node): t.Node => {
    const replacement = this.#rewriteForm(node);
    if (replacement) return inheritComments(node, replacement);
    if (isFunction(node)) this.visitFunction(node);
    else if (!this.#visitList(node)) this.file.children.map(node, this.visit);
    monadic.detachStateRead(this, node);
    return node;
  };

  /** With a `block`, the function is that block's own, or an array callback in it. */
  visitFunction(fn: t.Function, block?: Block): Place {
    const outer = this.place;
    const inner: Place = { block, isAsync: fn.async, binds: new Set(), variables: [] };
    const opens = block !== undefined && block !== outer.block;
    if (opens) this.blocks.push(block);
    this.file.children.map(fn, (child, key) => {
      this.place = key === "params" || key === "body" ? inner : outer;
      return this.visit(child);
    });
    if (opens) this.blocks.pop();
    this.place = outer;
    if (inner.variables.length > 0) declareAtTop(fn, inner.variables);
    return inner;
  }

  /** A variable for an expression to keep a value in. */
  newVariable(stem: string): string {
    const name = this.file.names.unique(stem);
    this.place.variables.push(name);
    return name;
  }

  #rewriteForm(node: t.Node): t.Node | undefined {
    switch (node.type) {
      case "CallExpression":
      case "OptionalCallExpression":
        return this.#rewriteEdit(node) ?? rewriteArrayCall(this, node) ?? this.#rewriteCall(node);
      case "OptionalMemberExpression":
        return rewriteArrayCall(this, node);
      case "MemberExpression": {
        if (node.object.type === "Super" && node.computed)
          return monadic.rewriteSuperKey(this, node);
        const kit = this.file.bindings.markerOf(node.object);
        return kit && (kit.family ? monadic.rewriteSignal : rewriteState)(this, node, kit);
      }
      case "UpdateExpression":
      case "UnaryExpression":
        return this.#rewriteEdit(node);
      case "YieldExpression":
        return monadic.rewriteYield(this, node);
      case "ExpressionStatement":
        this.statementExpression = unwrap(node.expression);
        return;
      case "VariableDeclarator":
        return this.#inferName(node.id, false, node.init);
      case "AssignmentExpression":
        return this.#rewriteEdit(node) ?? this.#inferName(unwrap(node.left), false, node.right);
      case "AssignmentPattern":
        return this.#inferName(unwrap(node.left), false, node.right);
      case "ObjectProperty":
      case "ClassProperty":
        return this.#inferName(node.key, node.computed, node.value);
      case "ExportDefaultDeclaration":
        this.#giveName(unwrap(node.declaration), "default");
    }
  }

  #rewriteEdit(node: t.Node): t.Node | undefined {
    const edit = this.place.block?.kit.family ? editOf(this.file.bindings, node) : undefined;
    return edit && rewriteEdit(this, node, edit);
  }

  #rewriteCall(call: Call): t.Node | undefined {
    const threaded = rewriteThreadedCall(this, call);
    if (threaded || call.type !== "CallExpression") return threaded;
    const callee = this.file.bindings.kitNameOf(call.callee);
    if (callee && callee.name !== "$") return rewriteBlock(this, call, callee);
    if (callee && !callee.kit.family) return rewriteBound(this, call, callee.kit);
    return monadic.rewriteMonadicCall(this, call);
  }

  #inferName(key: t.Node, computed: boolean, value?: t.Node | null): undefined {
    const name = staticName(key, computed);
    if (name !== undefined && value) this.#giveName(unwrap(value), name);
  }

  /** Calling a `stateT` block runs nothing, so in `a = stateT(...)()` the block is named too. */
  #giveName(value: t.Node, name: string): void {
    const callee = value.type === "CallExpression" ? unwrap(value.callee) : undefined;
    const isAction =
      callee?.type === "CallExpression" &&
      this.file.bindings.kitNameOf(callee.callee)?.name === "stateT";
    this.inferredNames.set(isAction ? callee : value, name);
  }

  /** Visits a node that holds a list of statements, and says whether it was one. */
  #visitList(node: t.Node): boolean {
    switch (node.type) {
      case "Program":
      case "BlockStatement":
      case "StaticBlock":
      case "TSModuleBlock":
        node.body = this.#visitStatements(node, node.body);
        return true;
      case "SwitchCase":
        node.test &&= this.expression(node.test);
        node.consequent = this.#visitStatements(node, node.consequent);
        return true;
      default:
        return false;
    }
  }

  #visitStatements(parent: t.Node, statements: t.Statement[]): t.Statement[] {
    const depth = this.blocks.length;
    const visited = statements.map((statement) => {
      if (statement.type === "VariableDeclaration") this.#eraseMacroDeclarators(statement);
      const opened = parent.type !== "SwitchCase" && openStatementBlock(this, statement);
      return opened || (this.visit(statement) as t.Statement);
    });
    this.blocks.length = depth;
    const isEmptied = (node: t.Statement): boolean =>
      node.type === "VariableDeclaration" && node.declarations.length === 0;
    return eraseStatements(parent, visited, isEmptied);
  }

  #eraseMacroDeclarators(node: t.VariableDeclaration): void {
    const { declarators } = this.file.bindings;
    if (!node.declarations.some((declarator) => declarators.has(declarator))) return;
    node.declarations = node.declarations.flatMap((declarator) =>
      declarators.has(declarator) ? (declarators.get(declarator) ?? []) : declarator,
    );
  }
}

function declareAtTop(fn: t.Function, names: string[]): void {
  const declaration = b.declaration(
    "let",
    names.map((name) => b.declarator(b.identifier(name), null)),
  );
  const { body } = fn;
  if (body.type === "BlockStatement") return void body.body.unshift(declaration);
  const statements = [declaration, b.at(body, b.returnStatement(body))];
  Object.assign(fn, { body: b.block(statements), expression: false });
}
