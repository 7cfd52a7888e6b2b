import { steps, text, tree } from "../inputs.js";
import combinators from "./by-hand/combinators.js";
import everyday from "./by-hand/everyday.js";
import interpret from "./by-hand/interpreter.js";
import parseJson from "./by-hand/json.js";

function label(counter, node) {
  if (!node.left) return { id: counter.next++ };
  return { left: label(counter, node.left), right: label(counter, node.right) };
}

function char(cursor, expected) {
  if (text[cursor.position] !== expected) return -1;
  cursor.position++;
  return 1;
}

function list(cursor) {
  const start = cursor.position;
  if (char(cursor, "(") < 0) return -1;
  const tokens = items(cursor);
  if (char(cursor, ")") >= 0) return tokens + 2;
  cursor.position = start;
  return -1;
}

function item(cursor) {
  let tokens = char(cursor, "1");
  if (tokens < 0) tokens = char(cursor, "a");
  if (tokens < 0) tokens = char(cursor, " ");
  return tokens < 0 ? list(cursor) : tokens;
}

function items(cursor) {
  let tokens = 0;
  for (let next = item(cursor); next >= 0; next = item(cursor)) tokens += next;
  return tokens;
}

function parse() {
  const cursor = { position: 0 };
  const tokens = items(cursor);
  return [cursor.position, tokens];
}

async function step(counter) {
  const amount = await Promise.resolve(1);
  counter.total += amount;
}

export default {
  label() {
    const counter = { next: 0 };
    const labelled = label(counter, tree);
    return [counter.next, labelled];
  },
  parse,
  choice: parse,
  localChoice: parse,
  ...combinators,
  ...everyday,
  json: parseJson,
  interpreter: interpret,
  async async() {
    const counter = { total: 0 };
    for (let i = 0; i < steps; i++) await step(counter);
    return [counter.total];
  },
};
