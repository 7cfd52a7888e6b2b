// The build's `unbound-action` warning, for the actions that only types can find.
import type { TSESTree } from "@typescript-eslint/utils";
import { messageOf, type MessageId } from "../../errors/diagnostics.js";
import { suggestBind } from "../suggestions.js";
import {
  ancestorsOf,
  bindingIn,
  fileOf,
  methodNameOf,
  type Node,
  ownerOf,
  resultsOf,
  roleOf,
} from "../tree.js";
import { defineTypedRule } from "../typed-rule.js";

/** Other built-in functions hand back what they were given, as `pop` and `Object.freeze` do. */
const MAKING = /^(map|flatMap|from|reduce|reduceRight|then|call|apply|get|at|find)$/;
const TESTING = /^(filter|some|every|find(Last)?(Index)?)$/;
const GATHERING = /^(all|allSettled|any|race)$/;

const IGNORED =
  "This function gives an action, which is dropped by whoever calls it, so it never runs. " +
  "Pass a function that calls `.run(state)` on it, or in a block one that binds it.";

export const noUnboundAction = defineTypedRule(
  "Find an action that is dropped, awaited, tested or returned, and so never runs",
  (context, types, report) => {
    const file = fileOf(context);
    const placeOf = (start: number, end: number): string => `${start}-${end}`;
    const known = new Set(file?.diagnostics.map(({ node }) => placeOf(node.start!, node.end!)));

    function found(node: Node, id: MessageId, isAction = true): void {
      if (known.has(placeOf(...node.range))) return;
      known.add(placeOf(...node.range));
      report(node, messageOf(id), isAction ? suggestBind(context, node) : []);
    }

    /** Then the `await` is the mistake, and is reported as that. */
    const isAwaitedInVain = (node: Node): boolean =>
      types.mayBeAction(types.typeOf(node)) || isGathering(node);

    function checkDropped(node: Node): void {
      if (node.type === "AssignmentExpression") return;
      if (node.type === "AwaitExpression" && isAwaitedInVain(node.argument)) return;
      if (types.callsBuiltIn(node) && !MAKING.test(methodNameOf(node) ?? "")) return;
      if (roleOf(context, node) === "edit") return;
      const type = types.typeOf(node);
      if (types.mayBeAction(type)) found(node, "droppedAction", types.isAction(type));
      else if (types.isListOfActions(type) || types.isPromiseOfAction(type)) {
        found(node, "droppedAction", false);
      }
    }

    function checkTest(node: Node | null): void {
      for (const result of node ? resultsOf(node) : []) {
        if (types.isAction(types.typeOf(result))) found(result, "testedAction");
      }
    }

    /** Checks what a function gives, by who receives it. */
    function checkReturned(node: Node, fn: Node | undefined): void {
      const results = resultsOf(node).filter((result) => types.mayBeAction(types.typeOf(result)));
      checkHandler(node);
      if (!fn || results.length === 0 || fn.type === "FunctionDeclaration") return;
      if (bindingIn(context, fn)) {
        // A stated return type says that the action is meant as the value.
        if ((fn as TSESTree.FunctionLike).returnType) return;
        for (const result of results) found(result, "returnedAction");
      } else if (isTest(fn)) checkTest(node);
      else if (types.isVoidCallback(fn)) results.forEach(checkDropped);
    }

    const isTest = ({ parent }: Node): boolean =>
      TESTING.test(methodNameOf(parent!) ?? "") && types.callsBuiltIn(parent!);

    const isGathering = (call: Node): boolean =>
      GATHERING.test(methodNameOf(call) ?? "") && types.callsBuiltIn(call);

    function checkArgument(node: Node): void {
      if (isGathering(node.parent!)) {
        if (types.isListOfActions(types.typeOf(node))) found(node, "awaitedAction", false);
      } else if (!isTest(node)) checkHandler(node);
      else if (givesActionUnseen(node)) found(node, "testedAction", false);
    }

    /** A function that is written in place is checked by what it returns. */
    const givesActionUnseen = (node: Node): boolean =>
      !node.type.endsWith("FunctionExpression") &&
      types.givesAction(types.typeOf(node).getNonNullableType());

    /** Checks a value that may be a function whose result nobody reads, as in `onClick={reset}`. */
    function checkHandler(node: Node | null): void {
      for (const result of node ? resultsOf(node) : []) {
        if (!givesActionUnseen(result) || !types.isVoidCallback(result)) continue;
        // `satisfies` leaves a function its own type.
        const isOnlyChecked = [...ancestorsOf(result)].some(
          ({ type }) => type === "TSSatisfiesExpression",
        );
        if (!isOnlyChecked) report(result, IGNORED, []);
      }
    }

    const checkOwnTest = ({ test }: { test: Node | null }): void => checkTest(test);
    return {
      ExpressionStatement: ({ expression }) => resultsOf(expression).forEach(checkDropped),
      AwaitExpression({ argument }) {
        for (const result of resultsOf(argument)) {
          const type = types.typeOf(result);
          if (types.mayBeAction(type)) found(result, "awaitedAction", types.isAction(type));
        }
      },
      IfStatement: checkOwnTest,
      WhileStatement: checkOwnTest,
      DoWhileStatement: checkOwnTest,
      ForStatement: checkOwnTest,
      ConditionalExpression: checkOwnTest,
      UnaryExpression: ({ operator, argument }) => checkTest(operator === "!" ? argument : null),
      LogicalExpression: ({ operator, left }) => checkTest(operator === "??" ? null : left),
      ReturnStatement: (node) =>
        void (node.argument && checkReturned(node.argument, ownerOf(node))),
      ArrowFunctionExpression: (node) => void (node.expression && checkReturned(node.body, node)),
      CallExpression: (node) => node.arguments.forEach(checkArgument),
      NewExpression: (node) => node.arguments.forEach(checkHandler),
      ArrayExpression: ({ elements }) => elements.forEach(checkHandler),
      "ObjectExpression > Property": ({ value }: TSESTree.Property) => checkHandler(value),
      PropertyDefinition: ({ value }) => checkHandler(value),
      VariableDeclarator: ({ id, init }) => checkHandler(id.typeAnnotation ? init : null),
      AssignmentExpression: ({ right }) => checkHandler(right),
      AssignmentPattern: ({ right }) => checkHandler(right),
      "JSXAttribute > JSXExpressionContainer": ({ expression }: TSESTree.JSXExpressionContainer) =>
        checkHandler(expression),
    };
  },
);
