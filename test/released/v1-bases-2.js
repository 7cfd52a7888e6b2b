import { block as _block, asyncBlock as _asyncBlock, pure as _pure, fail as _fail, put as _put, lift as _lift } from "state.macro/runtime/v1";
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
  return await _put(_run, Later, _run.state + 1);
}, "tick");
export const result = Promise.all([_block(_family, _run => _put(_run, Id, 2))().run(1), _block(_family2, _run => _put(_run, Maybe, 2))().run(1).value, _block(_family2, _run => {
  const _v = _lift(_run, Maybe, none);
  if (_run.failed) return;
  return [_v];
})().run(1) === none ? null : "some", _block(_family3, _run => _put(_run, Fallible, 2))().run(1), _block(_family3, _run => {
  const _v = _fail(_run, Fallible, "no");
  if (_run.failed) return;
  return [_v];
})().run(1), _asyncBlock(_family4, async _run => {
  const _v = await _run.direct(tick)(_run);
  if (_run.failed) return;
  const _v2 = await _run.direct(tick)(_run);
  if (_run.failed) return;
  return [_v, _v2, await "plain"];
})().run(1), _asyncBlock(_family5, async _run => {
  const _v = await 1;
  let _v2 = _fail(_run, Both, "late");
  if (_run.mayBePromise(_v2)) _v2 = await _v2;
  if (_run.failed) return;
  return [_v, _v2];
})().run(1), _asyncBlock(_family4, async _run => await _pure(_run, Later, Promise.resolve("flat")))().run(0)]);
export const expected = [[2,1],[2,1],null,{"ok":true,"value":[2,1]},{"ok":false,"error":"no"},[3,[1,2,"plain"]],{"ok":false,"error":"late"},[0,"flat"]];
