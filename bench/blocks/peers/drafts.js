import { board, moves } from "../inputs.js";

/** The game of `edit`, for a library that lends a draft. It makes one state for each move. */
export function playWith(produce) {
  let state = board;
  for (const [who, x, y] of moves) {
    state = produce(state, (draft) => {
      draft.players[who].gold -= 2;
      draft.players[who].moves++;
      draft.cells[y][x].troops += 1;
    });
  }
  return state;
}
