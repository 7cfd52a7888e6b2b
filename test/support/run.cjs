/** Runs CommonJS text against the built package, and gives its exports. */
function runCommonJs(code) {
  const module = { exports: {} };
  const body = code.replace(/^#!.*/, "");
  new Function("module", "exports", "require", body)(module, module.exports, require);
  return module.exports;
}

/** A fixture's `result`, as JSON would hold it. */
async function resultOf(code) {
  return JSON.parse(JSON.stringify(await runCommonJs(code).result));
}

module.exports = { runCommonJs, resultOf };
