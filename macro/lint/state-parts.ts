// Finds out whether an expression is a part of the state, which earlier states may share.
import type { TSESTree } from "@typescript-eslint/utils";
import { type Context, keyOf, methodNameOf, type Node, roleOf, unwrapped } from "./tree.js";
import type { Types } from "./types.js";

/** The methods that give an item of their receiver. */
const PICKING = /^(get|at|find|findLast)$/;
/** The methods that give a new list, or an iterator, of the same items. */
const SHARING = /^(filter|slice|values|toSorted|toReversed)$/;
/** The methods whose callback takes an item first. */
const VISITING = /^(forEach|map|flatMap|filter|some|every|find(Last)?(Index)?)$/;

export class StateParts {
  /** The variables being looked into, since one may be defined by itself. */
  readonly #open = new Set<Node>();

  constructor(
    private readonly context: Context,
    private readonly types: Types,
  ) {}

  has(wrapped: Node): boolean {
    const node = unwrapped(wrapped);
    switch (node.type) {
      case "MemberExpression":
        return this.holds(node.object, keyOf(node.property, node.computed));
      case "ConditionalExpression":
        return this.has(node.consequent) || this.has(node.alternate);
      case "LogicalExpression":
        return this.has(node.right) || (node.operator !== "&&" && this.has(node.left));
      case "Identifier":
        return this.#isAlias(node);
      case "YieldExpression":
        return node.delegate && this.#isGet(node.argument);
      case "CallExpression":
        if (roleOf(this.context, node) === "get") return true;
        if (roleOf(this.context, node) === "bind") return this.#isGet(node.arguments[0]);
        return this.#callsOnItems(node, PICKING);
      default:
        return false;
    }
  }

  /** Whether what `whole` has under `key` belongs to the state. */
  holds(whole: Node, key: string | undefined): boolean {
    return this.#hasItems(whole) && this.#isData(whole, key);
  }

  /** What a ref or a class instance holds is there to be changed, and `$.edit` is no cure for it. */
  #isData(whole: Node, key: string | undefined): boolean {
    const type = this.types.typeOf(whole);
    return !this.types.isInstance(type) && !(key === "value" && this.types.isRef(type));
  }

  #hasItems(list: Node): boolean {
    return this.has(list) || this.#callsOnItems(unwrapped(list), SHARING);
  }

  #callsOnItems(call: Node, methods: RegExp): boolean {
    if (!methods.test(methodNameOf(call) ?? "")) return false;
    const { object } = (call as TSESTree.CallExpression).callee as TSESTree.MemberExpression;
    return this.holds(object, undefined) && this.types.callsBuiltIn(call);
  }

  /** `family.get`. */
  #isGet(action: Node | null | undefined): boolean {
    if (action?.type !== "MemberExpression") return false;
    const isNamedGet = keyOf(action.property, action.computed) === "get";
    return isNamedGet && !!this.types.typeOf(action.object).getProperty("fromState");
  }

  /** A variable that is assigned again may hold a copy by now. */
  #isAlias(name: TSESTree.Identifier): boolean {
    let scope = this.context.sourceCode.getScope(name);
    while (scope.upper && !scope.set.has(name.name)) scope = scope.upper;
    const { defs = [], references = [] } = scope.set.get(name.name) ?? {};
    const target = defs[0]?.name;
    if (!target || this.#open.has(target)) return false;
    if (references.some((use) => use.isWrite() && use.identifier !== target)) return false;
    this.#open.add(target);
    const isPart = this.#receivesPart(target);
    this.#open.delete(target);
    return isPart;
  }

  /** Whether a name or a pattern is given a part of the state. */
  #receivesPart(target: Node): boolean {
    const parent = target.parent!;
    switch (parent.type) {
      case "VariableDeclarator": {
        const loop = parent.parent.parent;
        const isItem = loop.type === "ForOfStatement" && loop.left === parent.parent;
        if (isItem) return this.holds(loop.right, undefined) && !this.#isEntry(target, loop.right);
        return !!parent.init && this.has(parent.init);
      }
      case "Property": {
        const key = keyOf(parent.key, parent.computed);
        return this.#receivesPart(parent.parent) && this.#isData(parent.parent, key);
      }
      case "ArrayPattern":
      case "AssignmentPattern":
        return this.#receivesPart(parent);
      case "ArrowFunctionExpression":
        return parent.params[0] === target && this.#callsOnItems(parent.parent, VISITING);
      default:
        return false;
    }
  }

  /** A loop over a Map makes a new pair for each entry. */
  #isEntry(target: Node, list: Node): boolean {
    return target.type === "Identifier" && !!this.types.typeOf(list).getProperty("get");
  }
}
