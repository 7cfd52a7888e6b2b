// Programs that are written in other ways than as blocks at the top of a file.
import { defineStateT } from "state.macro";
import { board, formula, moves, numbers, syntax, text } from "../inputs.js";
import { Parser as P } from "./leaves.js";

const { stateT, $ } = defineStateT(P);

/** Blocks as the fields of a class. */
class Till {
  tax = stateT((amount) => {
    if (amount === 0) return $(P.fail("free"));
    $.set($.get() + amount);
    return $.get();
  });

  total = stateT(() => {
    let sum = 0;
    for (const amount of numbers) sum += $(this.tax(amount).orElse(P.pure(0))) || $.get();
    return sum;
  });
}
const till = new Till();

/** A compiler's pass, written with the family's own members. */
const visit = stateT((node) => {
  const seen = $(P.gets((state) => state.count));
  $(P.modify(() => ({ count: seen + 1, last: node.name })));
  let size = 1;
  for (const inner of $(P.traverse(node.kids, visit))) size += inner;
  return size;
});

const measure = stateT((node) => {
  $.set($.get() + 1);
  let size = 1;
  for (const inner of node.kids.map((kid) => $(measure(kid)))) size += inner;
  return size;
});

/** The grammar of `choice`, with its blocks inside a function. */
function makeParser(source) {
  const char = stateT((expected) => {
    const position = $.get();
    if (source[position] !== expected) return $(P.fail(expected));
    $.set(position + 1);
    return 1;
  });
  const group = stateT(() => $(char("(")) + $(choices()) + $(char(")")));
  const choice = stateT(() => $(char("1").orElse(char("a")).orElse(char(" ")).orElse(group())));
  const choices = stateT(() => {
    let tokens = 0;
    for (;;) {
      const next = $(choice().attempt());
      if (!next.ok) return tokens;
      tokens += next.value;
    }
  });
  return choices;
}
const localChoices = makeParser(text);

// An expression parser from generic combinators, which take parsers as values.
const satisfy = stateT((test) => {
  const char = formula[$.get()];
  if (!test(char)) return $(P.fail("unexpected"));
  $.set($.get() + 1);
  return char;
});
const many = stateT((parser) => {
  const values = [$(parser)];
  for (let next = $(parser.attempt()); next.ok; next = $(parser.attempt())) values.push(next.value);
  return values;
});
const between = stateT((open, parser, close) => {
  $(open);
  const value = $(parser);
  $(close);
  return value;
});
const chainLeft = stateT((parser, operator) => {
  let value = $(parser);
  for (;;) {
    const next = $(operator.attempt());
    if (!next.ok) return value;
    value = next.value(value, $(parser));
  }
});
const symbol = (expected) => satisfy((char) => char === expected);
const operator = (name, f) => symbol(name).map(() => f);
const number = many(satisfy((char) => char >= "0" && char <= "9")).map((digits) =>
  digits.reduce((value, digit) => value * 10 + +digit, 0),
);
const factor = number.orElse(
  between(
    symbol("("),
    P.defer(() => expression),
    symbol(")"),
  ),
);
const term = chainLeft(
  factor,
  operator("*", (a, b) => a * b),
);
const expression = chainLeft(
  term,
  operator("+", (a, b) => a + b).orElse(operator("-", (a, b) => a - b)),
);

const move = stateT((who, x, y) => {
  $.edit.players[who].gold -= 2;
  $.edit.players[who].moves++;
  $.edit.cells[y][x].troops += 1;
});
const game = stateT(() => {
  for (const [who, x, y] of moves) $(move(who, x, y));
});

export default {
  methods: () => till.total().run(0).value,
  pass: () => visit(syntax).run({ count: 0, last: "" }).value,
  callbackTree: () => measure(syntax).run(0).value,
  localChoice: () => localChoices().run(0).value,
  library: () => expression.run(0).value,
  edit: () => game().exec(board).value,
};
