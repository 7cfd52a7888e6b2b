// Checks that an error thrown in `make(id)` would be reported on the line where that call was written.
const { originalPositionFor, TraceMap } = require("@jridgewell/trace-mapping");

/** `new Function` puts this many lines before the code. */
const HEADER_LINES = 2;

function framesAbove(f) {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Object.assign(Error, { prepareStackTrace: (_, frames) => frames, stackTraceLimit: 3 });
  const holder = {};
  Error.captureStackTrace(holder, f);
  const frames = holder.stack;
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  return frames;
}

/** Gives the world's `onMake`, which adds to `misplaced`. `isForwarded` is for a `make` that calls the world's. */
module.exports = function watchLines(source, map, isForwarded, misplaced) {
  const lines = source.split("\n");
  const traced = new TraceMap(map);
  return function onMake(id) {
    if (id < 0) return;
    const frame = framesAbove(onMake)[isForwarded ? 2 : 1];
    const place = {
      line: frame.getLineNumber() - HEADER_LINES,
      column: frame.getColumnNumber() - 1,
    };
    const { line } = originalPositionFor(traced, place);
    if (!lines[line]?.startsWith(`${id})`))
      misplaced.push(`make(${id}) is reported on line ${line}`);
  };
};
