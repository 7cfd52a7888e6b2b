import { block as _block, bodyOf as _bodyOf, link as _link, callMethod as _callMethod, fail as _fail, operand as _operand, operandCall as _operandCall, expectFunction as _expectFunction } from "state.macro/runtime/v1";
import { StateT } from "state.macro/runtime";
const P = StateT.result(),
  _family = P,
  _passLink = /*#__PURE__*/_link(),
  library = {
    pass: /*#__PURE__*/_block(_family, (_run, value) => value, "pass")
  },
  early = _block(_family, _run => _passLink.direct(_run, library.pass, library)(_run, 8))().eval(0).value;
const exits = [];
const pass = /*#__PURE__*/_block(_family, (_run, value) => value, "pass");
const _passBody = /*#__PURE__*/_bodyOf(pass);
const fail = /*#__PURE__*/_block(_family, (_run, error) => _fail(_run, P, error), "fail");
const _failBody = /*#__PURE__*/_bodyOf(fail);
class Rules {
  pass = /*#__PURE__*/_block(_family, (_run, value) => value, "pass");
  first = /*#__PURE__*/_block(_family, _run => {
    const _v = this.pass;
    let _body;
    let _v2;
    if (_body = _run.bodyOf(_v, this)) {
      const _v3 = this.pass;
      const _other = _operandCall(_run, "orElse", _v3, this, "other");
      const _start = _run.state;
      _v2 = _body(_run, "method");
      if (_run.failed) {
        _run.failed = false;
        _run.state = _start;
        _v2 = _other(_run, "other");
      }
    } else {
      _v2 = _run.bind(_callMethod(_v, this, "method").orElse(this.pass("other")));
    }
    return _v2;
  }, "first");
}
const main = /*#__PURE__*/_block(_family, (_run, given, isShort, rules) => {
  const twice = /*#__PURE__*/_block(_family, (_run, n) => 2 * n, "twice");
  const _start = _run.state;
  let tried = _failBody(_run, "none");
  if (_run.failed) {
    _run.failed = false;
    _run.state = _start;
    tried = {
      ok: false,
      error: _run.error
    };
  } else {
    tried = {
      ok: true,
      value: tried
    };
  }
  let _v = _passBody(_run, 1);
  if (!_run.failed) {
    let _v2 = _passBody(_run, 2);
    if (!_run.failed) {
      const a = _v;
      const b = _v2;
      _v = a + b;
    }
  }
  if (_run.failed) return;
  let _v3 = _passBody(_run, n => `a${n}`);
  if (!_run.failed) {
    let _v4 = _passBody(_run, 1);
    if (!_run.failed) {
      _v3 = _expectFunction("ap", _v3)(_v4);
    }
  }
  if (_run.failed) return;
  let _v5;
  if (isShort) {
    let _v6 = _passBody(_run, "b");
    if (!_run.failed) {
      const text = _v6;
      _v6 = `${text}!`;
    }
    _v5 = _v6;
  } else {
    let _v7 = _failBody(_run, "c");
    if (!_run.failed) {
      const text = _v7;
      _v7 = `${text}!`;
    }
    _v5 = _v7;
  }
  if (_run.failed) return;
  let _v8 = _bodyOf(twice)(_run, 5);
  if (!_run.failed) {
    const n = _v8;
    _v8 = _bodyOf(twice)(_run, n + 5);
  }
  if (_run.failed) return;
  let _v9 = _passBody(_run, given);
  if (!_run.failed) {
    _v9 = _run.bind(_v9, "flatten");
  }
  if (_run.failed) return;
  let _v10;
  if (_run.canBind(given)) {
    let _ending;
    try {
      _v10 = _run.bind(given);
      if (!_run.failed) {
        _v10 = _passBody(_run, 5);
      }
      _ending = _run.setAside();
    } catch (_error) {
      _ending = _run.setAsideThrown(_error);
    }
    try {
      const exit = _run.exitOf(_ending, _v10);
      _run.cleanUp(void exits.push(exit.kind), "onExit");
    } catch (_error) {
      throw _run.cleanUpThrew(_ending, _error);
    }
    _run.takeUp(_ending);
  } else {
    _v10 = _run.bind(given.andThen(pass(5)).onExit(exit => void exits.push(exit.kind)));
  }
  if (_run.failed) return;
  const _start2 = _run.state;
  let _v11;
  let _ending2;
  try {
    _v11 = _failBody(_run, "short");
    _ending2 = _run.setAside();
  } catch (_error) {
    _ending2 = _run.setAsideThrown(_error);
  }
  try {
    const exit = _run.exitOf(_ending2, _v11);
    _run.cleanUp(void exits.push(exit.kind), "onExit");
  } catch (_error) {
    throw _run.cleanUpThrew(_ending2, _error);
  }
  _run.takeUp(_ending2);
  if (_run.failed && _run.error === "short") {
    _run.failed = false;
    _run.state = _start2;
    _v11 = _passBody(_run, 6);
  }
  if (_run.failed) return;
  const _v12 = _run.direct(rules.first, rules)(_run);
  if (_run.failed) return;
  const _other = _operand(_run, "orElse", [pass(7)][0]);
  const _start3 = _run.state;
  let _v13 = _failBody(_run, "x");
  if (_run.failed) {
    _run.failed = false;
    _run.state = _start3;
    _v13 = _other(_run);
  }
  if (_run.failed) return;
  return [_v, _v3, _v5, _v8, _v9, _v10, _v11, _v12, _v13, tried.error];
}, "main");
export const result = [main(P.pure(4), true, new Rules()).eval(0).value, exits, early];
export const expected = [[3,"a1","b!",30,4,5,6,"method",7,"none"],["success","failure"],8];
