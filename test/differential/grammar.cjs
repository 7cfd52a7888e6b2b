// Writes the body of a random block, in marks that programs.cjs spells out. « and » stand around a
// bind, and ⟦a¦b⟧ is `a` in the block and `b` in its oracle.
const createActions = require("./actions.cjs");
const createCallbacks = require("./callbacks.cjs");
const createEdits = require("./edits.cjs");
const createRandom = require("./random.cjs");

const BINARY = ["+", "-", "*", "**", "<", ">=", "==", "!==", "|", "<<", "in", "instanceof"];
const ASSIGN = ["=", "=", "+=", "-=", "**=", "|=", "&&=", "||=", "??="];
const MUTABLE = ["a", "b", "c"];

exports.randomBody = function (seed, style) {
  const { isAsync, isDeep, home, focus, avoidsSuper, spelling = "dollar" } = style;
  const { below, chance, pick } = createRandom(seed);
  let count = 0;
  const fresh = (stem) => `${stem}${count++}`;
  const some = (most, make) => Array.from({ length: below(most + 1) }, make);
  const maybe = (make) => (chance(50) ? make() : "");

  const either = (real, oracle) => `⟦${real}¦${oracle}⟧`;
  // Each such call starts on a line of its own, for lines.cjs.
  const made = () => `make(\n${count++})`;
  const mayAwait = (at) => isAsync && !at.isPlain && !at.inLoopCallback;
  const mutable = () => pick(MUTABLE);
  /** A callback's parameter often hides a name from outside. */
  const parameterName = (at) => (chance(25) ? (at.declared ?? pick(at.names)) : fresh("x"));

  const grammar = { chance, pick, some, maybe, fresh, either, made, mutable, parameterName };
  Object.assign(grammar, { leaf, expression, statements });
  const action = createActions(grammar, style);
  const arrayCall = createCallbacks(grammar, style);
  const edit = createEdits(grammar);

  // `at` is the context: depth left, names in scope, and what may be written here.
  function leaf(at) {
    return pick([
      () => pick(at.names),
      () => pick(at.names),
      made,
      made,
      () => pick(["0", "1", '"s"', "null", "undefined", "true"]),
      () => (at.mayGet ? "GET" : "2"),
    ])();
  }

  function bind(at) {
    if (chance(focus === "chains" ? 90 : 35)) return `«${action(at)}»`;
    const e = () => expression(at);
    const effect = () => `() => ${pick(MUTABLE)} = ${made()}`;
    const simple = pick([
      () => `ready`,
      () => `step(${e()})`,
      () => `step(${e()}, ${effect()})`,
      () => `step(${e()}, ${effect()})`,
      () => `library.step(${e()}, ${effect()})`,
      () => `plain(${e()})`,
      () => `nested(...[${e()}, ${e()}])`,
      () => `P.pure(${e()})`,
      () => `(${e()} ? ready : step(${e()}))`,
      () => (chance(25) ? `P.fail(${e()})` : `ready`),
    ]);
    return `«${simple()}»`;
  }

  /** Likely, but not sure, to be an object that accepts anything. */
  function object(at) {
    if (chance(8)) return `(${expression(at)})`;
    if (at.mayBind && chance(25)) return `«boxed(${expression(at)})»`;
    return pick([() => "fixed", () => "moving", () => `box(${expression(at)})`])();
  }

  const list = (at) => some(3, () => (chance(20) ? `...${object(at)}` : expression(at))).join(", ");
  const hasSuper = (at) => home === "method" && !isDeep && !avoidsSuper && !at.inLoopCallback;
  const member = (at) =>
    hasSuper(at) && !at.isDeleted && chance(20)
      ? `super[choose(${expression(at)})]`
      : object(at) + (chance(50) ? ".p" : `[${expression(at)}]`);
  const target = (at) => (chance(50) ? pick(MUTABLE) : member(at));

  function chain(at) {
    const link = (dot) =>
      pick([
        () => `${dot || "."}${pick(["p", "method"])}`,
        () => `${dot}[${expression(at)}]`,
        () => `${dot}(${list(at)})`,
      ])();
    const head = pick([object, member, (inner) => `(${expression(inner)})`])(at);
    return head + link("?.") + some(2, () => link(chance(60) ? "?." : "")).join("");
  }

  function property(at) {
    return pick([
      () => `${fresh("k")}: ${expression(at)}`,
      () => `[${expression(at)}]: ${expression(at)}`,
      () => `...${expression(at)}`,
      () => pick(at.names),
    ])();
  }

  /** `name` gives each variable or target of the pattern. */
  function pattern(at, name, depth = 2) {
    const element = () =>
      (depth > 1 && chance(15) ? pattern(at, name, depth - 1) : name()) +
      maybe(() => ` = ${expression(at)}`);
    const rest = () => (chance(20) ? [`...${name()}`] : []);
    if (chance(50)) return `[${[element(), ...some(1, element), ...rest()].join(", ")}]`;
    const entry = () => `${chance(70) ? "p" : `[${expression(at)}]`}: ${element()}`;
    return `{ ${[entry(), ...some(1, entry), ...rest()].join(", ")} }`;
  }

  function expression(outer) {
    if (outer.depth <= 0) return outer.mayBind && chance(40) ? "«ready»" : leaf(outer);
    const at = { ...outer, depth: outer.depth - 1 - below(2) };
    if (at.mayBind && chance(focus === "chains" ? 60 : 28)) return bind(at);
    if (!at.isPlain && spelling === "dollar" && chance(focus === "callbacks" ? 50 : 4))
      return arrayCall(at);
    if (!at.isPlain && spelling !== "gen" && chance(focus === "edits" ? 60 : 4)) return edit(at);
    const e = () => expression(at);
    const tagged = () => `${object(at)}${maybe(() => ".method")}\`<\${${e()}}|\${${e()}}>\``;
    if (focus === "templates" && chance(25)) return tagged();
    return pick([
      () => leaf(at),
      () => `(${e()} ${pick(BINARY.slice(0, -2))} ${e()})`,
      () => `(${e()} ${pick(BINARY)} ${object(at)})`,
      () => `(${e()} ${pick(["&&", "||", "??"])} ${e()})`,
      () => `(${e()} ${pick(["&&", "||", "??"])} ${e()})`,
      () => `(${e()} ? ${e()} : ${e()})`,
      () => `(${pick(["!", "-", "+", "~", "typeof ", "void "])}${e()})`,
      () => `(delete ${chance(70) ? member({ ...at, isDeleted: true }) : chain(at)})`,
      () => `(${target(at)}${pick(["++", "--"])})`,
      () => `(${target(at)} ${pick(ASSIGN)} ${e()})`,
      // Without the `0`, printers drop the parentheses, and V8 misreads `f([1], { a } = b)`.
      () => `(0, ${pattern(at, () => target(at))} = ${object(at)})`,
      () => `(moving = box(${e()}))`,
      () => `(${e()}, ${e()})`,
      () => member(at),
      () => `(${chain(at)})`,
      () => `${object(at)}(${list(at)})`,
      () => `${object(at)}.method(${list(at)})`,
      () => `${member(at)}${chance(80) ? "?." : ""}(${list(at)})`,
      () => `(${pick([e, () => "0"])()}, ${object(at)}.method)(${list(at)})`,
      () => `(${object(at)}?.method)(${list(at)})`,
      () => `new (${object(at)})(${list(at)})`,
      () => `[${maybe(() => ", ")}${list(at)}]`,
      () => `({ ${some(3, () => property(at)).join(", ")} })`,
      () => `\`<\${${e()}}|\${${e()}}>\``,
      tagged,
      () => `keep(() => ${pick(at.names)}, ${e()})`,
      () => `note({ f: () => 0, g: class {}, [${e()}]() {}, h: ${e()} })`,
      () => `note(${e()} ? ${e()} : ${pick(["() => 0", "class {}"])})`,
      () => `note(class extends (${object(at)}) {})`,
      () => (mayAwait(at) ? `(await ${e()})` : e()),
      () => {
        if (at.isPlain) return e();
        // A bind after a `$.get()` in here would be refused as stale state.
        const inner = at.inSet ? at : { ...at, inSet: true, [pick(["mayGet", "mayBind"])]: false };
        return `(SET(${chance(70) ? "stateOf" : ""}(${expression(inner)})))`;
      },
    ])();
  }

  /** Adds the declared names to `at`. */
  function declaration(at, kind) {
    const declarator = () => {
      const names = [];
      const name = () => names[names.push(fresh("x")) - 1];
      const initial = (declared) =>
        at.mayBind && chance(35) ? `«${action({ ...at, declared, depth: 1 })}»` : expression(at);
      const text = chance(70)
        ? `${name()} = ${initial(names[0])}`
        : `${pattern(at, name)} = ${object(at)}`;
      at.names = [...at.names, ...names];
      return text;
    };
    return `${kind} ${[declarator(), ...some(1, declarator)].join(", ")}`;
  }

  function statements(outer) {
    const at = { ...outer, nesting: outer.nesting - 1 };
    const item = () => {
      if (chance(20)) return `${declaration(at, pick(["const", "let", "var"]))};`;
      if (at.inCase || !chance(2)) return statement(at);
      const keyword = mayAwait(at) && chance(50) ? "await using" : "using";
      return `${keyword} ${fresh("r")} = resource(${expression(at)});`;
    };
    return [item(), ...some(2, item)].join("\n");
  }

  const block = (at) => `{\n${statements({ ...at, inCase: false })}\n}`;
  const body = (at) => (chance(75) ? block(at) : statement({ ...at, nesting: 0 }));

  function loop(outer) {
    const label = maybe(() => fresh("loop"));
    const jumps = ["break", "continue", ...(label ? [`break ${label}`, `continue ${label}`] : [])];
    const at = { ...outer };
    const inside = () => body({ ...at, jumps: [...at.jumps, ...jumps] });
    const test = () => `(${expression(at)} ${pick([",", "&&"])} more())`;
    const each = () => {
      const items = `items(${expression(at)})`;
      const names = [];
      const name = () => names[names.push(fresh("x")) - 1];
      const kind = pick(["const", "let", "var", ""]);
      const one = kind ? name : () => target(at);
      const left = `${kind} ${chance(60) ? one() : pattern(at, one)}`;
      at.names = [...at.names, ...names];
      if (chance(25)) return `for (${left} in { one: ${items}, two: 0 })`;
      return `for ${mayAwait(at) && chance(30) ? "await " : ""}(${left} of ${items})`;
    };
    const start = () =>
      maybe(() => (chance(75) ? declaration(at, pick(["let", "let", "const", "var"])) : head()));
    const head = () => `(${expression(at)})`;
    const text = pick([
      () => `while (${test()}) ${inside()}`,
      () => `do ${inside()} while (${test()});`,
      () => `for (${start()}; ${test()}; ${maybe(head)}) ${inside()}`,
      () => {
        const i = fresh("i");
        const first = `let ${i} = (${head()}, 0)`;
        at.names = [...at.names, i];
        return `for (${first}; ${i} < 2; ${head()}, ${i}++) { keep(() => ${i}); ${inside()} }`;
      },
      () => `for (;; ${head()}) { if (!more()) break; ${inside()} }`,
      () => `${each()} ${inside()}`,
      () => `${each()} ${inside()}`,
    ])();
    return label ? `${label}: ${text}` : text;
  }

  function switchStatement(at) {
    const inner = { ...at, inCase: true, jumps: [...at.jumps, "break"] };
    const tests = [0, 1].map((n) => (chance(70) ? `case ${n}` : `case (${expression(at)}, ${n})`));
    tests.splice(below(3), 0, "default");
    const cases = tests.map((test) => `${test}: ${statements(inner)}`);
    return `switch (choose(${expression(at)})) {\n${cases.join("\n")}\n}`;
  }

  function tryStatement(at) {
    // The oracle is told when an exception replaces a failure, and when a clean-up starts and ends.
    const told = (text) => (at.mayBind ? either("", text) : "");
    const [open, close] = [told("try {"), told("}")];
    const watch = told("catch (thrown) { yield failure.drop; throw thrown; }");
    const cleanUp = () =>
      `finally ${told("{ yield failure.setAside; try ")}` +
      block({ ...at, mayBind: at.mayBind && chance(60), jumps: [] }) +
      told(" finally { yield failure.takeUp; } }");
    if (chance(60)) return `try ${block(at)} ${watch} ${cleanUp()}`;
    const caught = pick(["", "(error)", `({ absent = ${expression(at)} })`]);
    const handled = `try ${block({ ...at, mayBind: false })} catch ${caught} ${block(at)}`;
    const last = maybe(cleanUp);
    return last ? `${open} ${handled} ${close} ${watch} ${last}` : handled;
  }

  /** An async generator waits for what it returns before its clean-ups, and an async function after. */
  const promiseReturn = (text) =>
    spelling === "dollar"
      ? `return ${either("", "unawaited(")}thenable(${text})${either("", ")")};`
      : `return thenable(${text});`;

  function statement(at) {
    const e = () => expression(at);
    if (focus === "finally") {
      if (at.nesting >= 0 && chance(45)) return tryStatement({ ...at, depth: 1 });
      if (at.mayBind && chance(30)) return `«frail(${leaf(at)})»;`;
      if (chance(15)) return `if (often()) ${pick(["return", "throw"])} ${made()};`;
    }
    if (at.nesting > 0 && chance(55)) {
      return pick([
        () => `if (${e()}) ${body(at)}`,
        () => `if (${e()}) ${block(at)} else ${statement({ ...at, nesting: at.nesting - 1 })}`,
        () => loop(at),
        () => loop(at),
        () => loop(at),
        () => switchStatement(at),
        () => tryStatement(at),
        () => tryStatement(at),
        () => {
          const label = fresh("exit");
          return `${label}: ${block({ ...at, jumps: [...at.jumps, `break ${label}`] })}`;
        },
      ])();
    }
    if (at.jumps.length > 0 && chance(20)) return `if (${e()}) ${pick(at.jumps)};`;
    if (mayAwait(at) && chance(6)) return promiseReturn(e());
    if (chance(7)) return pick([`return ${e()};`, `throw box(${e()});`]);
    return chance(50) ? `note(${e()});` : `(${e()});`;
  }

  const names = [...MUTABLE, "fixed", "parameter"];
  // Most programs are small, so that a disagreement is soon found in one that can be read.
  const [depth, nesting] = pick([
    [1, 1],
    [1, 2],
    [2, 0],
    [2, 1],
    [2, 2],
    [3, 0],
    [3, 3],
  ]);
  const top = {
    depth: Math.min(depth, focus ? 2 : 3),
    nesting: Math.min(nesting, focus ? 1 : 3),
    names,
    jumps: [],
    mayBind: true,
    mayGet: true,
  };
  return `let a = 1, b = make(-1), c, moving = box(0), turn = 0, current = ready;
const fixed = box(1);
${statements(top)}
return [a, b, c, ${expression(top)}];`;
};
