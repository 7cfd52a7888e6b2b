// Writes calls of array methods whose callbacks use `$`. oracle-loops.cjs says what they mean.
const { arrayMethods } = require("../../macro/transform/analysis/methods.json");

module.exports = function createCallbacks(grammar, { isAsync }) {
  const { chance, pick, maybe, fresh, either, expression, statements, parameterName } = grammar;

  function callback(outer, method) {
    const [item, index, whole] = [parameterName(outer), fresh("x"), fresh("x")];
    const own = [...(method.startsWith("reduce") ? [fresh("x")] : []), item, index];
    const names = [...outer.names, ...own, item];
    const at = { ...outer, names, jumps: [], nesting: 1, inCase: false, inLoopCallback: true };
    const change = pick(["", "", "", `${whole}.pop?.(); `, `${whole}[2] = 7; `]);
    const start = either(`(${own}, ${whole}) => `, `function* (${own}, ${whole}) `);
    const end = either("", ".bind(this)");
    const seen = at.mayBind && chance(50) ? `«step([${own}])»` : `note([${own}])`;
    const value = chance(70) ? `(${seen}, ${expression(at)})` : expression(at);
    const result = isAsync && chance(25) ? `later(${value})` : value;
    if (chance(60)) return start + either("", "{ return ") + result + either("", " }") + end;
    return `${start}{\n${change}${statements(at)}\n${chance(85) ? `return ${result};` : ""}\n}${end}`;
  }

  function call(at, dot, method, isLast) {
    const rest = method.startsWith("reduce") ? maybe(() => `, ${expression(at)}`) : "";
    const start = either(`${dot}${method}(`, `${dot}loop("${method}", `);
    const end = either(")", `).${isLast ? "end" : "goOn"}(yield loops.pending)`);
    return start + callback(at, method) + rest + end;
  }

  return function arrayCall(at) {
    const e = expression(at);
    const receiver = (text) => either("", "loops.over(") + text + either("", ")");
    if (chance(8)) return receiver(`collection(${e})`) + call(at, ".", "forEach", true);
    const [start, dot] = pick([
      [receiver(`list(${e})`), "."],
      [receiver(`list(${e})`), "."],
      [receiver(`[${e}, , 1]`), "."],
      [receiver(`(often() ? null : list(${e}))`), "?."],
      [`${receiver(`(often() ? undefined : { list: list(${e}) })`)}?.list`, pick([".", "?."])],
    ]);
    const last = (before) => call(at, before, pick(["map", "map", ...arrayMethods]), true);
    const text = chance(20)
      ? start + call(at, dot, pick(["map", "filter", "flatMap"]), false) + last(pick([".", "?."]))
      : start + last(dot);
    if (chance(80)) return `(${text})`;
    return pick([
      () => `(0, ${text}?.length)`,
      () => `(0, ${text}?.[${expression(at)}])`,
      () => `(0, ${text}?.[0]?.p)`,
      () => `(${text}?.concat?.(1))`,
    ])();
  };
};
