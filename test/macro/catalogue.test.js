import { expand } from "../../dist/cjs/macro/expander/index.js";
import catalogue from "../../macro/errors/catalogue.json";
import { refused } from "../support/fixtures.cjs";
import { input as mistakes } from "./mistakes.cjs";

const warnings = expand(mistakes, "mistakes.js").diagnostics;
const messages = [...refused.map(({ error }) => error), ...warnings].map(({ message }) => message);

test.each(Object.entries(catalogue.messages))(
  "a fixture shows %s",
  (_, { code, problem, cure }) => {
    expect(Object.keys({ ...catalogue.codes, ...catalogue.warnings })).toContain(code);
    const text = `state.macro(${code}): ${problem}. ${cure}.`;
    const pattern = text.replace(/[$()*+.?[\]]/g, "\\$&").replace(/\{\w+\}/g, ".+");
    expect(messages).toContainEqual(expect.stringMatching(new RegExp(`^${pattern}$`)));
  },
);
