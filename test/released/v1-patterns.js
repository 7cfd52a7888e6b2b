import { block as _block, unwrap as _unwrap, recover as _recover } from "state.macro/runtime/v1";
import { StateT } from "state.macro/runtime";
const P = StateT.result();
const _family = P;
const next = /*#__PURE__*/_block(_family, (_run, effect) => {
  effect?.();
  _run.state = _run.state + 1;
  return _run.state - 1;
}, "next");
const log = [];
const closing = {
  [Symbol.iterator]: () => ({
    next: () => ({
      done: false,
      value: {}
    }),
    return: () => (log.push("closed"), {})
  })
};
const defaults = /*#__PURE__*/_block(_family, _run => {
  try {
    const {
      a = _unwrap(_run, _run.direct(P.fail, P)(_run, "taken")),
      b = _unwrap(_run, _run.direct(next)(_run))
    } = {
      a: "given"
    };
    let c, d, e;
    [c = _unwrap(_run, _run.direct(next)(_run))] = [];
    ({
      [_unwrap(_run, _run.direct(next)(_run))]: d
    } = {
      2: "at two"
    });
    for (const _v of [{}]) {
      try {
        const {
          value = _unwrap(_run, _run.direct(next)(_run))
        } = _v;
        e = value;
      } catch (_error) {
        return _recover(_error);
      }
    }
    try {
      throw {};
    } catch (_v2) {
      try {
        let {
          message = _unwrap(_run, _run.direct(P.pure, P)(_run, "caught"))
        } = _v2;
        {
          return [a, b, c, d, e, message];
        }
      } catch (_error) {
        return _recover(_error);
      }
    }
  } catch (_error) {
    return _recover(_error);
  }
}, "defaults");
const failing = /*#__PURE__*/_block(_family, _run => {
  try {
    for (const _v of closing) {
      try {
        const {
          value = _unwrap(_run, _run.direct(P.fail, P)(_run, "missing"))
        } = _v;
        log.push(value);
      } catch (_error) {
        return _recover(_error);
      }
    }
  } finally {
    log.push("finally");
  }
  log.push("after");
}, "failing");
export const result = [defaults().run(0), failing().run(0), log];
export const expected = [{"ok":true,"value":[4,["given",0,1,"at two",3,"caught"]]},{"ok":false,"error":"missing"},["closed","finally"]];
