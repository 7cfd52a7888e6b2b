import { block as _block, asyncBlock as _asyncBlock, link as _link } from "state.macro/runtime/v1";
import { StateT } from "state.macro/runtime";
const _family = StateT.id();
const _arrowLink = /*#__PURE__*/_link();
const _plainLink = /*#__PURE__*/_link();
const _family2 = StateT.promise();
class Owner {
  name = "maker";
  arrow = /*#__PURE__*/_block(_family, _run => this.name, "arrow");
  plain = /*#__PURE__*/_block(_family, function (_run, suffix) {
    return this.name + suffix;
  }, "plain");
  asyncArrow = /*#__PURE__*/_asyncBlock(_family2, async _run => this.name, "asyncArrow");
  asyncPlain = /*#__PURE__*/_asyncBlock(_family2, async function (_run) {
    return this.name;
  }, "asyncPlain");
}
const other = {
  ...new Owner(),
  name: "receiver"
};
const now = /*#__PURE__*/_block(_family, _run => {
  const _v = _arrowLink.direct(_run, other.arrow, other)(_run);
  if (_run.failed) return;
  const _v2 = _plainLink.direct(_run, other.plain, other);
  const _v3 = _arrowLink.direct(_run, other.arrow, other)(_run);
  if (_run.failed) return;
  const _v4 = _v2(_run, ` of ${_v3}`);
  if (_run.failed) return;
  return [_v, _v4];
}, "now");
const later = /*#__PURE__*/_asyncBlock(_family2, async _run => {
  const _v = await _run.direct(other.asyncArrow, other)(_run);
  if (_run.failed) return;
  const _v2 = await _run.direct(other.asyncPlain, other)(_run);
  if (_run.failed) return;
  return [_v, _v2];
}, "later");
export const result = later().eval(0).then(names => [...now().eval(0), ...names]);

export const expected = ["maker","receiver of maker","maker","receiver"];
