import { asyncBlock as _asyncBlock, pure as _pure, fail as _fail } from "state.macro/runtime/v1";
import { StateT } from "state.macro/runtime";
const Task = StateT.asyncResult();
const _family = Task;
const refuse = /*#__PURE__*/_asyncBlock(_family, async _run => {
  let _v = _fail(_run, Task, "no");
  if (_run.mayBePromise(_v)) _v = await _v;
  return _v;
}, "refuse");
const fallBack = /*#__PURE__*/_asyncBlock(_family, async (_run, value) => {
  const _start = _run.state;
  let _v = await _run.direct(refuse)(_run);
  if (_run.canRecover()) {
    _run.failed = false;
    _run.state = _start;
    let _v2 = _pure(_run, Task, value);
    if (_run.mayBePromise(_v2)) _v2 = await _v2;
    _v = _v2;
  }
  if (_run.failed) return;
  return [_v];
}, "fallBack");

// Only `pure` waits here, and that is what keeps the stack short.
const count = /*#__PURE__*/_asyncBlock(_family, async (_run, left) => {
  const one = await _pure(_run, Task, 1);
  if (_run.failed) return;
  let _v;
  if (left === 0) {
    _v = 0;
  } else {
    const _v2 = await _run.direct(count)(_run, left - 1);
    if (_run.failed) return;
    _v = one + _v2;
  }
  return _v;
}, "count");
const slowly = /*#__PURE__*/_asyncBlock(_family, async (_run, error) => {
  await null;
  _run.state = "logged";
  let _v = _fail(_run, Task, `${error}!`);
  if (_run.mayBePromise(_v)) _v = await _v;
  return _v;
}, "slowly");
const Logged = {
  ...Task,
  fail: slowly
};
const _family2 = Logged;
const replaced = /*#__PURE__*/_asyncBlock(_family2, async _run => {
  let _v = _fail(_run, Logged, "late");
  if (_run.mayBePromise(_v)) _v = await _v;
  if (_run.failed) return;
  return "went on";
}, "replaced");
export const result = Promise.all([refuse().eval(0), fallBack(1).eval(0), fallBack(Promise.resolve(2)).eval(0), fallBack({
  then: resolve => resolve(3)
}).eval(0), count(50_000).eval(0), replaced().outcome().run(0)]);
export const expected = [{"ok":false,"error":"no"},{"ok":true,"value":[1]},{"ok":true,"value":[2]},{"ok":true,"value":[3]},{"ok":true,"value":50000},{"ok":true,"value":["logged",{"ok":false,"error":"late!"}]}];
