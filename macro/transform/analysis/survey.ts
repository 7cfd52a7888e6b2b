// The one walk behind the checks. It tracks the open blocks, and records each use where it stands.
import type * as t from "@babel/types";
import type { Kit, KitName, MacroBindings } from "./bindings.js";
import { arrayCallOf } from "./callbacks.js";
import type { Definitions } from "./definitions.js";
import { editOf } from "./edits.js";
import { ACTION_METHODS } from "./methods.js";
import type { Children } from "../syntax/children.js";
import {
  type Call,
  isFunction,
  isInlineFunction,
  isOptionalPart,
  plainMemberName,
  staticName,
  unwrap,
} from "../syntax/shapes.js";
import type { Form } from "./usage.js";
import type { BlockUse, ImplicitUse, MarkerUse, Region, Uses } from "./uses.js";

/** The function or class body that is being visited. */
interface Place {
  /** The block whose own function, or array callback, this is. */
  readonly block?: BlockUse | undefined;
  /** The `stateT` block that a `yield` here belongs to. */
  readonly yieldsTo?: BlockUse | undefined;
  readonly implicit: Pick<ImplicitUse, "owner" | "blocks">;
  region?: Region | undefined;
  /** Set inside the argument of `$.set`. */
  pendingSet?: { hasRead: boolean } | undefined;
  binds: number;
  /** How many times it uses its block's `$`. */
  uses?: number;
  /** How many array callbacks are open in its block, with this one. */
  readonly callbacks?: number;
  readonly isAsyncCallback?: boolean;
}

export function survey(
  program: t.Program,
  children: Children,
  bindings: MacroBindings,
  definitions: Definitions,
): Uses {
  const walk = new Survey(children, bindings, definitions);
  walk.visit(program);
  return walk.uses;
}

class Survey {
  readonly uses: Uses = {
    calls: [],
    blocks: [],
    markers: [],
    strays: [],
    implicits: [],
    misuses: [],
    callbacks: new Map(),
    finalizers: [],
  };
  readonly #open: BlockUse[] = [];
  /** The calls that only look like an array method's, as in `$(a.map(f).orElse(b))`. */
  readonly #plainCalls = new Set<t.Node>();
  #place: Place = { implicit: { owner: undefined, blocks: [] }, binds: 0 };

  constructor(
    private readonly children: Children,
    private readonly bindings: MacroBindings,
    private readonly definitions: Definitions,
  ) {}

  readonly visit = (node: t.Node): t.Node => {
    if (isFunction(node)) this.#visitFunction(node);
    else if (!this.#visitForm(node) && !this.#visitContainer(node)) {
      this.children.map(node, this.visit);
    }
    return node;
  };

