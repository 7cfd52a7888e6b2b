// The twins of macro/everyday.js.
import { board, formula, moves, numbers, syntax } from "../../inputs.js";

class Till {
  tax(cell, amount) {
    if (amount !== 0) return (cell.state += amount);
    cell.failed = true;
  }

  total(cell) {
    let sum = 0;
    for (const amount of numbers) {
      const start = cell.state;
      let taxed = this.tax(cell, amount);
      if (cell.failed) {
        cell.failed = false;
        cell.state = start;
        taxed = 0;
      }
      sum += taxed || cell.state;
    }
    return sum;
  }
}
const till = new Till();

function visit(cell, node) {
  cell.state = { count: cell.state.count + 1, last: node.name };
  let size = 1;
  for (const kid of node.kids) size += visit(cell, kid);
  return size;
}

function measure(cell, node) {
  cell.state++;
  let size = 1;
  for (const inner of node.kids.map((kid) => measure(cell, kid))) size += inner;
  return size;
}

// The same combinators as closures. A parser gives undefined when it fails.
const satisfy = (test) => (cell) => {
  const char = formula[cell.state];
  if (!test(char)) return undefined;
  cell.state++;
  return char;
};
const map = (parser, f) => (cell) => {
  const value = parser(cell);
  return value === undefined ? value : f(value);
};
const or = (first, second) => (cell) => {
  const start = cell.state;
  const value = first(cell);
  if (value !== undefined) return value;
  cell.state = start;
  return second(cell);
};
const many = (parser) => (cell) => {
  const first = parser(cell);
  if (first === undefined) return first;
  const values = [first];
  for (;;) {
    const start = cell.state;
    const next = parser(cell);
    if (next === undefined) return ((cell.state = start), values);
    values.push(next);
  }
};
const between = (open, parser, close) => (cell) => {
  const value = open(cell) && parser(cell);
  return value !== undefined && close(cell) ? value : undefined;
};
const chainLeft = (parser, operator) => (cell) => {
  for (let value = parser(cell); value !== undefined;) {
    const start = cell.state;
    const f = operator(cell);
    if (f === undefined) return ((cell.state = start), value);
    const right = parser(cell);
    value = right === undefined ? right : f(value, right);
  }
};
const symbol = (expected) => satisfy((char) => char === expected);
const operator = (name, f) => map(symbol(name), () => f);
const number = map(many(satisfy((char) => char >= "0" && char <= "9")), (digits) =>
  digits.reduce((value, digit) => value * 10 + +digit, 0),
);
const factor = or(
  number,
  between(symbol("("), (cell) => expression(cell), symbol(")")),
);
const term = chainLeft(
  factor,
  operator("*", (a, b) => a * b),
);
const expression = chainLeft(
  term,
  or(
    operator("+", (a, b) => a + b),
    operator("-", (a, b) => a - b),
  ),
);

/**
 * Each of the three changes makes a state of its own, as each edit does. A spread and then an
 * assignment takes under half the time of `{ ...player, gold }`.
 */
function move(state, who, x, y) {
  state = { ...state };
  let players = (state.players = { ...state.players });
  (players[who] = { ...players[who] }).gold -= 2;

  state = { ...state };
  players = state.players = { ...state.players };
  (players[who] = { ...players[who] }).moves++;

  state = { ...state };
  const cells = (state.cells = state.cells.slice());
  const row = (cells[y] = cells[y].slice());
  (row[x] = { ...row[x] }).troops += 1;
  return state;
}

function runFrom(state, task) {
  const cell = { state, failed: false };
  const value = task(cell);
  return [cell.state, value];
}

export default {
  methods: () => runFrom(0, (cell) => till.total(cell)),
  pass: () => runFrom({ count: 0, last: "" }, (cell) => visit(cell, syntax)),
  callbackTree: () => runFrom(0, (cell) => measure(cell, syntax)),
  library: () => runFrom(0, expression),
  edit() {
    let state = board;
    for (const [who, x, y] of moves) state = move(state, who, x, y);
    return state;
  },
};
