// The twin of examples/json-parser: a mutable cursor, and an exception for a failure.
import { json } from "../../inputs.js";

function expected({ offset }, wanted) {
  throw new SyntaxError(`expected ${wanted} at ${offset}`);
}

function skip(cursor, character) {
  if (cursor.text[cursor.offset] !== character) return false;
  cursor.offset++;
  return true;
}

function accept(cursor, pattern) {
  const { text, offset } = cursor;
  pattern.lastIndex = offset;
  return pattern.test(text) ? text.slice(offset, (cursor.offset = pattern.lastIndex)) : "";
}

const expect = (cursor, pattern, wanted) => accept(cursor, pattern) || expected(cursor, wanted);
const digits = (cursor) => expect(cursor, /\d+/y, "a digit");
const isSpace = (code) => code === 32 || code === 10 || code === 13 || code === 9;

function skipSpace(cursor) {
  let end = cursor.offset;
  while (isSpace(cursor.text.charCodeAt(end))) end++;
  cursor.offset = end;
}

function number(cursor) {
  let text = accept(cursor, /-/y);
  text += accept(cursor, /0/y) || digits(cursor);
  if (skip(cursor, ".")) text += `.${digits(cursor)}`;
  if (accept(cursor, /e/iy)) text += `e${accept(cursor, /[+-]/y)}${digits(cursor)}`;
  return Number(text);
}

const CONTROLS = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

function escaped(cursor) {
  const letter = expect(cursor, /["\\/bfnrtu]/y, "an escape");
  if (letter !== "u") return CONTROLS[letter] ?? letter;
  return String.fromCharCode(parseInt(expect(cursor, /[\da-f]{4}/iy, "four hex digits"), 16));
}

// eslint-disable-next-line no-control-regex -- JSON has these only as escapes.
const UNESCAPED = /[^"\\\0-\x1f]+/y;

function string(cursor) {
  if (!skip(cursor, '"')) expected(cursor, "a string");
  let text = accept(cursor, UNESCAPED);
  while (skip(cursor, "\\")) text += escaped(cursor) + accept(cursor, UNESCAPED);
  return skip(cursor, '"') ? text : expected(cursor, "a closing quote");
}

function list(cursor, open, item, close, depth) {
  if (depth > 256) expected(cursor, "less nesting");
  const items = [];
  skip(cursor, open);
  skipSpace(cursor);
  if (skip(cursor, close)) return items;
  do items.push(item(cursor, depth));
  while (skip(cursor, ","));
  return skip(cursor, close) ? items : expected(cursor, `"," or "${close}"`);
}

function member(cursor, depth) {
  skipSpace(cursor);
  const key = string(cursor);
  skipSpace(cursor);
  if (!skip(cursor, ":")) expected(cursor, '":"');
  return [key, element(cursor, depth)];
}

function value(cursor, depth) {
  const next = cursor.text.charAt(cursor.offset);
  if (next === '"') return string(cursor);
  if (next === "[") return list(cursor, "[", element, "]", depth + 1);
  if (next === "{") return Object.fromEntries(list(cursor, "{", member, "}", depth + 1));
  if (/[-\d]/.test(next)) return number(cursor);
  const word = expect(cursor, /true|false|null/y, "a value");
  return word === "null" ? null : word === "true";
}

function element(cursor, depth) {
  skipSpace(cursor);
  const result = value(cursor, depth);
  skipSpace(cursor);
  return result;
}

export default function parseJson() {
  const cursor = { text: json, offset: 0 };
  const result = element(cursor, 0);
  return cursor.offset === json.length ? result : expected(cursor, "the end of the text");
}
