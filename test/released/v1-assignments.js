import { block as _block, bodyOf as _bodyOf, link as _link } from "state.macro/runtime/v1";
import { StateT } from "state.macro/runtime";
const P = StateT.result();
const _family = P;
const _failLink = /*#__PURE__*/_link();
const next = /*#__PURE__*/_block(_family, (_run, effect) => {
  effect?.();
  _run.state = _run.state + 1;
  return _run.state - 1;
}, "next");
const _nextBody = /*#__PURE__*/_bodyOf(next);
const all = /*#__PURE__*/_block(_family, _run => {
  let total = 10;
  const _v = total;
  const _v2 = _nextBody(_run, () => total = 1000);
  if (_run.failed) return;
  total = _v + _v2;
  let target = {
    a: 10
  };
  const first = target;
  const _v3 = target;
  const _v4 = _v3.a;
  const _v5 = _nextBody(_run, () => target = {
    a: 10
  });
  if (_run.failed) return;
  _v3.a = _v4 + _v5;
  const list = ["x", "y"];
  let index = 1;
  const _v6 = index;
  const _v7 = _nextBody(_run, () => index--);
  if (_run.failed) return;
  list[_v6] = _v7;
  let present = "set";
  let absent;
  let _v8 = present;
  if (!_v8) {
    const _v9 = _failLink.direct(_run, P.fail, P)(_run, "taken");
    if (_run.failed) return;
    _v8 = present = _v9;
  }
  let _v10 = absent;
  if (_v10 === null || _v10 === void 0) {
    const _v11 = _nextBody(_run);
    if (_run.failed) return;
    _v10 = absent = _v11;
  }
  let a, b;
  const _v12 = _nextBody(_run);
  if (_run.failed) return;
  const _v13 = _nextBody(_run);
  if (_run.failed) return;
  [a, b] = [_v12, _v13];
  const counts = {
    6: 0
  };
  const _v14 = _nextBody(_run);
  if (_run.failed) return;
  counts[_v14]++;
  class Secret {
    #value = 1;
    add = /*#__PURE__*/_block(_family, _run => {
      const _v = this.#value;
      const _v2 = _nextBody(_run);
      if (_run.failed) return;
      return this.#value = _v + _v2;
    }, "add");
  }
  const _v15 = total;
  const _v16 = target;
  const _v17 = present;
  const _v18 = absent;
  const _v19 = [a, b];
  const _v20 = counts[6];
  const _v21 = new Secret();
  const _v22 = _run.direct(_v21.add, _v21)(_run);
  if (_run.failed) return;
  const _v23 = _nextBody(_run);
  if (_run.failed) return;
  return [_v15, first, _v16, list, _v17, _v18, _v19, _v20, _v22, _v23 + 1];
}, "all");
export const result = all().eval(0).value;

export const expected = [10,{"a":11},{"a":10},["x",2],"set",3,[4,5],1,8,9];
