// A bind can end its block, and only a statement can return. So each bind is lifted out of its
// expression into a statement of its own. This file holds the statements and temporaries made so far.
import type * as t from "@babel/types";
import type { FileContext } from "../context.js";
import * as b from "../syntax/build.js";
import { isFunction, isInlineFunction, unwrap } from "../syntax/shapes.js";

export interface BlockBinds {
  /** The variable that holds the run cell. */
  readonly run: string;
  readonly binds: ReadonlySet<t.Node>;
  readonly fixedMethods: Set<t.Node>;
}

export class Lifter {
  /** Where statements are being written. */
  out: t.Statement[] = [];
  /** Whether the innermost braces hold a bind that fails by throwing. */
  #throws = false;
  readonly #holders = new Set<t.Node>();
  readonly #inertCopies = new Set<t.Node>();
  readonly #temporaries = new Set<string>();

  constructor(
    readonly file: FileContext,
    readonly block: BlockBinds,
  ) {}

  holdsBind(node: t.Node | null | undefined): boolean {
    if (!node) return false;
    if (this.block.binds.has(node) || this.#holders.has(node)) return true;
    let found = false;
    if (isFunction(node))
      found = "key" in node && node.computed === true && this.holdsBind(node.key);
    else this.file.children.map(node, (child) => ((found ||= this.holdsBind(child)), child));
    if (found) this.#holders.add(node);
    return found;
  }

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
    return {
      type: "TryStatement",
      block: b.block(body),
      handler: { type: "CatchClause", param: b.identifier(error), body: b.block([recover]) },
      finalizer: null,
    };
  }

  returnIfFailed(): void {
    const failed = b.member(b.identifier(this.block.run), "failed");
    this.out.push(b.ifStatement(failed, b.returnStatement()));
  }

  /** The fallback for positions that cannot be lifted: each bind stays, and throws on failure. */
  readonly keepInPlace = <N extends t.Node>(node: N): N => {
    if (!this.holdsBind(node)) return node;
    this.file.children.map(node, this.keepInPlace);
    if (!this.block.binds.has(node)) return node;
    this.#throws = true;
    const args = [b.identifier(this.block.run), node as t.Expression];
    return this.file.runtime.call("unwrap", args) as t.Node as N;
  };

  newName(): string {
    const name = this.file.names.nth("v", this.#temporaries.size);
    this.#temporaries.add(name);
    return name;
  }

  declare(kind: "const" | "let", value?: t.Expression): t.Identifier {
    const name = this.newName();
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
    return () => {
      const copy = { ...held, leadingComments: null, trailingComments: null };
      this.#inertCopies.add(copy);
      return copy;
    };
  }

  #isInert(node: t.Node): boolean {
    switch (node.type) {
      case "Identifier":
        return this.#inertCopies.has(node) || this.#isStable(node);
      case "StringLiteral":
      case "NumericLiteral":
      case "BigIntLiteral":
      case "BooleanLiteral":
      case "NullLiteral":
      case "ThisExpression":
      case "Super":
      case "Import":
      case "PrivateName":
        return true;
      default:
        return isInlineFunction(node);
    }
  }

  #isStable(node: t.Identifier): boolean {
    if (this.isTemporary(node) || node.name === this.block.run) return true;
    const { scopes } = this.file;
    // A copy of `eval` would no longer see local variables.
    const isFixedGlobal = node.name === "undefined" || node.name === "eval";
    return scopes.isStable(node) || (isFixedGlobal && scopes.bindingOf(node)?.kind === "global");
  }
}

/** Keeps an anonymous function or class from taking the name of its temporary. */
function withoutNaming(value: t.Expression): t.Expression {
  const node = unwrap(value);
  return isInlineFunction(node) || node.type === "ClassExpression" ? b.detached(value) : value;
}
