import { block as _block } from "state.macro/runtime/v1";
import { StateT } from "state.macro/runtime";
const P = StateT.result();
const _family = P;
const next = /*#__PURE__*/_block(_family, (_run, effect) => {
  effect?.();
  _run.state = _run.state + 1;
  return _run.state - 1;
}, "next");
const log = [];
function* numbers() {
  try {
    yield 1;
    yield 2;
  } finally {
    log.push("iterator");
  }
}
const failing = /*#__PURE__*/_block(_family, _run => {
  try {
    try {
      for (const n of numbers()) {
        const _v = log.push;
        const _v2 = _run.direct(next)(_run);
        if (_run.failed) return;
        const _v3 = _run.direct(P.fail, P)(_run, "stop");
        if (_run.failed) return;
        _v.call(log, _v2, _v3, n);
      }
    } finally {
      for (;;) break;
      log.push("inner");
    }
    log.push("after");
  } finally {
    log.push(`outer ${_run.state}`);
  }
}, "failing");
let seen;
const returning = /*#__PURE__*/_block(_family, _run => {
  var value = "kept";
  try {
    const _v = _run.direct(P.fail, P)(_run, "stop");
    if (_run.failed) return;
    var value = _v;
  } finally {
    seen = value;
    return "ignored";
  }
}, "returning");
export const result = [failing().run(0), log, returning().run(0), seen];
export const expected = [{"ok":false,"error":"stop"},["iterator","inner","outer 1"],{"ok":false,"error":"stop"},"kept"];
