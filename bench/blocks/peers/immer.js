import { produce } from "immer";
import { playWith } from "./drafts.js";

export default { edit: () => playWith(produce) };
