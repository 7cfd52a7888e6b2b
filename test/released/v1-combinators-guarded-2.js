import { block as _block, bodyOf as _bodyOf, operand as _operand } from "state.macro/runtime/v1";
import { StateT } from "state.macro/runtime";
const [P, Id] = [StateT.result(), StateT.id()];
const _family = P;
const _family2 = Id;
const log = [];
const pass = /*#__PURE__*/_block(_family, (_run, value) => value, "pass");
const _passBody = /*#__PURE__*/_bodyOf(pass);
const noted = value => (log.push(value), pass(value));
const foreign = () => ({
  orElse: () => pass("its own orElse")
});
let current = pass;
const main = /*#__PURE__*/_block(_family, (_run, table) => {
  const _v = noted("built, though never tried");
  _run.expectFails("orElse");
  const _other = _operand(_run, "orElse", _v);
  const _start = _run.state;
  let _v2 = _passBody(_run, 1);
  if (_run.failed) {
    _run.failed = false;
    _run.state = _start;
    _v2 = _other(_run);
  }
  if (_run.failed) return;
  const _v3 = foreign();
  let _v4;
  if (_run.canBind(_v3)) {
    _run.expectFails("orElse");
    const _start2 = _run.state;
    _v4 = _run.bind(_v3);
    if (_run.failed) {
      _run.failed = false;
      _run.state = _start2;
      _v4 = _passBody(_run, 2);
    }
  } else {
    _v4 = _run.bind(_v3.orElse(pass(2)));
  }
  if (_run.failed) return;
  const _v5 = current;
  const _v6 = (current = noted) && 3;
  let _body, _body2;
  let _v7;
  if ((_body = _run.bodyOf(_v5)) && (_body2 = _run.bodyOf(current))) {
    _run.expectFails("orElse");
    const _start3 = _run.state;
    _v7 = _body(_run, _v6);
    if (_run.failed) {
      _run.failed = false;
      _run.state = _start3;
      _v7 = _body2(_run, 4);
    }
  } else {
    _v7 = _run.bind(_v5(_v6).orElse(current(4)));
  }
  if (_run.failed) return;
  const _v8 = _passBody(_run, "key");
  if (_run.failed) return;
  const _v9 = _run.direct(table[_v8], table)(_run, 5);
  if (_run.failed) return;
  return [_v2, _v4, _v7, _v9];
}, "main");
const early = /*#__PURE__*/_block(_family, _run => {
  const _v = _lateBody;
  _run.expectFails("orElse");
  const _start = _run.state;
  let _v2 = _passBody(_run, 1);
  if (_run.failed) {
    _run.failed = false;
    _run.state = _start;
    _v2 = _v(_run);
  }
  return _v2;
}, "early");
const cannotFail = /*#__PURE__*/_block(_family2, _run => {
  let _v;
  if (_run.canBind(Id.get)) {
    const _v2 = Id.get;
    const _v3 = Id.get;
    _run.expectFails("orElse");
    const _start = _run.state;
    _v = _run.bind(_v2);
    if (_run.failed) {
      _run.failed = false;
      _run.state = _start;
      _v = _run.bind(_v3);
    }
  } else {
    _v = _run.bind(Id.get.orElse(Id.get));
  }
  return _v;
}, "cannotFail");
function thrownBy(action) {
  try {
    action.run(0);
  } catch (error) {
    return error instanceof Error;
  }
}
const thrown = [thrownBy(cannotFail())];
const late = /*#__PURE__*/_block(_family, _run => 0, "late");
const _lateBody = /*#__PURE__*/_bodyOf(late);
export const result = [main({
  key: pass
}).eval(0).value, log, thrown, early().eval(0).value];
export const expected = [[1,"its own orElse",3,5],["built, though never tried",4],[true],1];
