import { block as _block, bodyOf as _bodyOf, link as _link } from "state.macro/runtime/v1";
import { StateT } from "state.macro/runtime";
const [P, Id] = [StateT.result(), StateT.id()];
const _family = P;
const _notedLink = /*#__PURE__*/_link();
const _foreignLink = /*#__PURE__*/_link();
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
  let _v;
  let _body;
  if (_body = _notedLink.bodyOf(_run, noted)) {
    _run.expectFails("orElse");
    const _start = _run.state;
    _v = _passBody(_run, 1);
    if (_run.failed) {
      _run.failed = false;
      _run.state = _start;
      _v = _body(_run, "built, though never tried");
    }
  } else {
    _v = _run.bind(pass(1).orElse(noted("built, though never tried")));
  }
  if (_run.failed) return;
  let _v2;
  let _body2;
  if (_body2 = _foreignLink.bodyOf(_run, foreign)) {
    _run.expectFails("orElse");
    const _start2 = _run.state;
    _v2 = _body2(_run);
    if (_run.failed) {
      _run.failed = false;
      _run.state = _start2;
      _v2 = _passBody(_run, 2);
    }
  } else {
    _v2 = _run.bind(foreign().orElse(pass(2)));
  }
  if (_run.failed) return;
  const _v3 = current;
  const _v4 = (current = noted) && 3;
  let _v5;
  let _body3, _body4;
  if ((_body3 = _run.bodyOf(_v3)) && (_body4 = _run.bodyOf(current))) {
    _run.expectFails("orElse");
    const _start3 = _run.state;
    _v5 = _body3(_run, _v4);
    if (_run.failed) {
      _run.failed = false;
      _run.state = _start3;
      _v5 = _body4(_run, 4);
    }
  } else {
    _v5 = _run.bind(_v3(_v4).orElse(current(4)));
  }
  if (_run.failed) return;
  const _v6 = _passBody(_run, "key");
  if (_run.failed) return;
  const _v7 = _run.direct(table[_v6], table)(_run, 5);
  if (_run.failed) return;
  return [_v, _v2, _v5, _v7];
}, "main");
const early = /*#__PURE__*/_block(_family, _run => {
  let _v;
  const _v2 = _lateBody;
  _run.expectFails("orElse");
  const _start = _run.state;
  _v = _passBody(_run, 1);
  if (_run.failed) {
    _run.failed = false;
    _run.state = _start;
    _v = _v2(_run);
  }
  return _v;
}, "early");
const cannotFail = /*#__PURE__*/_block(_family2, _run => {
  let _v;
  if (_run.holds(Id.get) && _run.holds(Id.get)) {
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
