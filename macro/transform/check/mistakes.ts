// The warnings: code that builds and runs, but that this one file proves to be a mistake.
import type * as t from "@babel/types";
import type { Report } from "../../errors/diagnostics.js";
import type { Analysis } from "../analysis/index.js";
import type { Binding } from "../analysis/scopes.js";
import { initializerOf, isFunction, staticName, unwrap } from "../syntax/shapes.js";
import { Freshness } from "./freshness.js";

const SILENCER = "state.macro-ignore";

const MAKERS = new Set([
  ...["pure", "from", "gets", "put", "modify", "lift", "fail", "fromState", "defer", "traverse"],
  ...["sequence", "tailRec", "zoom", "mutate", "inspect", "supply", "fromPromise", "all", "race"],
]);

const COMBINATORS = new Set([
  ...["map", "flatMap", "zipWith", "ap", "flatten", "mapError", "orElse", "orElseIf", "recover"],
  ...["attempt", "outcome", "catchThrown", "ensuring", "timeout", "retry"],
]);

const GATHERERS = new Set(["all", "allSettled", "any", "race"]);

export function checkMistakes(analysis: Analysis, report: Report): void {
  new Mistakes(analysis, report).visit(analysis.program);
}

class Mistakes {
  /** The constants seen so far that hold an action. */
  readonly #actions = new Set<Binding | undefined>();
  readonly #binds = new Set<t.Node>();
  readonly #bound = new Set<t.Node>();
  readonly #blockFunctions = new Set<t.Node | undefined>();
  readonly #freshness: Freshness;
  #isInBlock = false;
  #isSilenced = false;

  constructor(
    private readonly file: Analysis,
    private readonly report: Report,
  ) {
    for (const { role, node } of file.uses.markers) {
      if (role === "bind") this.#binds.add(node);
      if (role === "bound") this.#bound.add(node);
    }
    for (const { kit, fn } of file.uses.blocks) if (kit.family) this.#blockFunctions.add(fn);
    this.#freshness = new Freshness(file);
  }

  readonly visit = (node: t.Node): t.Node => {
    const wasInBlock = this.#isInBlock;
    const wasSilenced = this.#isSilenced;
    const isStatement = node.leadingComments && /(Statement|Declaration)$/.test(node.type);
    if (isStatement) this.#isSilenced ||= node.leadingComments!.some(isSilencer);
    if (isFunction(node)) this.#isInBlock = this.#blockFunctions.has(node);
    this.#inspect(node);
    this.file.children.map(node, this.visit);
    this.#isInBlock = wasInBlock;
    this.#isSilenced = wasSilenced;
    return node;
  };

  readonly #warn: Report = (node, id, blanks) => {
    if (!this.#isSilenced) this.report(node, id, blanks);
  };

  #inspect(node: t.Node): void {
    switch (node.type) {
      case "ExpressionStatement":
        return this.#eachResult(node.expression, (result) => {
          if (this.#isAction(result)) this.#warn(result, "droppedAction");
          else if (this.#bound.has(result)) this.#warn(result, "uncalledFunction");
        });
      case "AwaitExpression":
        return this.#expectValue(node.argument, "awaitedAction");
      case "ReturnStatement":
        return this.#expectValue(this.#isInBlock ? node.argument : null, "returnedAction");
      case "ArrowFunctionExpression":
        return this.#expectValue(this.#isInBlock ? node.body : null, "returnedAction");
      case "IfStatement":
      case "WhileStatement":
      case "DoWhileStatement":
      case "ForStatement":
      case "ConditionalExpression":
        return this.#expectValue(node.test, "testedAction");
      case "UnaryExpression":
        return this.#expectValue(node.operator === "!" ? node.argument : null, "testedAction");
      case "LogicalExpression":
        if (node.operator !== "??" && this.#isAction(node.left)) {
          this.#warn(unwrap(node.left), "testedAction");
        }
        return;
      case "VariableDeclarator":
        return this.#noteVariable(node);
      case "CallExpression":
        if (this.#freshness.staleWrites.has(node)) this.#warn(node, "staleWrite");
        return this.#inspectGathering(node);
    }
  }

  /** Visits each expression that may give `wrapped` its value. */
  #eachResult(wrapped: t.Node, visit: (result: t.Node) => void): void {
    const node = unwrap(wrapped);
    if (node.type === "ConditionalExpression") {
      for (const branch of [node.consequent, node.alternate]) this.#eachResult(branch, visit);
    } else if (node.type === "LogicalExpression") this.#eachResult(node.right, visit);
    else if (node.type === "SequenceExpression") this.#eachResult(node.expressions.at(-1)!, visit);
    else visit(node);
  }

  #expectValue(node: t.Node | null | undefined, id: Parameters<Report>[1]): void {
    if (node) this.#eachResult(node, (result) => this.#isAction(result) && this.#warn(result, id));
  }

  #noteVariable(declarator: t.VariableDeclarator): void {
    const { scopes } = this.file;
    const [{ id }, value] = [declarator, initializerOf(declarator)];
    if (id.type !== "Identifier" || !value || !scopes.isConstant(id)) return;
    if (this.#isAction(value)) this.#actions.add(scopes.bindingOf(id));
  }

  #isAction(wrapped: t.Node): boolean {
    const { scopes, bindings, definitions } = this.file;
    const node = unwrap(wrapped);
    if (node.type === "Identifier") {
      return this.#actions.has(scopes.bindingOf(node)) || definitions.isAction(node);
    }
    const callee = node.type === "CallExpression" ? unwrap(node.callee) : undefined;
    if (callee?.type === "CallExpression")
      return bindings.kitNameOf(callee.callee)?.name === "stateT";
    const member = callee ?? node;
    if (member.type !== "MemberExpression") return !!callee && !!definitions.blockOf(callee);
    const name = staticName(member.property, member.computed) ?? "";
    if (definitions.isFamily(member.object)) return callee ? MAKERS.has(name) : name === "get";
    return !!callee && COMBINATORS.has(name) && this.#isAction(member.object);
  }

  /** `Promise.all([$(a), $(b)])` has run both binds before it starts. */
  #inspectGathering(call: t.CallExpression): void {
    const callee = unwrap(call.callee);
    const list = call.arguments[0] && unwrap(call.arguments[0]);
    if (callee.type !== "MemberExpression" || list?.type !== "ArrayExpression") return;
    const [object, name] = [unwrap(callee.object), staticName(callee.property, callee.computed)];
    if (object.type !== "Identifier" || object.name !== "Promise" || !GATHERERS.has(name!)) return;
    if (this.file.scopes.bindingOf(object)?.kind !== "global") return;
    const bind = list.elements.find((element) => element && this.#binds.has(unwrap(element)));
    if (bind) this.#warn(unwrap(bind), "sequentialBinds", { name: name! });
  }
}

export const isSilencer = ({ value }: { value: string }): boolean =>
  value.trimStart().startsWith(SILENCER);
