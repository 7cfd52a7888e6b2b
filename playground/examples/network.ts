// Every operation takes the graph first, and the macro passes
// it for you. Run this: a graph that is printed is drawn.
import { defineState } from "state.macro";
import * as nn from "state.macro/graph";

const { stateful, withState, $ } = defineState<nn.Graph>();
const { add, input, matMul, output, param, softmax, tanh } = $.alias(nn);

const dense = stateful((x: nn.Value, from: number, to: number) =>
  add(matMul(x, param([from, to])), param([to])),
);

withState(new nn.Graph());
const features = input([nn.BATCH, 4]);
const hidden = tanh($(dense)(features, 4, 8));
output(softmax($(dense)(hidden, 8, 3), -1));

const sample = { shape: [1, 4], data: [5.1, 3.5, 1.4, 0.2] };
const [scores] = nn.evaluate($.state, [sample]);

console.log($.state);
console.log("Scores:", ...Array.from(scores!.data, (p) => p.toFixed(3)));
