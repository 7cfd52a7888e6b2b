import { readdirSync } from "node:fs";

const files = readdirSync(`${__dirname}/../released`).filter((file) => file.endsWith(".js"));

test.each(files)("the released expansion %s still runs", async (file) => {
  const { result, expected } = jest.requireActual(`../released/${file}`);
  expect(JSON.parse(JSON.stringify(await result))).toEqual(expected);
});
