// A JSON parser that builds the value as it goes, with the settings that Chevrotain advises for speed.
import { createToken, EmbeddedActionsParser, Lexer } from "chevrotain";
import { json } from "../inputs.js";

const token = (name, pattern, more) => createToken({ name, pattern, ...more });
const space = token("Space", /[ \t\n\r]+/, { group: Lexer.SKIPPED });
const string = token("String", /"(?:[^\\"]|\\(?:[bfnrt"\\/]|u[\da-fA-F]{4}))*"/);
const number = token("Number", /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/);
const word = token("Word", /true|false|null/);
const marks = [...",:[]{}"].map((mark, index) => token(`Mark${index}`, mark));
const [comma, colon, openList, closeList, openObject, closeObject] = marks;
const tokens = [space, string, number, word, ...marks];

const textOf = ({ image }) => (image.includes("\\") ? JSON.parse(image) : image.slice(1, -1));
const WORDS = { true: true, false: false, null: null };

class JsonParser extends EmbeddedActionsParser {
  constructor() {
    super(tokens);
    const object = this.RULE("object", () => {
      const members = {};
      this.CONSUME(openObject);
      this.MANY_SEP({
        SEP: comma,
        DEF: () => {
          const key = textOf(this.CONSUME(string));
          this.CONSUME(colon);
          members[key] = this.SUBRULE(this.value);
        },
      });
      this.CONSUME(closeObject);
      return members;
    });
    const list = this.RULE("list", () => {
      const items = [];
      this.CONSUME(openList);
      this.MANY_SEP({ SEP: comma, DEF: () => items.push(this.SUBRULE(this.value)) });
      this.CONSUME(closeList);
      return items;
    });
    const alternatives = [
      { ALT: () => textOf(this.CONSUME(string)) },
      { ALT: () => Number(this.CONSUME(number).image) },
      { ALT: () => WORDS[this.CONSUME(word).image] },
      { ALT: () => this.SUBRULE(object) },
      { ALT: () => this.SUBRULE(list) },
    ];
    this.RULE("value", () => this.OR(alternatives));
    this.performSelfAnalysis();
  }
}

const lexer = new Lexer(tokens, { positionTracking: "onlyOffset", ensureOptimizations: true });
const parser = new JsonParser();

export default {
  json() {
    parser.input = lexer.tokenize(json).tokens;
    return parser.value();
  },
};
