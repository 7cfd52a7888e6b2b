import { block as _block, key as _key } from "state.macro/runtime/v1";
import { StateT } from "state.macro/runtime";
const P = StateT.result();
const _family = P;
const next = /*#__PURE__*/_block(_family, (_run, effect) => {
  effect?.();
  _run.state = _run.state + 1;
  return _run.state - 1;
}, "next");
const all = /*#__PURE__*/_block(_family, _run => {
  const list = ["a"];
  const record = {
    n: 1
  };
  const text = {
    value: 1,
    toString: () => text.value
  };
  const key = {
    name: "k",
    toString: () => key.name
  };
  const owner = {
    say: n => `old ${n}`
  };
  const tag = (strings, value) => [strings, value];
  function Made(n) {
    this.parts = [this instanceof Made, n];
  }
  let n = 5;
  const _v = _run.state;
  const _v2 = _run.direct(next)(_run);
  if (_run.failed) return;
  const _v3 = [_v, _v2 + 1, _run.state];
  const _v4 = `${text}`;
  const _v5 = _run.direct(next)(_run, () => text.value++);
  if (_run.failed) return;
  const _v6 = `${_v4}:${_v5}:${text}`;
  const _v7 = [...list];
  const _v8 = _run.direct(next)(_run, () => list.push("b"));
  if (_run.failed) return;
  const _v9 = [_v7, _v8, ...list];
  const _v10 = {
    ...record
  };
  const _v11 = _run.direct(next)(_run, () => record.n++);
  if (_run.failed) return;
  const _v12 = {
    ..._v10,
    id: _v11
  };
  const _v13 = _key(key);
  const _v14 = _run.direct(next)(_run, () => key.name = "changed");
  if (_run.failed) return;
  const _v15 = {
    [_v13]: _v14
  };
  const _v16 = n;
  const _v17 = _run.direct(next)(_run, () => n++);
  if (_run.failed) return;
  const _v18 = [_v16, _v17 + 1];
  _run.direct(next)(_run);
  if (_run.failed) return;
  const _v19 = owner.say;
  const _v20 = _run.direct(next)(_run, () => owner.say = null);
  if (_run.failed) return;
  const _v21 = (0, _v19.call(owner, _v20));
  const _v22 = _run.direct(next)(_run);
  if (_run.failed) return;
  const _v23 = new Made(_v22).parts;
  const _v24 = _run.direct(next)(_run);
  if (_run.failed) return;
  const _v25 = tag`x${_v24}y`;
  const _v26 = _run.direct(next)(_run);
  if (_run.failed) return;
  const _v27 = -_v26;
  const _v28 = _run.direct(next)(_run);
  if (_run.failed) return;
  const _v29 = typeof _v28;
  const _v30 = _run.direct(P.pure, P)(_run, record);
  if (_run.failed) return;
  const _v31 = delete _v30.n;
  const _v32 = _run.direct(next)(_run);
  if (_run.failed) return;
  return [_v3, _v6, _v9, _v12, _v15, _v18, _v21, _v23, _v25, _v27, _v29, _v31, {
    a: _v32
  }];
}, "all");
export const result = all().eval(0).value;
export const expected = [[0,1,1],"1:1:2",[["a"],2,"a","b"],{"n":1,"id":3},{"k":4},[5,6],"old 7",[true,8],[["x","y"],9],-10,"number",true,{"a":12}];
