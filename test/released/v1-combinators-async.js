import { asyncBlock as _asyncBlock } from "state.macro/runtime/v1";
import { StateT } from "state.macro/runtime";
const App = StateT.asyncResult();
const _family = App;
const get = /*#__PURE__*/_asyncBlock(_family, async (_run, n) => {
  _run.state = _run.state + 1;
  let _v;
  if (n % 2 === 0) {
    _v = await n;
  } else {
    const _v2 = await _run.direct(App.fail, App)(_run, "odd");
    if (_run.failed) return;
    _v = _v2;
  }
  return _v;
}, "get");
const main = /*#__PURE__*/_asyncBlock(_family, async (_run, log) => {
  let _v;
  let _body;
  if (_body = _run.bodyOf(get)) {
    const _start = _run.state;
    _v = await _body(_run, 1);
    if (_run.failed) {
      _run.failed = false;
      _run.state = _start;
      _v = await _run.direct(App.pure, App)(_run, 0);
    }
  } else {
    _v = await _run.bind(get(1).orElse(() => App.pure(0)));
  }
  if (_run.failed) return;
  let _v2;
  let _body2;
  if (_body2 = _run.bodyOf(get)) {
    _v2 = await _body2(_run, 2);
    if (!_run.failed) {
      _v2 = await (async n => n + 1)(_v2);
    }
  } else {
    _v2 = await _run.bind(get(2).map(async n => n + 1));
  }
  if (_run.failed) return;
  const _v3 =
  // The second callback sees the promise, so the runtime has this one.
  await _run.bind(get(2).map(async n => n).map(value => typeof value.then));
  if (_run.failed) return;
  let _v4;
  let _body3;
  if (_body3 = _run.bodyOf(get)) {
    const _start2 = _run.state;
    let _ending;
    try {
      _v4 = await _body3(_run, 3);
      _ending = _run.setAside();
    } catch (_error) {
      _ending = _run.setAsideThrown(_error);
    }
    await _run.cleanUp(await (async () => log.push("tidied"))());
    _run.takeUp(_ending);
    if (_run.failed) {
      _run.failed = false;
      _run.state = _start2;
      _v4 = {
        ok: false,
        error: _run.error
      };
    } else {
      _v4 = {
        ok: true,
        value: _v4
      };
    }
  } else {
    _v4 = await _run.bind(get(3).ensuring(async () => log.push("tidied")).attempt());
  }
  if (_run.failed) return;
  let _v5;
  let _body4;
  if (_body4 = _run.bodyOf(get)) {
    const _start3 = _run.state;
    try {
      _v5 = await _body4(_run, 2);
      if (!_run.failed) {
        const n = _v5;
        _v5 = await Promise.reject(n);
      }
    } catch (_error) {
      _run.failed = false;
      _run.state = _start3;
      const n = _error;
      _v5 = await _run.direct(get)(_run, n * 2);
    }
  } else {
    _v5 = await _run.bind(get(2).map(n => Promise.reject(n)).catchThrown(n => get(n * 2)));
  }
  if (_run.failed) return;
  return [_v, _v2, _v3, _v4, _v5, log];
}, "main");
export const result = main([]).run(0);

export const expected = {"ok":true,"value":[3,[0,3,"function",{"ok":false,"error":"odd"},4,["tidied"]]]};
