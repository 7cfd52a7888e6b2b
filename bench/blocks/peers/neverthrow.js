// neverthrow has no state, so the position is passed by hand. Its alternatives are written in place.
import { err, ok, safeTry } from "neverthrow";
import { text } from "../inputs.js";

const char = (expected, position) =>
  text[position] === expected ? ok([position + 1, 1]) : err(expected);

const list = (position) =>
  safeTry(function* () {
    const [opened] = yield* char("(", position);
    const [filled, tokens] = yield* items(opened);
    const [closed] = yield* char(")", filled);
    return ok([closed, tokens + 2]);
  });

const item = (position) =>
  char("1", position)
    .orElse(() => char("a", position))
    .orElse(() => char(" ", position))
    .orElse(() => list(position));

function items(position) {
  let tokens = 0;
  for (let next = item(position); next.isOk(); next = item(position)) {
    position = next.value[0];
    tokens += next.value[1];
  }
  return ok([position, tokens]);
}

export default { choice: () => items(0).value };
