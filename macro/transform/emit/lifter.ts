// A bind can end its block, and only a statement can return. So each bind is lifted out of its
// expression into a statement of its own. This file has the statements and temporaries made so far.
import type * as t from "@babel/types";
import type { RunV1 } from "../../../runtime/state-t/engine/run-v1.js";
import type { Analysis } from "../analysis/index.js";
import type { RuntimeImports } from "../imports.js";
import type { Body } from "../rewrite/index.js";
import * as b from "../syntax/build.js";
import { moveLeadingComments } from "../syntax/comments.js";
import { isFunction, isInlineFunction, unwrap } from "../syntax/shapes.js";
import type { Declarations } from "./declarations.js";

export interface FileContext extends Analysis {
  readonly runtime: RuntimeImports;
  readonly declarations: Declarations;
}

export class Lifter {
  /** Where statements are being written. */
  out: t.Statement[] = [];
  /** Whether the innermost braces contain a bind that fails by throwing. */
  #throws = false;
  #latestCatch?: t.TryStatement;
  readonly #containers = new Set<t.Node>();
  readonly #inert = new Set<t.Node>();
  readonly #temporaries = new Set<string>();
  readonly #counts = new Map<string, number>();

  constructor(
    readonly file: FileContext,
    readonly body: Body,
    /** Whether this is the generator of a deep block, which yields its actions. */
    readonly isTwin: boolean,
  ) {}

