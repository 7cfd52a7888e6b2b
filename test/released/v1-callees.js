import { block as _block } from "state.macro/runtime/v1";
import { StateT } from "state.macro/runtime";
const P = StateT.result();
const _family = P;
const next = /*#__PURE__*/_block(_family, (_run, effect) => {
  effect?.();
  _run.state = _run.state + 1;
  return _run.state - 1;
}, "next");
const owner = {
  name: "own",
  block: /*#__PURE__*/_block(_family, function (_run) {
    return this.name;
  }, "block"),
  plain() {
    return P.pure(this.name);
  }
};
const plain = n => P.pure(`plain ${n}`);
const depth = /*#__PURE__*/_block(_family, (_run, n) => {
  let _v;
  if (n === 0) {
    _v = 0;
  } else {
    const _v2 = _run.direct(next)(_run);
    if (_run.failed) return;
    const _v3 = _v2 * 0 + 1;
    const _v4 = _run.direct(depth)(_run, n - 1);
    if (_run.failed) return;
    _v = _v3 + _v4;
  }
  return _v;
}, "depth");
const callState = /*#__PURE__*/_block(_family, _run => (0, _run.state)(), "callState");
class Base {
  say(n) {
    return `${this.name} ${n}`;
  }
}
class Derived extends Base {
  name = "base";
  action() {
    return /*#__PURE__*/_block(_family, _run => {
      const _v = super.say;
      const _v2 = _run.direct(next)(_run);
      if (_run.failed) return;
      return _v.call(this, _v2);
    })();
  }
}
const names = /*#__PURE__*/_block(_family, _run => {
  const _v = _run.direct(next)(_run);
  if (_run.failed) return;
  const _v2 = {
    a: () => {},
    b: _v
  }.a.name;
  let _v3;
  if (false) {
    const _v4 = _run.direct(next)(_run);
    if (_run.failed) return;
    _v3 = _v4;
  } else {
    _v3 = (0, () => {});
  }
  return [_v2, _v3.name];
}, "names");
const value = block => block.eval(0).value;
export const result = [depth(3).run(0).value, value(/*#__PURE__*/_block(_family, _run => _run.direct(owner.block, owner)(_run))()), value(/*#__PURE__*/_block(_family, _run => _run.direct(owner.plain, owner)(_run))()), value(/*#__PURE__*/_block(_family, _run => {
  const _v = _run.direct(plain);
  const _v2 = _run.direct(next)(_run);
  if (_run.failed) return;
  return _v(_run, _v2 + 1);
})()), callState().eval(function () {
  return this === undefined;
}).value, value(new Derived().action()), value(/*#__PURE__*/_block(_family, _run => {
  const _v = _run.direct(P.pure, P)(_run, P.pure(1));
  if (_run.failed) return;
  return _run.bind(_v);
})()), names().eval(0).value.map(name => name === "a" ? name : "")];
export const expected = [[3,3],"own","own","plain 1",true,"base 0",1,["a",""]];
