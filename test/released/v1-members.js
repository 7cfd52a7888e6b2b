import { block as _block, asyncBlock as _asyncBlock, callMethod as _callMethod, pure as _pure, fail as _fail, gets as _gets, modify as _modify, traverse as _traverse } from "state.macro/runtime/v1";
import { StateT } from "state.macro/runtime";
const [Count, Task] = [StateT.result(), StateT.asyncResult()];
const _family = Count;
const _family2 = Task;

// The list is read before any item runs, so what is added to it is not visited.
const items = [1, 2];
const add = /*#__PURE__*/_block(_family, (_run, n, index) => {
  items.push(0);
  _modify(_run, Count, total => total + n);
  if (_run.failed) return;
  return _gets(_run, Count, total => `${index}:${total}`);
}, "add");
const addAll = /*#__PURE__*/_block(_family, _run => _traverse(_run, Count, items, add), "addAll");

// A replaced member is called, and another family of the same base keeps its own.
const read = /*#__PURE__*/_block(_family, _run => _gets(_run, Count, total => total), "read");
const other = StateT.result();
function withMock() {
  const {
    gets
  } = Count;
  Count.gets = () => Count.pure("mock");
  const values = [read().eval(5).value, other.gets(total => total).eval(5).value];
  Count.gets = gets;
  return values;
}

// A chain is compiled in a run that can be cancelled too, and no handler sees the cancellation.
const controller = new AbortController();
const service = {
  load: /*#__PURE__*/_asyncBlock(_family2, async (_run, isCancelled) => {
    if (isCancelled) controller.abort("cancelled");
    let _v = _fail(_run, Task, "down");
    if (_run.mayBePromise(_v)) _v = await _v;
    return _v;
  }, "load")
};
const handled = [];
const load = /*#__PURE__*/_asyncBlock(_family2, async (_run, isCancelled) => {
  const _v = service.load;
  let _body;
  let _v2;
  if (_body = _run.blockBodyOf(_v, service)) {
    _run.expectFails("orElse");
    const _start = _run.state;
    _v2 = await _body(_run, isCancelled);
    if (_run.canRecover()) {
      _run.failed = false;
      _run.state = _start;
      const error = _run.error;
      let _v3 = _pure(_run, Task, handled.push(error));
      if (_run.mayBePromise(_v3)) _v3 = await _v3;
      _v2 = _v3;
    }
  } else {
    _v2 = await _run.bind(_callMethod(_v, service, isCancelled).orElse(error => Task.pure(handled.push(error))));
  }
  return _v2;
}, "load");
const {
  signal
} = controller;
export const result = load(false).eval(0, {
  signal
}).then(() => load(true).eval(0, {
  signal
})).catch(reason => [addAll().run(0).value, withMock(), handled, reason]);
export const expected = [[3, ["0:1", "1:3"]], ["mock", 5], ["down"], "cancelled"];
