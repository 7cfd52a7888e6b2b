import { block as _block } from "state.macro/runtime/v1";
import { StateT } from "state.macro/runtime";
const Parser = StateT.result();
const _family = Parser;
const literal = /*#__PURE__*/_block(_family, (_run, text) => {
  if (!_run.state.startsWith(text)) {
    return _run.direct(Parser.fail, Parser)(_run, `expected ${text}`);
  }
  _run.state = _run.state.slice(text.length);
}, "literal");
const word = /*#__PURE__*/_block(_family, _run => {
  const [match] = /^\w*/.exec(_run.state);
  _run.direct(literal)(_run, match);
  if (_run.failed) return;
  return match;
})();

/** A key, a separator and a value. */
const pair = /*#__PURE__*/_block(_family, (_run, separator) => {
  // The key comes first.
  const key = _run.bind(word);
  if (_run.failed) return;
  _run.direct(literal)(_run, separator);
  if (_run.failed) return; // A failure ends the block.
  _run.state = _run.state.trimStart();
  const _v = _run.bind(word);
  if (_run.failed) return;
  return {
    key,
    value: _v
  };
}, "pair");
export const result = [pair("=").run("a=  b!"), pair("=").run("a:b"), pair.name];
export const expected = [{"ok":true,"value":["!",{"key":"a","value":"b"}]},{"ok":false,"error":"expected ="},"pair"];
