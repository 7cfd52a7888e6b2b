/** The message and line of each error that `compile` must throw, read from SWC's report. */
function refusalsOf(compile) {
  try {
    compile();
  } catch (error) {
    const found = diagnosticsIn(String(error.message ?? error), "x");
    if (found.length === 0) throw error;
    return found;
  }
  throw new Error("Nothing was refused.");
}

/** SWC puts `x` before an error, and `!` before a warning. */
function diagnosticsIn(report, sign) {
  const parts = report.split(new RegExp(`^ *${sign} (?=state\\.macro)`, "m")).slice(1);
  return parts.map((part) => {
    // A long message is wrapped, with a bar before each further line.
    const [message] = /^.*(?:\n +\| .*)*/.exec(part);
    // The span is underlined below its line, or bracketed from its first line.
    const line = /^ *(\d+) \|(?: ,->|.*\n *: +\^)/m.exec(part)?.[1];
    return { message: message.replace(/\n +\| /g, " "), line: line && Number(line) };
  });
}

module.exports = { refusalOf: (compile) => refusalsOf(compile)[0], refusalsOf, diagnosticsIn };
