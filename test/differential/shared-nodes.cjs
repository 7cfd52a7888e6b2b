// A node in two places is changed twice by a later plugin, or is skipped the second time.
const { types } = require("@babel/core");

/** A Babel plugin that throws at such a node. Put it right after the macro's. */
module.exports = () => ({
  pre({ ast }) {
    const seen = new Set();
    types.traverseFast(ast, (node) => {
      if (seen.has(node)) throw new Error(`A node stands in two places: ${node.name ?? node.type}`);
      seen.add(node);
    });
  },
});
