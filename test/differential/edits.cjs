// Writes `$.edit` and `$.modify`, on the states that the world makes. oracle-edits.cjs is their twin.
const OPERATORS = ["=", "=", "+=", "-=", "*=", "/=", "%=", "**=", "&=", "|=", "^=", "<<=", ">>>="];
const METHODS = {
  list: ["push", "pop", "shift", "unshift", "splice", "reverse", "fill", "copyWithin", "sort"],
  map: ["set", "delete", "clear"],
  set: ["add", "delete", "clear"],
};

module.exports = function createEdits(grammar) {
  const { chance, pick, some, either, expression, made } = grammar;

  const keysOf = (path, start) =>
    either("$.edit", `${start}([`) +
    path
      .map((key) =>
        /^"\w+"$/.test(key)
          ? either(`.${key.slice(1, -1)}`, `${key}, `)
          : either("[", "") + key + either("]", ", "),
      )
      .join("");

  return function edit(at) {
    const e = () => expression(at);
    const index = () => pick([() => "turn", () => "1", () => `choose(${e()})`])();
    const path = pick([
      () => ['"p"'],
      () => ['"inner"', '"p"'],
      () => ['"list"', index()],
      () => ['"list"', index()],
      () => ['"rows"', index(), index()],
      () => (chance(30) ? ['"absent"', '"p"'] : ['"absent"']),
    ])();
    const change = (keys, before, after) =>
      `(${either(before, "")}${keysOf(keys, "edits.change")}` +
      either(`${after})`, `], (o, k) => ${before}o[k]${after}))`);
    const operand = () => (chance(30) ? `(turn = choose(0), ${e()})` : e());
    return pick([
      () => {
        const operator = pick(OPERATORS);
        const start = keysOf(chance(5) ? [] : path, "edits.change");
        const middle = either(` ${operator} `, `], (o, k, v) => o[k] ${operator} v, `);
        return `(${start}${middle}${operand()}${either("", ")")})`;
      },
      () => {
        const operator = pick(["&&", "||", "??"]);
        const middle = either(` ${operator}= `, `], (old) => old ${operator} edits)?.(`);
        return `(${keysOf(path, "edits.test")}${middle}${operand()}${either(")", ") ?? edits.kept).value")}`;
      },
      () =>
        change(
          path,
          ...pick([
            ["", "++"],
            ["", "--"],
            ["++", ""],
            ["--", ""],
            ["delete ", ""],
          ]),
        ),
      () => {
        const part = pick(["list", "list", "map", "set"]);
        const method = pick(METHODS[part]);
        const args =
          method === "sort" ? ["() => -1"] : some(2, () => (chance(15) ? `...list(${e()})` : e()));
        const middle = either(`.${method}(`, `], "${method}", `);
        // The build refuses a member or a call straight after the method.
        return `(0, ${keysOf([`"${part}"`], "edits.call")}${middle}${args.join(", ")}))`;
      },
      () => `${either("$", "edits")}.modify((${e()}, (s) => (note(s), stateOf(${made()}))))`,
    ])();
  };
};
