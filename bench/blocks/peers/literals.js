// The game of `edit`, by code that knows every field of the state and so needs no general copy.
import { board, moves } from "../inputs.js";

const withPlayer = ({ turn, players, cells }, who, player) => ({
  turn,
  players: who === "red" ? { red: player, blue: players.blue } : { red: players.red, blue: player },
  cells,
});

function move(state, who, x, y) {
  let player = state.players[who];
  state = withPlayer(state, who, { gold: player.gold - 2, bag: player.bag, moves: player.moves });
  player = state.players[who];
  state = withPlayer(state, who, { gold: player.gold, bag: player.bag, moves: player.moves + 1 });
  const cells = state.cells.slice();
  const row = (cells[y] = cells[y].slice());
  row[x] = { owner: row[x].owner, troops: row[x].troops + 1 };
  return { turn: state.turn, players: state.players, cells };
}

export default {
  edit() {
    let state = board;
    for (const [who, x, y] of moves) state = move(state, who, x, y);
    return state;
  },
};
