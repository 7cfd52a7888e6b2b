// Writes the action of a random bind. `grammar` has the choices and the writers of grammar.cjs.

// A combinator that is added to the transform's table has no link below, and so fails the tests.
const COMBINATORS = Object.keys(require("../../macro/transform/analysis/methods.json").combinators);

/** A bind runs a generator, but no combinator takes one for an action. */
const NO_ACTION = "() => (function* () {})()";

module.exports = function createActions(grammar, { isAsync, home }) {
  const { chance, pick, some, fresh, made, mutable, leaf, expression, parameterName } = grammar;

  /** Over an async base, a value may be a promise. */
  const value = (text) => (isAsync && chance(20) ? `later(${text})` : text);

  function callback(at, result, count = 1) {
    const own = [parameterName(at), fresh("x")].slice(0, count);
    const names = [...at.names, ...own, ...own];
    const text = result({ ...at, names, depth: 1, mayBind: false, mayGet: false, isPlain: true });
    return pick([
      `(${own}) => ${text}`,
      `(${own}) => ${text}`,
      `(${own}) => ${text}`,
      `(${own} = 0) => ${text}`,
      `(${own}) => { return ${text}; }`,
    ]);
  }

  /** An action with no combinator. Most are blocks; the others stand where a block might. */
  function head(at, levels) {
    const e = () => (chance(60) ? leaf(at) : expression(at));
    const inner = (where = at) => (levels > 0 ? action(where, levels - 1) : "ready");
    const replace = () => `swap(${pick(["step", "plain", "frail", "foreign"])})`;
    const owner = () => pick(["library", "shelf", "chosen(shelf)", home ? "this" : "library"]);
    const visit = () => (chance(60) ? pick(["frail", "far", "plain"]) : callback(at, inner, 2));
    const unusual = () =>
      pick([
        () => `${owner()}.${chance(50) ? "ready" : `frail(${e()})`}`,
        () => `shelf?.frail(${e()})`,
        () => `(${e()} ? ${inner()} : ${inner()})`,
        () => `(often() ? ${inner()} : frail(${e()}))`,
        () => pick([`(${e()}, ready)`, "(null ?? ready)", "current", "current"]),
        () => `chosen(${inner()})`,
        () => `frail((current = frail(${e()}), ${e()}))`,
        () => (at.mayBind ? `«P.pure(${inner()})»` : "ready"),
        () => `P.pure(${inner()}).flatten()`,
        () => `P.lift(${value(`outcomeOf(${e()})`)})`,
        () => `P.traverse(${pick(["list", "items"])}(${e()}), ${visit()})`,
      ])();
    return pick([
      unusual,
      unusual,
      unusual,
      () => `frail(${e()})`,
      () => `frail(${e()})`,
      () => `shelf.frail(${e()})`,
      () => `far(${e()})`,
      () => `step(${e()}, () => { ${mutable()} = ${made()}; })`,
      () => `step(${e()}, () => ${replace()})`,
      () => `swapped(${chance(30) ? replace() : e()})`,
      () => `${pick(["plain", "foreign", "library.step", "late", "frail", "far"])}(${e()})`,
      () =>
        pick(["ready", "ready", "P.get", `frail(...[${e()}])`, `library[pass("step")](${e()})`]),
      () => `P.${pick(["pure", "fail", "put"])}(${value(e())})`,
      () => `P.${pick(["gets", "modify"])}((s) => (note(s), ${made()}))`,
    ])();
  }

  function action(at, levels = 2) {
    const lower = (where) => (levels > 0 ? action(where, levels - 1) : head(where, 0));
    const operand = () => (chance(25) ? lower(at) : head(at, levels - 1));
    const giving = () => callback(at, lower);
    const mapping = (wrap = (text) => text, count = 1) =>
      chance(15)
        ? pick(["box", "moving", "c", "chosen(box)"])
        : callback(at, (inner) => wrap(expression(inner)), count);
    const handler = () =>
      pick([operand, operand, giving, () => (chance(30) ? "frail" : operand())])();
    const noting = () => callback(at, (inner) => `note(${inner.names.at(-1)})`);
    const links = {
      map: () => `.map(${mapping(value)})`,
      flatMap: () => `.flatMap(${chance(20) ? pick(["frail", "frail", NO_ACTION]) : giving()})`,
      andThen: () => `.andThen(${operand()})`,
      zipWith: () => `.zipWith(${operand()}, ${mapping(value, 2)})`,
      ap: () => `.map(${chance(80) ? "box" : mapping()}).ap(${operand()})`,
      flatten: () => `.map(${giving()}).flatten()`,
      mapError: () => `.mapError(${mapping()})`,
      orElse: () => `.orElse(${handler()})`,
      orElseIf: () => `.orElseIf(${mapping()}, ${handler()})`,
      recover: () => `.recover(${handler()})`,
      attempt: () => ".attempt()",
      outcome: () => ".outcome()",
      catchThrown: () => `.catchThrown(${giving()})`,
      ensuring: () => `.ensuring(${pick([handler, () => `() => note(${made()})`])()})`,
      onExit: () => `.onExit(${pick([giving, noting, () => "frail"])()})`,
    };
    const link = () => links[pick(["orElse", ...COMBINATORS])]();
    return head(at, levels) + some(levels === 2 ? 3 : 2, link).join("");
  }

  return action;
};
