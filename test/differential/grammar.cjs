// Writes the body of a random block. « and » stand around a bind; check.cjs spells them out.
const createRandom = require("./random.cjs");

const BINARY = ["+", "-", "*", "**", "<", ">=", "==", "!==", "|", "<<", "in", "instanceof"];
const ASSIGN = ["=", "=", "+=", "-=", "**=", "|=", "&&=", "||=", "??="];
const MUTABLE = ["a", "b", "c"];

exports.randomBody = function (seed, isAsync) {
  const { below, chance, pick } = createRandom(seed);
  let count = 0;
  const fresh = (stem) => `${stem}${count++}`;
  const some = (most, make) => Array.from({ length: below(most + 1) }, make);
  const maybe = (make) => (chance(50) ? make() : "");

  // `at` is the context: depth left, names in scope, and what may be written here.
  function leaf(at) {
    return pick([
      () => pick(at.names),
      () => pick(at.names),
      () => `make(${count++})`,
      () => `make(${count++})`,
      () => pick(["0", "1", '"s"', "null", "undefined", "true"]),
      () => (at.mayGet ? "GET" : "2"),
    ])();
  }

  /** An action with no combinator. Most are blocks; the others stand where a block might. */
  function leafAction(at) {
    const e = () => (chance(60) ? leaf(at) : expression(at));
    const replace = () => `swap(${pick(["step", "plain", "frail", "foreign"])})`;
    return pick([
      () => `frail(${e()})`,
      () => `frail(${e()})`,
      () => `frail(${e()})`,
      () => `far(${e()})`,
      () => `step(${e()}, () => { ${pick(MUTABLE)} = make(${count++}); })`,
      () => `step(${e()}, () => ${replace()})`,
      () => `swapped(${chance(30) ? replace() : e()})`,
      () => `${pick(["plain", "foreign", "library.step", "late", "frail", "far"])}(${e()})`,
      () =>
        pick(["ready", "ready", "P.get", `frail(...[${e()}])`, `library[pass("step")](${e()})`]),
      () => `P.${pick(["pure", "fail", "put"])}(${value(e())})`,
      () => `P.${pick(["gets", "modify"])}((s) => (note(s), make(${count++})))`,
    ])();
  }

  /** Over an async base, a value may be a promise. */
  const value = (text) => (isAsync && chance(20) ? `later(${text})` : text);

  function action(at, levels = 2) {
    const operand = () => (levels > 0 && chance(30) ? action(at, levels - 1) : leafAction(at));
    const callback = (result) => {
      const x = fresh("x");
      const names = [...at.names, x, x];
      const text = result({
        ...at,
        names,
        depth: 1,
        mayBind: false,
        mayGet: false,
        inCallback: true,
      });
      return pick([
        `(${x}) => ${text}`,
        `(${x}) => ${text}`,
        `(${x} = 0) => ${text}`,
        `(${x}) => { return ${text}; }`,
      ]);
    };
    const giving = () =>
      callback((inner) => (levels > 0 ? action(inner, levels - 1) : leafAction(inner)));
    const mapping = (wrap) =>
      chance(15) ? pick(["box", "moving", "c"]) : callback((inner) => wrap(expression(inner)));
    const handler = () =>
      pick([operand, operand, giving, () => (chance(30) ? "frail" : operand())])();
    const link = () =>
      pick([
        () => `.orElse(${handler()})`,
        () => `.orElse(${handler()})`,
        () => `.orElseIf(${mapping((text) => text)}, ${handler()})`,
        () => `.recover(${handler()})`,
        () => pick([".attempt()", ".outcome()"]),
        () => `.map(${mapping(value)})`,
        () => `.mapError(${mapping((text) => text)})`,
        () => `.flatMap(${chance(15) ? "frail" : giving()})`,
        () => `.catchThrown(${giving()})`,
        () => `.ensuring(${pick([handler, () => `() => note(${count++})`])()})`,
      ])();
    return leafAction(at) + some(3, link).join("");
  }

  function bind(at) {
    if (chance(30)) return `«${action(at)}»`;
    const e = () => expression(at);
    const effect = () => `() => ${pick(MUTABLE)} = make(${count++})`;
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
  const member = (at) => object(at) + (chance(50) ? ".p" : `[${expression(at)}]`);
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
    if (at.mayBind && chance(28)) return bind(at);
    const e = () => expression(at);
    return pick([
      () => leaf(at),
      () => `(${e()} ${pick(BINARY.slice(0, -2))} ${e()})`,
      () => `(${e()} ${pick(BINARY)} ${object(at)})`,
      () => `(${e()} ${pick(["&&", "||", "??"])} ${e()})`,
      () => `(${e()} ${pick(["&&", "||", "??"])} ${e()})`,
      () => `(${e()} ? ${e()} : ${e()})`,
      () => `(${pick(["!", "-", "+", "~", "typeof ", "void "])}${e()})`,
      () => `(delete ${chance(70) ? member(at) : chain(at)})`,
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
      () => `${object(at)}${maybe(() => ".method")}\`<\${${e()}}|\${${e()}}>\``,
      () => `keep(() => ${pick(at.names)}, ${e()})`,
      () => `note({ f: () => 0, g: class {}, [${e()}]() {}, h: ${e()} })`,
      () => `note(${e()} ? ${e()} : ${pick(["() => 0", "class {}"])})`,
      () => `note(class extends (${object(at)}) {})`,
      () => (isAsync && !at.inCallback ? `(await ${e()})` : e()),
      () => {
        if (at.inCallback) return e();
        // A bind after a `$.get()` in here would be refused as stale state.
        const inner = at.inSet ? at : { ...at, inSet: true, [pick(["mayGet", "mayBind"])]: false };
        return `(SET(${expression(inner)}))`;
      },
    ])();
  }

  /** Adds the declared names to `at`. */
  function declaration(at, kind) {
    const declarator = () => {
      const names = [];
      const name = () => names[names.push(fresh("x")) - 1];
      const text = chance(70)
        ? `${name()} = ${expression(at)}`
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
      const keyword = isAsync && chance(50) ? "await using" : "using";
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
      return `for ${isAsync && chance(30) ? "await " : ""}(${left} of ${items})`;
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
    const cleanUp = () => `finally ${block({ ...at, mayBind: false, jumps: [] })}`;
    // The oracle puts code in place of these comments, to see an exception replace a failure.
    const [open, close, watch] = ["open", "close", "watch"].map((mark) =>
      at.mayBind ? `/*${mark}*/` : "",
    );
    if (chance(60)) return `try ${block(at)} ${watch} ${cleanUp()}`;
    const caught = pick(["", "(error)", `({ absent = ${expression(at)} })`]);
    const handled = `try ${block({ ...at, mayBind: false })} catch ${caught} ${block(at)}`;
    const last = maybe(cleanUp);
    return last ? `${open} ${handled} ${close} ${watch} ${last}` : handled;
  }

  function statement(at) {
    const e = () => expression(at);
    if (at.nesting > 0 && chance(55)) {
      return pick([
        () => `if (${e()}) ${body(at)}`,
        () => `if (${e()}) ${block(at)} else ${statement({ ...at, nesting: at.nesting - 1 })}`,
        () => loop(at),
        () => loop(at),
        () => loop(at),
        () => switchStatement(at),
        () => tryStatement(at),
        () => {
          const label = fresh("exit");
          return `${label}: ${block({ ...at, jumps: [...at.jumps, `break ${label}`] })}`;
        },
      ])();
    }
    if (at.jumps.length > 0 && chance(20)) return `if (${e()}) ${pick(at.jumps)};`;
    if (chance(5)) return pick([`return ${e()};`, `throw box(${e()});`]);
    return chance(50) ? `note(${e()});` : `(${e()});`;
  }

  const names = [...MUTABLE, "fixed", "parameter"];
  const top = { depth: 3, nesting: 3, names, jumps: [], mayBind: true, mayGet: true };
  return `let a = 1, b = make(-1), c, moving = box(0);
const fixed = box(1);
${statements(top)}
return [a, b, c, ${expression(top)}];`;
};
