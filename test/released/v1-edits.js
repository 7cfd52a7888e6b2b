import { block as _block, bodyOf as _bodyOf, fail as _fail, edit as _edit, editCall as _editCall, editRead as _editRead, modifyState as _modifyState } from "state.macro/runtime/v1";
import { StateT } from "state.macro/runtime";
const Game = StateT.result();
const _family = Game;
const bonus = /*#__PURE__*/_block(_family, _run => {
  _edit(_run, ["moves"], "+=", 10);
  return 1;
}, "bonus");
const _bonusBody = /*#__PURE__*/_bodyOf(bonus);
const buy = /*#__PURE__*/_block(_family, (_run, who, price) => {
  let _path;
  const _v = _edit(_run, ["players", who, "gold"], "-=", price);
  const _v2 = _editCall(_run, ["players", who, "bag"], "push", "tea");
  const _v3 = _edit(_run, ["moves"], "x++");
  const _v4 = ["moves"];
  const _v5 = _bonusBody(_run);
  if (_run.failed) return;
  const _v6 = _edit(_run, _v4, "+=", _v5);
  const _v7 = _edit(_run, ["offer"], "delete");
  const _v8 = _editRead(_run, ["seen", who]) ?? _edit(_run, ["seen", who], "=", 1);
  let _v9 = _editRead(_run, _path = ["seen", _run.state.turn]);
  if (!_v9) {
    const _v10 = _path;
    const _v11 = _bonusBody(_run);
    if (_run.failed) return;
    _v9 = _edit(_run, _v10, "=", _v11);
  }
  return [_v, _v2, _v3, _v6, _v7, _v8, _v9, _edit(_run, ["turn"], "=", "blue")];
}, "buy");
const _buyBody = /*#__PURE__*/_bodyOf(buy);
const overspend = /*#__PURE__*/_block(_family, _run => {
  _buyBody(_run, "red", 9);
  if (_run.failed) return;
  return _fail(_run, Game, "too dear");
}, "overspend");
const double = /*#__PURE__*/_block(_family, _run => {
  _modifyState(_run, count => count * 2);
  return _edit(_run, [], "+=", 1);
}, "double");
const players = {
  red: {
    gold: 5,
    bag: ["rope"]
  },
  blue: {
    gold: 1,
    bag: []
  }
};
const start = {
  turn: "red",
  players,
  moves: 0,
  offer: "tea",
  seen: {}
};
const [state, values] = buy("red", 3).run(start).value;
export const result = {
  state,
  values,
  start: [players.red.gold, start.moves, "offer" in start],
  shared: state.players.blue === players.blue,
  rolledBack: overspend().orElse(Game.get).eval(start).value.players.red.gold,
  whole: double().run(3).value
};
export const expected = {"state":{"turn":"blue","players":{"red":{"gold":2,"bag":["rope","tea"]},"blue":{"gold":1,"bag":[]}},"moves":12,"seen":{"red":1}},"values":[2,2,0,12,true,1,1,"blue"],"start":[5,0,true],"shared":true,"rolledBack":5,"whole":[7,7]};
