// What an edit means: the engine's own operator or method, applied to a copy of the state.

function expectPart(part) {
  if (typeof part !== "object" || part === null) throw new TypeError("no such part");
  return part;
}

function copyOf(part) {
  if (Array.isArray(expectPart(part))) return Object.assign(part.slice(), part);
  if (Object.getPrototypeOf(part) !== Object.prototype) throw new TypeError("not plain");
  return { ...part };
}

module.exports = function createEdits(cell) {
  const edits = {
    change(path, operate, operand) {
      const draft = { state: cell.state };
      const keys = ["state", ...path];
      const last = keys.pop();
      const parent = keys.reduce((whole, key) => (whole[key] = copyOf(whole[key])), draft);
      const result = operate(parent, last, operand);
      cell.state = draft.state;
      return result;
    },
    call: (path, method, ...args) =>
      edits.change(path, (parent, key) => {
        const part = parent[key];
        parent[key] = Array.isArray(expectPart(part)) ? copyOf(part) : new part.constructor(part);
        return parent[key][method](...args);
      }),
    /** A logical assignment. Gives the function that assigns, if `decide` goes on to `edits`. */
    test(path, decide) {
      const value = decide(path.reduce((whole, key) => expectPart(whole)[key], cell.state));
      edits.kept = { value };
      if (value !== edits) return;
      return (operand) => ({ value: edits.change(path, (o, k) => (o[k] = operand)) });
    },
    modify: (f) => void (cell.state = f(cell.state)),
  };
  return edits;
};
