import { mutator as _mutator, consumer as _consumer } from "state.macro/runtime/v1";
const add = (order, amount) => void (order.total += amount);
const seen = [];
const double = /*#__PURE__*/_mutator(_state => {
  _state.total *= 2;
}, "double");
const addTax = /*#__PURE__*/_mutator(_state => add(_state, _state.total / 10), "addTax");
const audit = /*#__PURE__*/_consumer(function (_state) {
  seen.push(_state.total);
}, "audit");
const order = {
  total: 10
};
(_state => {
  double(_state);
  audit(_state);
  addTax.when(o => o.total > 15)(_state);
  audit(_state);
})(order);
export const result = [order, seen, addTax.name];
export const expected = [{"total":22},[20,22],"addTax"];
