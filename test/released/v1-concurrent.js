import { asyncBlock as _asyncBlock, callMethod as _callMethod } from "state.macro/runtime/v1";
import { StateT } from "state.macro/runtime";
const _family = StateT.promise();
let started = 0;
const next = /*#__PURE__*/_asyncBlock(_family, async _run => {
  await null;
  const id = _run.state;
  _run.state = id + 1;
  return id;
}, "next");
const draw = /*#__PURE__*/_asyncBlock(_family, async (_run, count, ids = []) => {
  started++;
  for await (const _ of Array(count).fill()) {
    const _v = ids.push;
    const _v2 = await _run.direct(next)(_run);
    if (_run.failed) return;
    _callMethod(_v, ids, _v2);
  }
  while (count-- > 5);
  return ids;
}, "draw");
const action = draw(3);
const before = started;
export const result = Promise.all([action.run(0), action.run(10), before]);

export const expected = [[3,[0,1,2]],[13,[10,11,12]],0];
