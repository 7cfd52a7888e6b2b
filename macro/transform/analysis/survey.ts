// The one walk behind the checks. It tracks the open blocks, and records each use where it stands.
import type * as t from "@babel/types";
import type { Kit, KitName, MacroBindings } from "./bindings.js";
import type { Children } from "../syntax/children.js";
import { type Call, isFunction, isInlineFunction, staticName, unwrap } from "../syntax/shapes.js";
import type { Form } from "./usage.js";
import type { BlockUse, ImplicitUse, MarkerUse, Region, Uses } from "./uses.js";

/** The function or class body that is being visited. */
interface Frame {
  /** The block whose own function this is. */
  readonly block?: BlockUse | undefined;
  /** The `stateT` block that a `yield` here belongs to. */
  readonly yieldsTo?: BlockUse | undefined;
  readonly implicit: Pick<ImplicitUse, "owner" | "blocks">;
  region?: Region | undefined;
  /** Set inside the argument of `$.set`. */
  pendingSet?: { hasRead: boolean } | undefined;
  binds: number;
}

export function survey(program: t.Program, children: Children, bindings: MacroBindings): Uses {
  const walk = new Survey(children, bindings);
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
    bareYields: [],
    finalizers: [],
  };
  readonly #open: BlockUse[] = [];
  #frame: Frame = { implicit: { owner: undefined, blocks: [] }, binds: 0 };

  constructor(
    private readonly children: Children,
    private readonly bindings: MacroBindings,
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
        return this.#visitThreadedCall(node) || this.#visitCall(node);
      case "MemberExpression":
        return this.#visitMember(node);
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

  /** `$.get()`, `$.set(state)` and `$.alias(f)`. */
  #visitMemberCall(call: t.CallExpression): boolean {
    const callee = unwrap(call.callee);
    if (callee.type !== "MemberExpression") return false;
    const kit = this.bindings.markerOf(callee.object);
    const name = kit && staticName(callee.property, callee.computed);
    if (name === "alias" && !kit!.family) return this.#visitAlias(call);
    if (!kit?.family || (name !== "get" && name !== "set")) return false;

    const use = this.#addMarker(name, call, callee.object, kit);
    const frame = this.#frame;
    const outer = frame.pendingSet;
    if (name === "set") frame.pendingSet ??= { hasRead: false };
    else if (outer) outer.hasRead = true;
    this.#visitArguments(`$.${name}`, call);
    if (name === "set" && !outer) use.holdsRead = frame.pendingSet!.hasRead;
    frame.pendingSet = outer;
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
    const isState = !kit.family && staticName(node.property, node.computed) === "state";
    if (isState) this.#addMarker("state", node, node.object, kit);
    else this.uses.strays.push(node);
    return true;
  }

  #visitYield(node: t.YieldExpression): boolean {
    const block = this.#frame.yieldsTo;
    if (!block) return false;
    if (node.delegate) this.#visitBind(node, node, block.kit, [node.argument!]);
    else this.uses.bareYields.push(node);
    return node.delegate === true;
  }

  #visitBind(node: t.Node, marker: t.Node, kit: Kit, operands: t.Node[]): void {
    const use = this.#addMarker("bind", node, marker, kit);
    for (const operand of operands) this.visit(operand);
    use.followsRead = this.#frame.pendingSet?.hasRead === true;
    this.#frame.binds++;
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
    const outer = this.#frame;
    const isArrow = fn.type === "ArrowFunctionExpression";
    const { owner, blocks } = isArrow ? outer.implicit : { owner: fn, blocks: [] };
    const implicit = { owner, blocks: block ? [...blocks, block] : blocks };
    const yieldsTo = block?.kit.family ? block : undefined;
    const inner: Frame = { block, yieldsTo, implicit, binds: 0 };
    this.children.map(fn, (child, key) => {
      this.#frame = key === "params" || key === "body" ? inner : outer;
      inner.region = key === "params" ? "parameters" : undefined;
      return this.visit(child);
    });
    this.#frame = outer;
  }

  /** Visits the nodes that change the context of their children, and says whether it was one. */
  #visitContainer(node: t.Node): boolean {
    const outer = this.#frame;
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
        this.#frame = { yieldsTo: outer.yieldsTo, implicit: outer.implicit, binds: 0 };
        this.children.map(node, this.visit);
        break;
      case "StaticBlock":
        this.#frame = memberFrame(node);
        this.#visitStatements(node.body);
        break;
      case "ClassProperty":
      case "ClassPrivateProperty":
      case "ClassAccessorProperty":
        this.children.map(node, (child, key) => {
          this.#frame = key === "value" ? memberFrame(node) : outer;
          return this.visit(child);
        });
        break;
      default:
        return false;
    }
    this.#frame = outer;
    return true;
  }

  #visitStatements(statements: t.Statement[]): void {
    const depth = this.#open.length;
    for (const node of statements) if (!this.#visitStatementBlock(node)) this.visit(node);
    this.#open.length = depth;
  }

  #visitTry(node: t.TryStatement): void {
    const frame = this.#frame;
    const { region, binds } = frame;
    this.children.map(node, (child, key) => {
      if (key === "finalizer" && frame.binds > binds) this.uses.finalizers.push(node.finalizer!);
      if (key === "finalizer") frame.region = "finally";
      else frame.region = key === "block" && node.handler ? "try" : region;
      return this.visit(child);
    });
    frame.region = region;
  }

  #addMarker(role: MarkerUse["role"], node: t.Node, marker: t.Node, kit: Kit): MarkerUse {
    const block = this.#open.findLast((open) => open.kit === kit);
    const { block: own, region } = this.#frame;
    const use = { role, node, marker, kit, block, isNested: own !== block, region };
    this.uses.markers.push(use);
    return use;
  }

  #addStray(node: t.Node): boolean {
    return this.bindings.meanings.has(node) && this.uses.strays.push(node) > 0;
  }

  #addImplicit(name: ImplicitUse["name"], node: t.Node): true {
    this.uses.implicits.push({ name, node, ...this.#frame.implicit });
    return true;
  }
}

/** A field's value and a static block each run as a method does. */
function memberFrame(owner: t.Node): Frame {
  return { implicit: { owner, blocks: [] }, binds: 0 };
}
