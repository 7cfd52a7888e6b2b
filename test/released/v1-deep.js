import { deepBlock as _deepBlock, deepAsyncBlock as _deepAsyncBlock, onHeap as _onHeap, bodyOf as _bodyOf, link as _link } from "state.macro/runtime/v1";
import { StateT } from "state.macro/runtime";
const Count = StateT.result();
const _family = Count;
const _failLink = /*#__PURE__*/_link();
const sum = /*#__PURE__*/_deepBlock(_family, (_run, n) => {
  if (!_run.descend()) return _onHeap(_run, function* (_run, n) {
    let _v;
    if (n === 0) {
      _v = 0;
    } else {
      const _v2 = yield sum(n - 1);
      if (_run.failed) return;
      _v = n + _v2;
    }
    return _v;
  }(_run, n));
  try {
    let _v;
    if (n === 0) {
      _v = 0;
    } else {
      const _v2 = _sumBody(_run, n - 1);
      if (_run.failed) return;
      _v = n + _v2;
    }
    return _v;
  } finally {
    _run.ascend();
  }
}, "sum");
const _sumBody = /*#__PURE__*/_bodyOf(sum); // Every level's `finally` runs, on both sides of the change-over.
const fall = /*#__PURE__*/_deepBlock(_family, (_run, {
  left
}, step = 1) => {
  if (!_run.descend()) return _onHeap(_run, function* (_run, left, step) {
    try {
      if (left === 0) {
        return yield Count.fail("bottom");
      }
      return yield fall({
        left: left - step
      }).mapError(error => error);
    } finally {
      _run.state = _run.state + 1;
    }
  }(_run, left, step));
  try {
    try {
      if (left === 0) {
        return _failLink.direct(_run, Count.fail, Count)(_run, "bottom");
      }
      const _v = {
        left: left - step
      };
      let _v2;
      _v2 = _fallBody(_run, _v);
      if (_run.failed) {
        const error = _run.error;
        _run.error = error;
      }
      return _v2;
    } finally {
      _run.state = _run.state + 1;
    }
  } finally {
    _run.ascend();
  }
}, "fall");
const _fallBody = /*#__PURE__*/_bodyOf(fall);
class Walker {
  step = 2;
  walk = /*#__PURE__*/_deepBlock(_family, (_run, n) => {
    if (!_run.descend()) return _onHeap(_run, function* (_run, n) {
      let _v;
      if (n > 0) {
        const _v2 = this.step;
        const _v3 = yield this.walk(n - 1);
        if (_run.failed) return;
        _v = _v2 + _v3;
      } else {
        _v = 0;
      }
      return _v;
    }.call(this, _run, n));
    try {
      let _v;
      if (n > 0) {
        const _v2 = this.step;
        const _v3 = _run.direct(this.walk, this)(_run, n - 1);
        if (_run.failed) return;
        _v = _v2 + _v3;
      } else {
        _v = 0;
      }
      return _v;
    } finally {
      _run.ascend();
    }
  }, "walk");
}
const Later = StateT.promise();
const _family2 = Later;
const depth = /*#__PURE__*/_deepAsyncBlock(_family2, async (_run, n) => {
  let _v;
  if (n === 0) {
    _v = 0;
  } else {
    const _v2 = await _run.direct(depth)(_run, n - 1);
    if (_run.failed) return;
    _v = 1 + _v2;
  }
  return _v;
}, "depth");
export const result = depth(20_000).eval(0).then(levels => [sum(20_000).eval(0), fall({
  left: 20_000
}).outcome().run(0), new Walker().walk(20_000).eval(0), levels]);
export const expected = [{"ok":true,"value":200010000},{"ok":true,"value":[20001,{"ok":false,"error":"bottom"}]},{"ok":true,"value":40000},20000];