  readonly containsBind = (node: t.Node | null | undefined): boolean => {
    if (!node || node.type === "Identifier") return false;
    if (this.body.binds.has(node) || this.#containers.has(node)) return true;
    const found = isFunction(node)
      ? "key" in node && node.computed === true && this.containsBind(node.key)
      : this.file.children.some(node, this.containsBind);
    if (found) this.#containers.add(node);
    return found;
  };

  /** The statements that `write` emits, for a list that shares the enclosing braces. */
  collect(write: () => void): t.Statement[] {
    const outer = this.out;
    const inner = (this.out = []);
    write();
    this.out = outer;
    return inner;
  }

  /**
   * The statements that `write` emits, for new braces. A thrown failure becomes a return right
   * here, so that the loops and `finally` blocks around it see an ordinary exit.
   */
  braces(write: () => void): t.Statement[] {
    const outerThrows = this.#throws;
    this.#throws = false;
    const body = this.collect(write);
    const throws: boolean = this.#throws;
    this.#throws = outerThrows;
    return throws ? [this.#catchFailure(body)] : body;
  }

  #catchFailure(body: t.Statement[]): t.TryStatement {
    const error = this.file.names.nth("error");
    const recover = b.returnStatement(this.file.runtime.call("recover", [b.identifier(error)]));
    return (this.#latestCatch = b.tryStatement(b.block(body), b.catchClause(error, [recover])));
  }

  /** Whether this is the `try` that `braces` has just made. */
  catchesFailure(node: t.Statement): boolean {
    return node === this.#latestCatch;
  }

  run(): t.Identifier {
    return b.identifier(this.body.run);
  }

  /** `_run.failed` and the like. */
  field(name: keyof RunV1): t.MemberExpression {
    return b.member(this.run(), name);
  }

  callRun(method: keyof RunV1, args: t.Expression[]): t.CallExpression {
    return b.call(this.field(method), args);
  }

  bind(action: t.Expression, operation?: string): t.Expression {
    return b.at(action, this.callRun("bind", operation ? [action, b.string(operation)] : [action]));
  }

  /** Whether `action` stands for an array method's loop, which a helper runs with no action. */
  isLoop(action: t.Expression): action is t.CallExpression & { callee: t.Identifier } {
    const helper = action.type === "CallExpression" && this.file.runtime.helperOf(action.callee);
    return helper === "each" || helper === "eachAsync";
  }

  /** What runs an action with no plan. */
  asWritten(action: t.Expression): t.Expression {
    if (!this.isTwin) return this.awaited(this.isLoop(action) ? action : this.bind(action));
    if (this.isLoop(action)) action.callee = this.file.runtime.local("eachAction");
    return b.at(action, b.yielded(action));
  }

  readonly copy = <N extends t.Node>(node: N): N => this.file.scopes.copy(node);

  /** `await value` in an async block, and else the value. */
  awaited(value: t.Expression): t.Expression {
    if (!this.body.isAsync) return value;
    const awaited = b.at(value, b.awaited(value));
    moveLeadingComments(value, awaited);
    return awaited;
  }

  returnIfFailed(): void {
    this.out.push(b.ifStatement(this.field("failed"), b.returnStatement()));
  }

  /** The fallback for positions that cannot be lifted: each bind stays, and throws on failure. */
  readonly keepInPlace = <N extends t.Node>(node: N): N => {
    if (!this.containsBind(node)) return node;
    this.file.children.map(node, this.keepInPlace);
    if (!this.body.binds.has(node)) return node;
    this.#throws = true;
    const value = b.at(node, this.asWritten(actionOf(node as t.Expression)));
    const unwrapped = this.file.runtime.call("unwrap", [this.run(), value]);
    moveLeadingComments(node, unwrapped);
    return unwrapped as t.Node as N;
  };

  newName(stem = "v"): string {
    const count = this.#counts.get(stem) ?? 0;
    const name = this.file.names.nth(stem, count);
    this.#counts.set(stem, count + 1);
    this.#temporaries.add(name);
    return name;
  }

  declare(kind: "const" | "let", value?: t.Expression, stem?: string): t.Identifier {
    const name = this.newName(stem);
    this.out.push(b.variable(kind, name, value && withoutNaming(value)));
    return b.identifier(name);
  }

  assign({ name }: t.Identifier, value: t.Expression): void {
    this.out.push(b.statement(b.assign(b.identifier(name), withoutNaming(value))));
  }

  isTemporary(value: t.Node): boolean {
    const node = unwrap(value);
    return node.type === "Identifier" && this.#temporaries.has(node.name);
  }

  /** Evaluates `value` now, unless evaluating it after a bind is sure to be the same. */
  hold(value: t.Expression): t.Expression {
    return this.#isInert(unwrap(value)) ? value : this.declare("const", value);
  }

  /** As `hold`, for a value that is needed more than once: each call gives a node of its own. */
  holdShared(value: t.Expression): () => t.Expression {
    const node = unwrap(value);
    const isLeaf = this.#isInert(node) && !isInlineFunction(node);
    const held = isLeaf ? (node as t.Expression) : this.declare("const", value);
    return () => this.inert(this.copy(held));
  }

  /** Vouches that a generated node never needs holding. */
  inert<N extends t.Node>(node: N): N {
    this.#inert.add(node);
    return node;
  }

  #isInert(node: t.Node): boolean {
    if (this.#inert.has(node)) return true;
    const { scopes } = this.file;
    switch (node.type) {
      case "Identifier":
        if (node.name === this.body.run || this.file.runtime.helperOf(node)) return true;
        return this.isTemporary(node) || scopes.isStable(node);
      case "ThisExpression":
        return scopes.isStable(node);
      case "StringLiteral":
      case "NumericLiteral":
      case "BigIntLiteral":
      case "BooleanLiteral":
      case "NullLiteral":
      case "Super":
      case "PrivateName":
        return true;
      default:
        return isInlineFunction(node);
    }
  }
}

/** The action of a bind that is yet to be lifted. */
export function actionOf(bind: t.Expression): t.Expression {
  const call = (bind.type === "AwaitExpression" ? bind.argument : bind) as t.CallExpression;
  return call.arguments[0] as t.Expression;
}

/** Keeps an anonymous function or class from taking the name of its temporary. */
function withoutNaming(value: t.Expression): t.Expression {
  const node = unwrap(value);
  return isInlineFunction(node) || node.type === "ClassExpression" ? b.detached(value) : value;
}
