import { asyncBlock as _asyncBlock, pure as _pure, fail as _fail } from "state.macro/runtime/v1";
import { StateT } from "state.macro/runtime";
const App = StateT.asyncResult();
const _family = App;
const get = /*#__PURE__*/_asyncBlock(_family, async (_run, n) => {
  _run.state = _run.state + 1;
  let _v;
  if (n % 2 === 0) {
    _v = await n;
  } else {
    let _v2 = _fail(_run, App, "odd");
    if (_run.mayBePromise(_v2)) _v2 = await _v2;
    if (_run.failed) return;
    _v = _v2;
  }
  return _v;
}, "get");
const main = /*#__PURE__*/_asyncBlock(_family, async (_run, log) => {
  const _start = _run.state;
  let _v = await _run.direct(get)(_run, 1);
  if (_run.canRecover()) {
    _run.failed = false;
    _run.state = _start;
    let _v2 = _pure(_run, App, 0);
    if (_run.mayBePromise(_v2)) _v2 = await _v2;
    _v = _v2;
  }
  if (_run.failed) return;
  let _v3 = await _run.direct(get)(_run, 2);
  if (!_run.failed) {
    _v3 = await (async n => n + 1)(_v3);
  }
  if (_run.failed) return;
  const _v4 =
  // The second callback sees the promise, so the runtime has this one.
  await _run.bind(get(2).map(async n => n).map(value => typeof value.then));
  if (_run.failed) return;
  const _start2 = _run.state;
  let _v5;
  let _ending;
  try {
    _v5 = await _run.direct(get)(_run, 3);
    _ending = _run.setAside();
  } catch (_error) {
    _ending = _run.setAsideThrown(_error);
  }
  try {
    await _run.cleanUp(await (async () => log.push("tidied"))());
  } catch (_error) {
    throw _run.cleanUpThrew(_ending, _error);
  }
  _run.takeUp(_ending);
  if (_run.canRecover()) {
    _run.failed = false;
    _run.state = _start2;
    _v5 = {
      ok: false,
      error: _run.error
    };
  } else {
    _v5 = {
      ok: true,
      value: _v5
    };
  }
  if (_run.failed) return;
  const _start3 = _run.state;
  let _v6;
  try {
    _v6 = await _run.direct(get)(_run, 2);
    if (!_run.failed) {
      const n = _v6;
      _v6 = await Promise.reject(n);
    }
  } catch (_error) {
    if (_run.isCancelled()) throw _error;
    _run.failed = false;
    _run.state = _start3;
    const n = _error;
    _v6 = await _run.direct(get)(_run, n * 2);
  }
  if (_run.failed) return;
  return [_v, _v3, _v4, _v5, _v6, log];
}, "main");
export const result = main([]).run(0);
export const expected = {"ok":true,"value":[3,[0,3,"function",{"ok":false,"error":"odd"},4,["tidied"]]]};
