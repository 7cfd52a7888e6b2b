const { setDepthLimit } = require("../../dist/cjs/runtime/state-t/engine/run.js");

/** Does `work` with the runtime moving to the heap past `limit` levels. */
exports.withDepthLimit = async function (limit, work) {
  const usual = setDepthLimit(limit);
  try {
    return await work();
  } finally {
    setDepthLimit(usual);
  }
};
