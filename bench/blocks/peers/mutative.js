import { create } from "mutative";
import { playWith } from "./drafts.js";

export default { edit: () => playWith(create) };
