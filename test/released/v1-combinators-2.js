import { block as _block, bodyOf as _bodyOf, link as _link, fail as _fail, put as _put, operand as _operand, expectFunction as _expectFunction } from "state.macro/runtime/v1";
import { StateT } from "state.macro/runtime";
const Till = StateT.result();
const _family = Till;
const _getsLink = /*#__PURE__*/_link();
const spend = /*#__PURE__*/_block(_family, (_run, n) => {
  _run.state = _run.state - n;
  let _v;
  if (_run.state < 0) {
    const _v2 = _fail(_run, Till, "short");
    if (_run.failed) return;
    _v = _v2;
  } else {
    _v = n;
  }
  return _v;
}, "spend");
const _spendBody = /*#__PURE__*/_bodyOf(spend);
const crash = /*#__PURE__*/_block(_family, _run => {
  _run.state = 0;
  throw "crash";
}, "crash");
const _crashBody = /*#__PURE__*/_bodyOf(crash);
const choose = /*#__PURE__*/_block(_family, _run => {
  const _start = _run.state;
  let _v = _spendBody(_run, 20);
  // The dearest comes first.
  if (_run.failed) {
    _run.failed = false;
    _run.state = _start;
    _v = _spendBody(_run, 15);
  }
  if (_run.failed) {
    _run.failed = false;
    _run.state = _start;
    _v = _spendBody(_run, 1);
    if (!_run.failed) {
      const n = _v;
      _v = -n;
    }
  }
  return _v;
}, "choose");
const handle = /*#__PURE__*/_block(_family, _run => {
  const _start = _run.state;
  let _v = _spendBody(_run, 11);
  if (_run.failed) {
    _run.failed = false;
    _run.state = _start;
    _v = {
      ok: false,
      error: _run.error
    };
  } else {
    _v = {
      ok: true,
      value: _v
    };
  }
  let _v2 = _spendBody(_run, 11);
  if (_run.failed) {
    _run.failed = false;
    _v2 = {
      ok: false,
      error: _run.error
    };
  } else {
    _v2 = {
      ok: true,
      value: _v2
    };
  }
  let _v3 = _spendBody(_run, 1);
  if (_run.failed) {
    _run.failed = false;
    const error = _run.error;
    _v3 = _put(_run, Till, error.length);
  }
  if (_run.failed) return;
  const _start2 = _run.state;
  let _v4 = _spendBody(_run, 9);
  if (_run.failed && _run.error === "short") {
    _run.failed = false;
    _run.state = _start2;
    _v4 = _spendBody(_run, 2);
  }
  if (_run.failed) return;
  const _v5 = _expectFunction("mapError", String);
  const _other = _operand(_run, "orElse", Till.pure);
  const _start3 = _run.state;
  let _v6 = _spendBody(_run, 9);
  if (_run.failed) {
    _run.error = _v5(_run.error);
  }
  if (_run.failed) {
    _run.failed = false;
    _run.state = _start3;
    _v6 = _other(_run);
  }
  if (_run.failed) return;
  let _v7 = _spendBody(_run, 1);
  if (!_run.failed) {
    const n = _v7;
    let _v8;
    if (n > 0) {
      _v8 = _spendBody(_run, n);
    } else {
      _v8 = _fail(_run, Till, "none");
    }
    _v7 = _v8;
  }
  if (_run.failed) return;
  return [_v, _v2, _v3, _v4, _v6, _v7];
}, "handle");
const tidy = /*#__PURE__*/_block(_family, (_run, log) => {
  const _start = _run.state;
  let _v;
  try {
    let _ending;
    try {
      _v = _crashBody(_run);
      _ending = _run.setAside();
    } catch (_error) {
      _ending = _run.setAsideThrown(_error);
    }
    try {
      _run.cleanUp((() => {
        log.push(1);
      })());
    } catch (_error) {
      throw _run.cleanUpThrew(_ending, _error);
    }
    _run.takeUp(_ending);
  } catch (_error) {
    _run.failed = false;
    _run.state = _start;
    _v = _spendBody(_run, 3);
  }
  if (_run.failed) return;
  let _body;
  let _v2;
  if (_body = _getsLink.bodyOf(_run, Till.gets, Till)) {
    let _ending2;
    try {
      _v2 = _spendBody(_run, 8);
      _ending2 = _run.setAside();
    } catch (_error) {
      _ending2 = _run.setAsideThrown(_error);
    }
    try {
      _body(_run, left => log.push(left));
    } catch (_error) {
      throw _run.cleanUpThrew(_ending2, _error);
    }
    _run.takeUp(_ending2);
  } else {
    _v2 = _run.bind(spend(8).ensuring(Till.gets(left => log.push(left))));
  }
  if (_run.failed) return;
}, "tidy");
const log = [];
export const result = [choose().run(10), handle().run(10), tidy(log).run(10), log];
export const expected = [{"ok":true,"value":[9,-1]},{"ok":true,"value":[1,[{"ok":false,"error":"short"},{"ok":false,"error":"short"},-2,2,"short",1]]},{"ok":false,"error":"short"},[1,-1]];