  /** Says whether the node was a form, whose children have then been visited. */
  #visitForm(node: t.Node): boolean {
    this.#noteReference(node);
    switch (node.type) {
      case "Identifier":
      case "JSXIdentifier":
        if (node.name === "arguments") this.#addImplicit("arguments", node);
        return this.#addStray(node);
      case "Super":
        return this.#addImplicit("super", node);
      case "MetaProperty":
        return node.meta.name === "new" && this.#addImplicit("new.target", node);
      case "CallExpression":
      case "OptionalCallExpression":
        return (
          this.#visitThreadedCall(node) ||
          this.#visitCall(node) ||
          this.#visitEdit(node) ||
          this.#visitArrayCall(node)
        );
      case "AssignmentExpression":
      case "UpdateExpression":
      case "UnaryExpression":
        return this.#visitEdit(node);
      case "OptionalMemberExpression":
        return this.#addPathAfterEdit(node);
      case "MemberExpression":
        return this.#addPathAfterEdit(node) || this.#visitMember(node);
      case "YieldExpression":
        return this.#visitYield(node);
      default:
        return false;
    }
  }

  #visitThreadedCall(call: Call): boolean {
    const callee = unwrap(call.callee);
    const alias = this.bindings.meanings.get(callee);
    if (alias?.kind === "alias") {
      this.#addMarker("call", call, callee, alias.kit);
    } else {
      if (callee.type !== "CallExpression") return false;
      const kit = this.bindings.markerOf(callee.callee);
      if (!kit || kit.family) return false;
      this.#addMarker("call", call, callee.callee, kit);
      this.#visitArguments("$", callee);
    }
    call.arguments.forEach(this.visit);
    return true;
  }

  #visitCall(call: Call): boolean {
    if (call.type !== "CallExpression") return false;
    const callee = this.bindings.kitNameOf(call.callee);
    if (!callee) return this.#visitMemberCall(call);
    const form = callee.name as Form;
    if (form === "defineState" || form === "defineStateT") {
      this.#visitArguments(form, call);
    } else if (form !== "$") {
      this.#visitBlock(call, callee);
    } else if (callee.kit.family) {
      this.uses.calls.push({ form, call });
      this.#visitBind(call, call.callee, callee.kit, call.arguments);
    } else {
      this.#addMarker("bound", call, call.callee, callee.kit);
      this.#visitArguments(form, call);
    }
    return true;
  }

  /** `$.get()`, `$.set(state)`, `$.modify(f)` and `$.alias(f)`. */
  #visitMemberCall(call: t.CallExpression): boolean {
    const callee = unwrap(call.callee);
    if (callee.type !== "MemberExpression") return false;
    const kit = this.bindings.markerOf(callee.object);
    const name = kit && staticName(callee.property, callee.computed);
    if (name === "alias" && !kit!.family) return this.#visitAlias(call);
    if (kit?.family && name === "modify") {
      const use = this.#addMarker("edit", call, callee.object, kit);
      use.followsRead = this.#place.pendingSet?.hasRead === true;
      this.#visitArguments("$.modify", call);
      return true;
    }
    if (!kit?.family || (name !== "get" && name !== "set")) return false;

    const use = this.#addMarker(name, call, callee.object, kit);
    const place = this.#place;
    const outer = place.pendingSet;
    if (name === "set") place.pendingSet ??= { hasRead: false };
    else if (outer) outer.hasRead = true;
    this.#visitArguments(`$.${name}`, call);
    if (name === "set" && !outer) use.containsRead = place.pendingSet!.hasRead;
    place.pendingSet = outer;
    return true;
  }

  /** The target is erased, so no form can stand in it. */
  #visitAlias(call: t.CallExpression): true {
    this.uses.calls.push({ form: "$.alias", call });
    const root = this.bindings.declarationOf(call)?.root;
    if (root) this.#addStray(root);
    return true;
  }

  #visitMember(node: t.MemberExpression): boolean {
    const kit = this.bindings.markerOf(node.object);
    if (!kit) return false;
    const role = kit.family ? "signal" : "state";
    if (staticName(node.property, node.computed) === role)
      this.#addMarker(role, node, node.object, kit);
    else this.uses.strays.push(node);
    return true;
  }

  #visitEdit(node: t.Node): boolean {
    const edit = editOf(this.bindings, node);
    if (!edit) return false;
    const use = this.#addMarker("edit", node, edit.marker, edit.kit);
    use.followsRead = this.#place.pendingSet?.hasRead === true;
    for (const { computed, property } of edit.path) if (computed) this.visit(property);
    edit.operands.forEach(this.visit);
    return true;
  }

  /** What an editing method gives may be a part of the state, which a path could change in place. */
  #addPathAfterEdit(node: t.MemberExpression | t.OptionalMemberExpression): boolean {
    const object = unwrap(node.object);
    if (object.type !== "CallExpression" || !editOf(this.bindings, object)) return false;
    return this.uses.misuses.push({ node, id: "callInEditPath" }) > 0;
  }

  /** `delete a?.b` and `(a?.b)()` need the chain whole, so no loop can be taken out of it. */
  #noteReference(node: t.Node): void {
    let part: t.Node | undefined;
    if (node.type === "CallExpression") part = node.callee;
    else if (node.type === "TaggedTemplateExpression") part = node.tag;
    else if (node.type === "UnaryExpression" && node.operator === "delete") part = node.argument;
    part &&= unwrap(part);
    if (part?.type !== "OptionalMemberExpression") return;
    while (isOptionalPart(part)) {
      this.#plainCalls.add(part);
      part = unwrap("callee" in part ? part.callee : part.object);
    }
  }

  /** An arrow that an array method calls at once is as good as a part of the block around it. */
  #visitArrayCall(call: Call): boolean {
    const outer = this.#place;
    const { block } = outer;
    const found = block?.kit.family ? arrayCallOf(call) : undefined;
    const fn = found?.callback;
    if (fn?.type !== "ArrowFunctionExpression" || this.#plainCalls.has(call)) return false;
    if (this.definitions.givesAction(found!.callee.object)) return false;
    this.visit(found!.callee.object);
    const callbacks = (outer.callbacks ?? 0) + 1;
    const { implicit, region, pendingSet } = outer;
    const inner: Place = fn.async
      ? { implicit, binds: 0, isAsyncCallback: true }
      : { block, implicit, region, pendingSet, callbacks, binds: 0 };
    this.#visitIn(inner, fn);
    if (inner.uses) {
      const deepLevel = block!.kit.isDeep && !block!.fn!.async ? block!.deepLevel + callbacks : 0;
      this.uses.callbacks.set(fn, { binds: inner.binds > 0, deepLevel });
      outer.uses = (outer.uses ?? 0) + inner.uses;
      outer.binds += inner.binds;
    }
    call.arguments.slice(1).forEach(this.visit);
    return true;
  }

  #visitYield(node: t.YieldExpression): boolean {
    const block = this.#place.yieldsTo;
    if (!block) return false;
    if (node.delegate) this.#visitBind(node, node, block.kit, [node.argument!]);
    else this.uses.misuses.push({ node, id: "bareYield" });
    return node.delegate === true;
  }

  #visitBind(node: t.Node, marker: t.Node, kit: Kit, operands: t.Node[]): void {
    const use = this.#addMarker("bind", node, marker, kit);
    for (let call = operands[0] && unwrap(operands[0]); call?.type === "CallExpression";) {
      const callee = unwrap(call.callee);
      if (!ACTION_METHODS.has(plainMemberName(callee))) break;
      this.#plainCalls.add(call);
      call = unwrap((callee as t.MemberExpression).object);
    }
    for (const operand of operands) this.visit(operand);
    use.followsRead = this.#place.pendingSet?.hasRead === true;
    this.#place.binds++;
  }

  #visitArguments(form: Form, call: t.CallExpression): void {
    this.uses.calls.push({ form, call });
    for (const argument of call.arguments) this.visit(argument);
  }

  /** With the wrong arguments, any function among them is taken for the block's. */
  #visitBlock(call: t.CallExpression, callee: KitName): void {
    const args = call.arguments;
    const argument = args.findLast((node) => isInlineFunction(unwrap(node))) ?? args.at(-1);
    for (const other of args) if (other !== argument) this.visit(other);
    const block = this.#openBlock(call, callee, argument);
    if (block.fn) this.#visitFunction(block.fn, block);
    else if (argument) this.visit(argument);
    this.#open.pop();
  }

  /** Leaves the block of a `withState(state);` statement open, and says whether it was one. */
  #visitStatementBlock(node: t.Statement): boolean {
    const opener = this.bindings.statementBlockOf(node);
    if (!opener) return false;
    this.visit(opener.call.arguments[0]!);
    this.#openBlock(opener.call, opener.callee);
    return true;
  }

  #openBlock(call: t.CallExpression, { name, kit }: KitName, argument?: t.Node): BlockUse {
    const inner = argument && unwrap(argument);
    const fn = inner && isInlineFunction(inner) ? inner : undefined;
    const deepLevel = (this.#open.at(-1)?.deepLevel ?? 0) + (kit.isDeep ? 1 : 0);
    const block: BlockUse = { form: name as Form, kit, call, argument, fn, deepLevel };
    this.uses.blocks.push(block);
    this.#open.push(block);
    return block;
  }

  #visitFunction(fn: t.Function, block?: BlockUse): void {
    const outer = this.#place;
    const isArrow = fn.type === "ArrowFunctionExpression";
    const { owner, blocks } = isArrow ? outer.implicit : { owner: fn, blocks: [] };
    const implicit = { owner, blocks: block ? [...blocks, block] : blocks };
    const yieldsTo = block?.kit.family ? block : undefined;
    this.#visitIn({ block, yieldsTo, implicit, binds: 0 }, fn);
  }

  #visitIn(inner: Place, fn: t.Function): void {
    const outer = this.#place;
    const { region } = inner;
    this.children.map(fn, (child, key) => {
      this.#place = key === "params" || key === "body" ? inner : outer;
      inner.region = key === "params" ? "parameters" : region;
      return this.visit(child);
    });
    this.#place = outer;
  }

  /** Visits the nodes that change the context of their children, and says whether it was one. */
  #visitContainer(node: t.Node): boolean {
    const outer = this.#place;
    switch (node.type) {
      case "Program":
      case "BlockStatement":
      case "TSModuleBlock":
        this.#visitStatements(node.body);
        return true;
      case "TryStatement":
        this.#visitTry(node);
        return true;
      case "ClassBody":
      case "TSEnumDeclaration":
        this.#place = { yieldsTo: outer.yieldsTo, implicit: outer.implicit, binds: 0 };
        this.children.map(node, this.visit);
        break;
      case "StaticBlock":
        this.#place = memberPlace(node);
        this.#visitStatements(node.body);
        break;
      case "ClassProperty":
      case "ClassPrivateProperty":
      case "ClassAccessorProperty":
        this.children.map(node, (child, key) => {
          this.#place = key === "value" ? memberPlace(node) : outer;
          return this.visit(child);
        });
        break;
      default:
        return false;
    }
    this.#place = outer;
    return true;
  }

  #visitStatements(statements: t.Statement[]): void {
    const depth = this.#open.length;
    for (const node of statements) if (!this.#visitStatementBlock(node)) this.visit(node);
    this.#open.length = depth;
  }

  #visitTry(node: t.TryStatement): void {
    const place = this.#place;
    const { region, binds } = place;
    this.children.map(node, (child, key) => {
      if (key === "finalizer" && place.binds > binds) this.uses.finalizers.push(node.finalizer!);
      place.region = key === "block" && node.handler ? "try" : region;
      return this.visit(child);
    });
    place.region = region;
  }

  #addMarker(role: MarkerUse["role"], node: t.Node, marker: t.Node, kit: Kit): MarkerUse {
    const block = this.#open.findLast((open) => open.kit === kit);
    const place = this.#place;
    const { region, isAsyncCallback: isInAsyncCallback = false } = place;
    const isNested = place.block !== block;
    if (!isNested) place.uses = (place.uses ?? 0) + 1;
    const use = { role, node, marker, kit, block, isNested, isInAsyncCallback, region };
    this.uses.markers.push(use);
    return use;
  }

  #addStray(node: t.Node): boolean {
    return this.bindings.meanings.has(node) && this.uses.strays.push(node) > 0;
  }

  #addImplicit(name: ImplicitUse["name"], node: t.Node): true {
    this.uses.implicits.push({ name, node, ...this.#place.implicit });
    return true;
  }
}

/** A field's value and a static block each run as a method does. */
function memberPlace(owner: t.Node): Place {
  return { implicit: { owner, blocks: [] }, binds: 0 };
}
