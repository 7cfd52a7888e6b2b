// What TypeScript leaves undone when it compiles an ES module to CommonJS.
import ts from "typescript";
import { IMPORT_META_KEY } from "../import-meta.js";
import { isImportMeta } from "./syntax.js";

const OUTER_REQUIRE = "__commonJsRequire";

/** `import.meta` becomes a call that the `require` hook answers. */
export function replaceImportMeta(file: string): ts.TransformerFactory<ts.SourceFile> {
  const meta = `globalThis[Symbol.for("${IMPORT_META_KEY}")](${JSON.stringify(file)})`;
  return replacing(isImportMeta, meta);
}

/** The calls that stand for imports must not reach a `require` that the module declares itself. */
export const renameAddedRequires = replacing(
  (node) => ts.isIdentifier(node) && node.text === "require" && ts.getOriginalNode(node).pos < 0,
  OUTER_REQUIRE,
);

/**
 * Puts the code in a block, where it may declare `require`, `__dirname` and the like. The block opens
 * on the line of the `"use strict"` that TypeScript adds, so that the source map stays true.
 */
export function inOwnScope(code: string): string {
  return code.replace(
    /^((?:#!.*\n)?"use strict";)([^]*)/,
    `$1const ${OUTER_REQUIRE} = require; {$2}`,
  );
}

function replacing(
  matches: (node: ts.Node) => boolean,
  text: string,
): ts.TransformerFactory<ts.SourceFile> {
  return (context) => {
    const visit = (node: ts.Node): ts.Node =>
      matches(node) ? ts.factory.createIdentifier(text) : ts.visitEachChild(node, visit, context);
    return (source) => ts.visitEachChild(source, visit, context);
  };
}
