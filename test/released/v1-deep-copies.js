import { deepBlock as _deepBlock, onHeap as _onHeap, bodyOf as _bodyOf, link as _link, pure as _pure, strings as _strings } from "state.macro/runtime/v1";
import { StateT } from "state.macro/runtime";
const P = StateT.id();
const _family = P;
const _pureLink = /*#__PURE__*/_link();
const down = /*#__PURE__*/_deepBlock(_family, (_run, levels, action) => {
  if (!_run.descend()) return _onHeap(_run, function* (_run, levels, action) {
    let _v;
    if (levels) {
      const _v2 = yield down(levels - 1, action);
      if (_run.failed) return;
      _v = _v2;
    } else {
      const _v3 = yield action;
      if (_run.failed) return;
      _v = _v3;
    }
    return _v;
  }(_run, levels, action));
  try {
    let _v;
    if (levels) {
      const _v2 = _downBody(_run, levels - 1, action);
      if (_run.failed) return;
      _v = _v2;
    } else {
      const _v3 = _run.bind(action);
      if (_run.failed) return;
      _v = _v3;
    }
    return _v;
  } finally {
    _run.ascend();
  }
}, "down");
const _downBody = /*#__PURE__*/_bodyOf(down);
const at = (levels, action) => down(levels, action).eval(0);
const tag = strings => strings;
const site = /*#__PURE__*/_deepBlock(_family, _run => {
  const _template = _strings`a${null}`;
  if (!_run.descend()) return _onHeap(_run, function* (_run) {
    const _v = _template;
    const _v2 = yield P.get;
    if (_run.failed) return;
    return tag(_v, _v2);
  }(_run));
  try {
    const _v = _template;
    const _v2 = _run.bind(P.get);
    if (_run.failed) return;
    return tag(_v, _v2);
  } finally {
    _run.ascend();
  }
}, "site");
const redeclared = /*#__PURE__*/_deepBlock(_family, (_run, n, one = () => 1) => {
  if (!_run.descend()) return _onHeap(_run, function* (n) {
    var n;
    return yield P.pure(n * one());
  }(n));
  try {
    var n;
    return _pure(_run, P, n * one());
  } finally {
    _run.ascend();
  }
}, "redeclared");
const shadowed = /*#__PURE__*/_deepBlock(_family, _run => {
  if (!_run.descend()) return _onHeap(_run, function* (_run) {
    const x = "outer";
    let seen;
    for (const i of [1]) {
      seen = x;
      yield P.pure(i).map(x => x + 1);
      if (_run.failed) return;
    }
    return seen;
  }(_run));
  try {
    const x = "outer";
    let seen;
    for (const i of [1]) {
      seen = x;
      let _body;
      let _v;
      if (_body = _pureLink.bodyOf(_run, P.pure, P)) {
        _v = _body(_run, i);
        if (!_run.failed) {
          const x = _v;
          _v = x + 1;
        }
      } else {
        _v = _run.bind(P.pure(i).map(x => x + 1));
      }
      if (_run.failed) return;
    }
    return seen;
  } finally {
    _run.ascend();
  }
}, "shadowed");
class Base {}
class Early extends Base {
  constructor() {
    const make = /*#__PURE__*/_deepBlock(_family, _run => {
      if (!_run.descend()) return _onHeap(_run, function* (_run) {
        const _v = yield P.get;
        if (_run.failed) return;
        return {
          state: _v,
          self() {
            return this;
          }
        };
      }(_run));
      try {
        const _v = _run.bind(P.get);
        if (_run.failed) return;
        return {
          state: _v,
          self() {
            return this;
          }
        };
      } finally {
        _run.ascend();
      }
    }, "make");
    const made = at(1000, make());
    super();
    this.isWhole = made.self() === made;
  }
}
export const result = [at(0, site()) === at(1000, site()), at(1000, redeclared(4)), at(0, shadowed()), new Early().isWhole];
export const expected = [true,4,"outer",true];
