import { replacing } from "../suggestions.js";
import { type Context, methodNameOf, type Node, resultsOf, type Suggestion } from "../tree.js";
import { defineTypedRule } from "../typed-rule.js";

const RUNNING = /^(run|eval|exec|try(Run|Eval|Exec))$/;

const MESSAGE =
  "This run can fail, and its result is not looked at, so a failure would go unnoticed. " +
  "Test the result, or write `void` before it.";

function suggestThrow({ sourceCode }: Context, node: Node): Suggestion {
  const taken = new Set(sourceCode.ast.tokens.map(({ value }) => value));
  let name = "result";
  for (let n = 2; taken.has(name); n++) name = `result${n}`;
  const statement = node.parent!;
  const indent = /^\s*/.exec(sourceCode.lines[statement.loc.start.line - 1]!)![0];
  const text =
    `const ${name} = ${sourceCode.getText(node)};\n` +
    `${indent}if (!${name}.ok) throw new Error("The run failed.", { cause: ${name}.error });`;
  const isInList = /^(Program|BlockStatement)$/.test(statement.parent!.type);
  return replacing(statement, isInList ? text : `{ ${text} }`, "Throw if it failed.");
}

export const noIgnoredResult = defineTypedRule(
  "Find a run that can fail, and whose result is dropped",
  (context, types, report) => ({
    ExpressionStatement(statement) {
      for (const node of resultsOf(statement.expression)) {
        const run = node.type === "AwaitExpression" ? node.argument : node;
        const call = run.type === "ChainExpression" ? run.expression : run;
        if (call.type !== "CallExpression" || call.callee.type !== "MemberExpression") continue;
        if (!RUNNING.test(methodNameOf(call) ?? "")) continue;
        if (types.errorsOf(types.typeOf(call.callee.object)).length === 0) continue;
        const ignoring = `void ${context.sourceCode.getText(node)}`;
        const isResult = node.parent === statement && types.typeOf(node).getProperty("ok");
        report(node, MESSAGE, [
          ...(isResult ? [suggestThrow(context, node)] : []),
          replacing(node, ignoring, "Ignore it on purpose."),
        ]);
      }
    },
  }),
);
