import { buildSync } from "esbuild";
import { root } from "../support/node.js";

// A name in a variable, so that the build of this test leaves it alone.
const name = "state.macro";

test.each([name, `${root}/dist/cjs/macro/hosts/macros.js`])("%s throws set-up advice", (entry) => {
  const { $, ...rest } = jest.requireActual(entry);
  delete rest.default;
  const names = [
    "consumer",
    "defineState",
    "defineStateT",
    "mutator",
    "stateful",
    "supplier",
    "withState",
  ];
  expect(Object.keys(rest).sort()).toEqual(names);
  for (const use of [...Object.values(rest), $, () => $.state, () => $.alias()]) {
    expect(() => use()).toThrow(/without being expanded[^]*Babel[^]*SWC[^]*Vite[^]*Next/);
    expect(() => use()).toThrow(/Nuxt[^]*Wrangler[^]*Playwright[^]*tsc && state-macro expand/);
  }
});

test("a browser bundle of the stub holds nothing else", () => {
  const { metafile } = buildSync({
    stdin: { contents: `export * from "${name}";`, resolveDir: root },
    absWorkingDir: root,
    bundle: true,
    platform: "browser",
    write: false,
    metafile: true,
  });
  const files = ["index", "kits/monadic", "kits/threading", "unexpanded"];
  const expected = ["<stdin>", ...files.map((file) => `dist/esm/macro/${file}.js`)];
  expect(Object.keys(metafile.inputs).sort()).toEqual(expected);
});
