/** Runs CommonJS text against the built package, and gives its exports. It can also require `modules`. */
function runCommonJs(code, modules = {}) {
  const module = { exports: {} };
  const body = code.replace(/^#!.*/, "");
  const load = (name) => modules[name] ?? require(name);
  new Function("module", "exports", "require", body)(module, module.exports, load);
  return module.exports;
}

/** A fixture's `result`, as JSON would hold it. */
async function resultOf(code) {
  return JSON.parse(JSON.stringify(await runCommonJs(code).result));
}

module.exports = { runCommonJs, resultOf };
