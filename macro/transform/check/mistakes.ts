// The warnings: code that builds and runs, but that this one file proves to be a mistake.
import type * as t from "@babel/types";
import type { Report } from "../../errors/diagnostics.js";
import { arrayCallOf } from "../analysis/callbacks.js";
import { targetOf } from "../analysis/edits.js";
import type { Analysis } from "../analysis/index.js";
import type { Binding } from "../analysis/scopes.js";
import type { MarkerUse } from "../analysis/uses.js";
import { initializerOf, isFunction, staticName, unwrap } from "../syntax/shapes.js";
import { Freshness } from "./freshness.js";

const SILENCER = "state.macro-ignore";

const GATHERERS = new Set(["all", "allSettled", "any", "race"]);

export function checkMistakes(analysis: Analysis, report: Report): void {
  new Mistakes(analysis, report).visit(analysis.program);
}

class Mistakes {
  /** The constants seen so far that are an action. */
  readonly #actions = new Set<Binding | undefined>();
  readonly #roles = new Map<t.Node, MarkerUse["role"]>();
  readonly #blockFunctions = new Set<t.Node | undefined>();
  readonly #freshness: Freshness;
  #isInBlock = false;
  #isInAsyncBlock = false;
  #isSilenced = false;
  /** What the latest `for...of` goes through. */
  #loopSubject: t.Node | undefined;
  /** The line of the code before the next statement, if that is a statement or a brace. */
  #previousLine: number | undefined;

  constructor(
    private readonly file: Analysis,
    private readonly report: Report,
  ) {
    for (const { role, node } of file.uses.markers) this.#roles.set(node, role);
    for (const { kit, fn } of file.uses.blocks) if (kit.family) this.#blockFunctions.add(fn);
    this.#freshness = new Freshness(file);
  }

  readonly visit = (node: t.Node): t.Node => {
    const wasInBlock = this.#isInBlock;
    const wasInAsyncBlock = this.#isInAsyncBlock;
    const wasSilenced = this.#isSilenced;
    const isStatement = node.type.endsWith("Statement") || node.type.endsWith("Declaration");
    // Babel also gives a statement the comment that ends the line before it.
    const silences = (comment: t.Comment): boolean =>
      isSilencer(comment) && comment.loc?.start.line !== this.#previousLine;
    if (isStatement && node.leadingComments?.some(silences)) this.#isSilenced = true;
    if (node.type === "BlockStatement") this.#previousLine = node.loc?.start.line;
    if (isFunction(node)) {
      this.#isInBlock = this.#blockFunctions.has(node);
      if (!this.file.uses.callbacks.has(node))
        this.#isInAsyncBlock = this.#isInBlock && node.async === true;
    }
    this.#inspect(node);
    this.file.children.map(node, this.visit);
    if (isStatement) this.#previousLine = node.loc?.end.line;
    this.#isInBlock = wasInBlock;
    this.#isInAsyncBlock = wasInAsyncBlock;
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
          else if (this.#roles.get(result) === "bound") this.#warn(result, "uncalledFunction");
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
      case "ForOfStatement":
        return void (this.#loopSubject = unwrap(node.right));
      case "AssignmentExpression":
      case "UpdateExpression":
        return this.#inspectChange(node);
      case "UnaryExpression":
        this.#inspectChange(node);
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
        this.#inspectForEach(node);
        this.#inspectGenerator(node);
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

  #isAction(node: t.Node): boolean {
    const { scopes, definitions } = this.file;
    return definitions.givesAction(node, (name) => this.#actions.has(scopes.bindingOf(name)));
  }

  /** `$.get().gold += 1` changes every earlier state too. A ref's value is there to be changed. */
  #inspectChange(node: t.Node): void {
    for (let part = targetOf(node); part?.type === "MemberExpression";) {
      if (staticName(part.property, part.computed) === "value") return;
      part = unwrap(part.object);
      if (this.#roles.get(part) === "get") this.#warn(node, "changedInPlace");
    }
  }

  /** In `Promise.all([$(a), $(b)])` an async block has awaited both binds before it starts. */
  #inspectGathering(call: t.CallExpression): void {
    const callee = unwrap(call.callee);
    const list = call.arguments[0] && unwrap(call.arguments[0]);
    if (!this.#isInAsyncBlock || callee.type !== "MemberExpression" || !list) return;
    const [object, name] = [unwrap(callee.object), staticName(callee.property, callee.computed)];
    if (object.type !== "Identifier" || object.name !== "Promise" || !GATHERERS.has(name!)) return;
    if (this.file.scopes.bindingOf(object)?.kind !== "global") return;
    const bind = itemsOf(list).find((item) => this.#roles.get(item) === "bind");
    if (bind) this.#warn(bind, "sequentialBinds", { name: name! });
  }

  /** `forEach` drops what its callback gives. */
  #inspectForEach(call: t.CallExpression): void {
    const { method, callback } = arrayCallOf(call) ?? {};
    if (method !== "forEach" || callback?.type !== "ArrowFunctionExpression") return;
    this.#expectValue(callback.body, "droppedAction");
  }

  /** In `list.map(function* () { yield* action })`, nothing runs the generators. */
  #inspectGenerator(call: t.CallExpression): void {
    const { method, callback } = (this.#isInBlock && arrayCallOf(call)) || {};
    if (callback?.type !== "FunctionExpression" || !callback.generator) return;
    const givesGenerators = /^(map|flatMap|reduce)/.test(method!);
    const binds = (node: t.Node): boolean =>
      (node.type === "YieldExpression" &&
        node.delegate === true &&
        (!givesGenerators || this.#isAction(node.argument!))) ||
      (!isFunction(node) && this.file.children.some(node, binds));
    if (call !== this.#loopSubject && binds(callback.body))
      this.#warn(callback, "generatorCallback");
  }
}

/** The items of a list that is written out, or what the callback of a `map` gives. */
function itemsOf(list: t.Node): t.Node[] {
  if (list.type === "ArrayExpression") return list.elements.flatMap((it) => (it ? unwrap(it) : []));
  const { method, callback } = (list.type === "CallExpression" && arrayCallOf(list)) || {};
  if (method !== "map" || callback?.type !== "ArrowFunctionExpression") return [];
  const { body } = callback;
  if (body.type !== "BlockStatement") return [unwrap(body)];
  const last = body.body.at(-1);
  return last?.type === "ReturnStatement" && last.argument ? [unwrap(last.argument)] : [];
}

export const isSilencer = ({ value }: { value: string }): boolean =>
  value.trimStart().startsWith(SILENCER);
