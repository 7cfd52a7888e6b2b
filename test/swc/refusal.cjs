/** The message and line of the error that `compile` must throw, read from SWC's report. */
exports.refusalOf = function (compile) {
  try {
    compile();
  } catch (error) {
    const report = String(error.message ?? error);
    // A long message is wrapped, with a bar before each further line.
    const message = /^ *x (state\.macro.*(?:\n +\| .*)*)/m.exec(report)?.[1];
    if (!message) throw error;
    // The span is underlined below its line, or bracketed from its first line.
    const line = /^ *(\d+) \|(?: ,->|.*\n *: +\^)/m.exec(report)?.[1];
    return { message: message.replace(/\n +\| /g, " "), line: line && Number(line) };
  }
  throw new Error("Nothing was refused.");
};
