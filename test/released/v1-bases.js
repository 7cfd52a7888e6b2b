import { block as _block, asyncBlock as _asyncBlock } from "state.macro/runtime/v1";
import { none, StateT } from "state.macro/runtime";
const Id = StateT.id();
const Maybe = StateT.option();
const Fallible = StateT.result();
const Later = StateT.promise();
const Both = StateT.asyncResult();
const _family = Id;
const _family2 = Maybe;
const _family3 = Fallible;
const _family4 = Later;
const _family5 = Both;
const tick = /*#__PURE__*/_asyncBlock(_family4, async _run => {
  await null;
  return await _run.direct(Later.put, Later)(_run, _run.state + 1);
}, "tick");
export const result = Promise.all([/*#__PURE__*/_block(_family, _run => _run.direct(Id.put, Id)(_run, 2))().run(1), /*#__PURE__*/_block(_family2, _run => _run.direct(Maybe.put, Maybe)(_run, 2))().run(1).value, /*#__PURE__*/_block(_family2, _run => {
  const _v = _run.direct(Maybe.lift, Maybe)(_run, none);
  if (_run.failed) return;
  return [_v];
})().run(1) === none ? null : "some", /*#__PURE__*/_block(_family3, _run => _run.direct(Fallible.put, Fallible)(_run, 2))().run(1), /*#__PURE__*/_block(_family3, _run => {
  const _v = _run.direct(Fallible.fail, Fallible)(_run, "no");
  if (_run.failed) return;
  return [_v];
})().run(1), /*#__PURE__*/_asyncBlock(_family4, async _run => {
  const _v = await _run.direct(tick)(_run);
  if (_run.failed) return;
  const _v2 = await _run.direct(tick)(_run);
  if (_run.failed) return;
  return [_v, _v2, await "plain"];
})().run(1), /*#__PURE__*/_asyncBlock(_family5, async _run => {
  const _v = await 1;
  const _v2 = await _run.direct(Both.fail, Both)(_run, "late");
  if (_run.failed) return;
  return [_v, _v2];
})().run(1), /*#__PURE__*/_asyncBlock(_family4, async _run => await _run.direct(Later.pure, Later)(_run, Promise.resolve("flat")))().run(0)]);
export const expected = [[2,1],[2,1],null,{"ok":true,"value":[2,1]},{"ok":false,"error":"no"},[3,[1,2,"plain"]],{"ok":false,"error":"late"},[0,"flat"]];
