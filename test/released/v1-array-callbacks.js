import { block as _block, asyncBlock as _asyncBlock, deepBlock as _deepBlock, onHeap as _onHeap, bodyOf as _bodyOf, callMethod as _callMethod, fail as _fail, put as _put, edit as _edit, eager as _eager, each as _each, eachAsync as _eachAsync, eachAction as _eachAction, unbox as _unbox } from "state.macro/runtime/v1";
import { StateT } from "state.macro/runtime";
const [Sum, Task] = [StateT.result(), StateT.promise()];
const _family = Sum;
const _family2 = Task;
const _family3 = Sum;
const add = /*#__PURE__*/_block(_family, (_run, n) => {
  let _v;
  if (n < 0) {
    const _v2 = _fail(_run, Sum, "negative");
    if (_run.failed) return;
    _v = _v2;
  } else {
    _v = _edit(_run, [], "+=", n);
  }
  return _v;
}, "add");
const _addBody = /*#__PURE__*/_bodyOf(add);
const methods = /*#__PURE__*/_block(_family, (_run, missing, present) => {
  let _receiver, _receiver2;
  const _v = _each(_run, [1, 2], "map", (_run, n) => _addBody(_run, n));
  if (_run.failed) return;
  const _v2 = _eager([1, 3], "filter").filter(n => n === _run.state);
  const _v3 = _each(_run, [[2], [3]], "reduce", (_run, sums, row) => {
    const _v = [...sums];
    const _v2 = _each(_run, row, "map", (_run, n) => {
      const _v = _addBody(_run, n);
      if (_run.failed) return;
      return _v - 3;
    });
    if (_run.failed) return;
    return [..._v, _v2[0]];
  }, []);
  if (_run.failed) return;
  const _v4 = _eager([4], "map").map(n => n + _run.state);
  let _v5;
  if ((_receiver = missing) === null || _receiver === void 0) {
    _v5 = void 0;
  } else {
    const _v6 = _each(_run, _receiver, "map", (_run, n) => _addBody(_run, n));
    if (_run.failed) return;
    _v5 = _v6.join();
  }
  let _v7;
  if ((_receiver2 = present) === null || _receiver2 === void 0) {
    _v7 = void 0;
  } else {
    const _v8 = _each(_run, _receiver2.list, "map", (_run, n) => _addBody(_run, n));
    if (_run.failed) return;
    _v7 = _v8.join();
  }
  return [_v, _v2, _v3, _v4, _v5, _v7];
}, "methods");
const stopping = /*#__PURE__*/_block(_family, _run => {
  _each(_run, [1, -1, 5], "forEach", (_run, n) => {
    _addBody(_run, n);
    if (_run.failed) return;
  });
  if (_run.failed) return;
}, "stopping");

// A promise that a callback gives stays a promise.
const promises = /*#__PURE__*/_asyncBlock(_family2, async _run => {
  const _v = await _eachAsync(_run, [3, 4], "map", async (_run, n) => {
    const _v = Promise;
    const _v2 = _v.resolve;
    const _v3 = await _put(_run, Task, _run.state + n);
    if (_run.failed) return;
    return [_callMethod(_v2, _v, _v3)];
  });
  if (_run.failed) return;
  const all = _unbox(_v);
  return [all.map(one => one instanceof Promise), _run.state];
}, "promises");
const descend = /*#__PURE__*/_deepBlock(_family3, (_run, left) => {
  if (!_run.descend()) return _onHeap(_run, function* (_run, left) {
    if (left === 0) return 0;
    _edit(_run, [], "x++");
    const _v = yield _eachAction(_run, [left - 1], "map", (_run, rest) => {
      if (!_run.descend()) return _onHeap(_run, function* (_run, rest) {
        return yield descend(rest);
      }(_run, rest));
      try {
        return _descendBody(_run, rest);
      } finally {
        _run.ascend();
      }
    });
    if (_run.failed) return;
    return 1 + _v[0];
  }(_run, left));
  try {
    if (left === 0) return 0;
    _edit(_run, [], "x++");
    const _v = _each(_run, [left - 1], "map", (_run, rest) => {
      if (!_run.descend()) return _onHeap(_run, function* (_run, rest) {
        return yield descend(rest);
      }(_run, rest));
      try {
        return _descendBody(_run, rest);
      } finally {
        _run.ascend();
      }
    });
    if (_run.failed) return;
    return 1 + _v[0];
  } finally {
    _run.ascend();
  }
}, "descend");
const _descendBody = /*#__PURE__*/_bodyOf(descend);
export const result = promises().eval(0).then(promised => [methods(undefined, {
  list: [1, 2]
}).run(0).value, stopping().outcome().run(0).value.reverse(), promised, descend(1000).run(0).value]);
export const expected = [[11,[[1,3],[3],[2,5],[12],null,"9,11"]],[{"ok":false,"error":"negative"},1],[[true,true],7],[1000,1000]];
