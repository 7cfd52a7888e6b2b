export { unexpanded } from "./unexpanded.js";
