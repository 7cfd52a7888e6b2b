// What the rewrite may assume of a variable. Where in doubt, every answer is no.
import type * as t from "@babel/types";
import { type Binding, type Observer, Resolver, type Variable } from "./resolve.js";
import type { Children } from "../syntax/children.js";
import { copyOf } from "../syntax/copy.js";

export type { Binding, Variable };

export class Scopes {
  /** Every variable name in the file. */
  readonly names: ReadonlySet<string>;
  /** The identifiers and members that are assigned, updated or deleted. */
  readonly written: ReadonlySet<t.Node>;
  readonly #file: Resolver;

  constructor(
    program: t.Program,
    children: Children,
    observe: Observer,
    readonly mapsCopies = true,
  ) {
    this.#file = new Resolver(program, children, observe);
    this.names = this.#file.names;
    this.written = this.#file.written;
  }

  /** Whether the file has a `with`, under which a name may stand for a property. */
  get hasWith(): boolean {
    return this.#file.hasWith;
  }

  /** What `name` means where `variable` stands. Generated identifiers have no binding. */
  bindingOf(variable: Variable, name = variable.name): Binding | undefined {
    return this.#file.mentions.get(variable)?.scope.find(name);
  }

  /** A copy of `node`, of which as much is known. `note` is told of each node that is made. */
  copy<N extends t.Node>(node: N, note?: (copy: t.Node, original: t.Node) => void): N {
    return copyOf(node, (copy, original) => {
      if (!this.mapsCopies) copy.loc = null;
      this.#noteCopy(copy, original);
      note?.(copy, original);
    });
  }

  /** Gives a copy of a node all that is known of the original. */
  #noteCopy(copy: t.Node, original: t.Node): void {
    const { mentions, thisInConstructors } = this.#file;
    const mention = mentions.get(original as Variable);
    if (mention) mentions.set(copy as Variable, mention);
    if (thisInConstructors.has(original)) thisInConstructors.add(copy);
  }

  isTopLevel(variable: Variable): boolean {
    return this.bindingOf(variable)?.scope === this.#file.top;
  }

  /** Notes that `fn` is a block's, and so cannot run before `const f = stateT(fn)` has set `f`. */
  noteBlock(fn: t.Node): void {
    const wrapped = this.#file.wrappedFunctions.get(fn);
    if (wrapped) wrapped.binding.readyAfter = wrapped.order;
  }

  /** Whether reading the variable, now or later, gives one value and never throws. */
  isStable(node: Variable | t.ThisExpression): boolean {
    if (node.type === "ThisExpression") return !this.#file.thisInConstructors.has(node);
    if (this.bindingOf(node)?.kind === "global") {
      return node.name === "undefined" && !this.#mayChangeUnseen(node);
    }
    return this.isConstant(node) && this.#isInitialized(node);
  }

  /** Whether nothing can assign the variable, though it may not be initialized yet. */
  isConstant(variable: Variable): boolean {
    return this.bindingOf(variable)?.kind === "fixed" && this.isRepeatable(variable);
  }

  /** Whether `node` is `this`, or a declared name that nothing in this file can assign. */
  isRepeatable(node: t.Node): node is t.Identifier | t.ThisExpression {
    if (node.type !== "Identifier") return node.type === "ThisExpression";
    const binding = this.bindingOf(node);
    if (!binding || binding.kind === "global") return false;
    return !binding.reassigned && !binding.scope.hasAliases && !this.#mayChangeUnseen(node);
  }

  /** `eval` and `with` can assign or hide any name, and a function in braces its own. */
  #mayChangeUnseen({ name }: Variable): boolean {
    const file = this.#file;
    return file.hasEval || file.hasWith || file.leakingFunctions.has(name);
  }

  #isInitialized(variable: Variable): boolean {
    const mention = this.#file.mentions.get(variable)!;
    const { scope: home, readyAfter } = this.bindingOf(variable)!;
    if (readyAfter === 0) return true;
    // A function declared beside the variable can be called before either is reached.
    let outermost = mention.scope;
    while (outermost !== home && outermost.parent !== home) outermost = outermost.parent!;
    return mention.order > readyAfter && (outermost === home || !outermost.isHoisted);
  }
}
