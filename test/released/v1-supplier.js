import { supplier as _supplier } from "state.macro/runtime/v1";
let evaluated = 0;
const next = /*#__PURE__*/_supplier((_state => () => _state++)(evaluated++), "next");
const fibonacci = /*#__PURE__*/_supplier((_state => () => {
  const [a, b] = _state;
  [_state] = [[b, a + b]];
  return b;
})([0, 1]), "fibonacci");
const tens = /*#__PURE__*/_supplier((_state => () => (_state += 10) - 10)(0), "tens");
const label = (state, prefix) => prefix + state;
const labels = /*#__PURE__*/_supplier((_state => () => {
  const text = label(_state, "a");
  [1].forEach(step => _state += step);
  return text;
})(0), "labels");
export const result = [[next(), next(), next()], evaluated, [1, 2, 3, 4, 5].map(() => fibonacci()), [tens(), tens()], [labels(), labels()]];
export const expected = [[0,1,2],1,[1,1,2,3,5],[0,10],["a0","a1"]];
