import { block as _block, asyncBlock as _asyncBlock, bodyOf as _bodyOf, fail as _fail, editCall as _editCall, signalOf as _signalOf } from "state.macro/runtime/v1";
import { StateT } from "state.macro/runtime";
const [Log, Task] = [StateT.result(), StateT.asyncResult()];
const _family = Log;
const _family2 = Task;
const note = /*#__PURE__*/_block(_family, (_run, line) => void _editCall(_run, [], "push", line), "note");
const _noteBody = /*#__PURE__*/_bodyOf(note);
const guarded = /*#__PURE__*/_block(_family, (_run, isStuck) => {
  try {
    _noteBody(_run, "work");
    if (_run.failed) return;
    _fail(_run, Log, "broken");
    if (_run.failed) return;
  } finally {
    const _ending = _run.setAside();
    try {
      _noteBody(_run, "close");
      if (_run.failed) return;
      if (isStuck) {
        _fail(_run, Log, "stuck");
        if (_run.failed) return;
      }
    } finally {
      _run.takeUp(_ending);
    }
  }
}, "guarded");
const controller = new AbortController();
let seen;
const cancelled = /*#__PURE__*/_asyncBlock(_family2, async _run => {
  const signal = _signalOf(_run);
  try {
    await _run.direct(note)(_run, "wait");
    if (_run.failed) return;
    controller.abort("cancelled");
    await _run.direct(note)(_run, "never");
    if (_run.failed) return;
  } finally {
    const _ending = _run.setAside();
    try {
      await _run.direct(Task.sleep, Task)(_run, 1);
      if (_run.failed) return;
      await _run.direct(note)(_run, "close");
      if (_run.failed) return;
      seen = [signal.aborted, _run.state];
    } finally {
      _run.takeUp(_ending);
    }
  }
}, "cancelled");

// An async generator waits for the promise that it returns.
const returned = /*#__PURE__*/_asyncBlock(_family2, async function (_run) {
  try {
    _editCall(_run, [], "push", "work");
    return await Promise.reject("lost");
  } catch {
    await _run.direct(note)(_run, "caught");
    if (_run.failed) return;
  } finally {
    const _ending = _run.setAside();
    try {
      await _run.direct(note)(_run, "close");
      if (_run.failed) return;
    } finally {
      _run.takeUp(_ending);
    }
  }
}, "returned");
export const result = Promise.all([guarded(false).outcome().run([]).value, guarded(true).outcome().run([]).value, cancelled().run([], {
  signal: controller.signal
}).catch(reason => [reason, ...seen]), returned().exec([]).then(({
  value
}) => value)]);
export const expected = [[["work","close"],{"ok":false,"error":"broken"}],[["work","close"],{"ok":false,"error":"stuck"}],["cancelled",true,["wait","close"]],["work","caught","close"]];
