import catalogue from "../../macro/errors/catalogue.json";
import { refused } from "../support/fixtures.cjs";

test.each(Object.entries(catalogue.messages))(
  "a fixture shows %s",
  (_, { code, problem, cure }) => {
    expect(Object.keys(catalogue.codes)).toContain(code);
    const text = `state.macro(${code}): ${problem}. ${cure}.`;
    const pattern = text.replace(/[$()*.?[\]]/g, "\\$&").replace(/\{\w+\}/g, ".+");
    const messages = refused.map(({ error }) => error.message);
    expect(messages).toContainEqual(expect.stringMatching(new RegExp(`^${pattern}$`)));
  },
);
