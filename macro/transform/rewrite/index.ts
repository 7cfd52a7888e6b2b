// The walk that rewrites a checked file. It tracks the open blocks; the files beside this one have
// the rule for each form.
import type * as t from "@babel/types";
import type { Kit } from "../analysis/bindings.js";
import type { Block, FileContext, Frame } from "../context.js";
import { openStatementBlock, rewriteBlock } from "./blocks.js";
import { detachStateRead, rewriteMonadicCall, rewriteYield } from "./monadic.js";
import { rewriteBound, rewriteThreadedCall, rewriteState } from "./threading.js";
import { eraseStatements, inheritComments } from "../syntax/comments.js";
import { type Call, isFunction, staticName, unwrap } from "../syntax/shapes.js";

export class Rewriter {
  readonly blocks: Block[] = [];
  frame: Frame = { binds: new Set() };
  /** The name that a function would take from where each call stands. */
  readonly inferredNames = new Map<t.Node, string>();
  /** The expression of the latest expression statement, whose value nothing reads. */
  statementExpression?: t.Node;
  /** Generated `_run.state` reads. */
  readonly stateReads = new Set<t.Node>();

  constructor(readonly file: FileContext) {}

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
    detachStateRead(this, node);
    return node;
  };

  /** Gives the function's frame. With a `block`, the function is that block's own. */
  visitFunction(fn: t.Function, block?: Block): Frame {
    const outer = this.frame;
    const inner: Frame = { block, isAsync: fn.async, binds: new Set() };
    if (block) this.blocks.push(block);
    this.file.children.map(fn, (child, key) => {
      this.frame = key === "params" || key === "body" ? inner : outer;
      return this.visit(child);
    });
    if (block) this.blocks.pop();
    this.frame = outer;
    return inner;
  }

  #rewriteForm(node: t.Node): t.Node | undefined {
    switch (node.type) {
      case "CallExpression":
      case "OptionalCallExpression":
        return this.#rewriteCall(node);
      case "MemberExpression": {
        const kit = this.file.bindings.markerOf(node.object);
        return kit && rewriteState(this, node, kit);
      }
      case "YieldExpression":
        return rewriteYield(this, node);
      case "ExpressionStatement":
        this.statementExpression = unwrap(node.expression);
        return;
      case "VariableDeclarator":
        return this.#inferName(node.id, false, node.init);
      case "AssignmentExpression":
      case "AssignmentPattern":
        return this.#inferName(unwrap(node.left), false, node.right);
      case "ObjectProperty":
      case "ClassProperty":
        return this.#inferName(node.key, node.computed, node.value);
      case "ExportDefaultDeclaration":
        this.#giveName(unwrap(node.declaration), "default");
    }
  }

  #rewriteCall(call: Call): t.Node | undefined {
    const threaded = rewriteThreadedCall(this, call);
    if (threaded || call.type !== "CallExpression") return threaded;
    const callee = this.file.bindings.kitNameOf(call.callee);
    if (callee && callee.name !== "$") return rewriteBlock(this, call, callee);
    if (callee && !callee.kit.family) return rewriteBound(this, call, callee.kit);
    return rewriteMonadicCall(this, call);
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
