import { readdirSync } from "node:fs";
import { CLEAN, COMPILERS, typeCheck } from "../support/tsc.js";
import { hosts } from "../swc/support.cjs";
import { checkout, emptyProject, filesOf, tarball } from "./support/project.js";

const project = emptyProject(filesOf("examples/checkout"));

beforeAll(async () => {
  project.edit("package.json", '"file:../.."', JSON.stringify(`file:${tarball}`));
  await project.run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund"]);
});

function expectTour(stdout) {
  expect(stdout.match(/(?<=\} )(\d{3}|the client left)/g)).toEqual([
    "200",
    "404",
    "409",
    "402",
    "504",
    "400",
    "the client left",
  ]);
  expect(stdout).toMatch(/stock: 2 [^]*stock: 1 [^]*stock: 19 [^]*Charged: \[ 2900 \]/);
}

test("npm start places one order, and leaves no trace of the others", async () => {
  expectTour((await project.run("npm", ["start"])).stdout);
});

test("it does the same through SWC", async () => {
  for (const name of readdirSync(project.dir).filter((name) => name.endsWith(".ts"))) {
    const file = { filename: project.path(name), input: project.read(name), isTypeScript: true };
    const code = hosts[0].transform(file, {}).replaceAll('.ts"', '.js"');
    project.write({ [`swc/${name.replace(/ts$/, "js")}`]: code });
  }
  expectTour((await project.run("node", ["swc/main.js"])).stdout);
});

test.each(COMPILERS)("the example type-checks under %s", (compiler) => {
  const compilerOptions = { allowImportingTsExtensions: true, rootDir: "." };
  project.write({
    "tsconfig.json": { extends: `${checkout}/tsconfig.json`, compilerOptions, include: ["*.ts"] },
  });
  expect(typeCheck(compiler, project.dir)).toEqual(CLEAN);
});

test("clients that disconnect leak nothing, and the books add up", async () => {
  const { stdout } = await project.run("npm", ["test"]);
  expect(stdout).toMatch(/dropped: \d{3}/);
  expect(stdout).toMatch(/\d{3} orders\. Nothing has leaked/);
});

test.each([
  ["does not refund", 'exit.kind === "success"', 'exit.kind !== "failure"', /charges are not/],
  [
    "keeps its connection",
    "(client) => client.release()",
    '(client, { kind }) => void (kind === "cancelled" || client.release())',
    /stuck|borrowed/,
  ],
])("that test fails if a cancelled request %s", async (_, right, wrong, message) => {
  const source = project.read("checkout.ts");
  project.edit("checkout.ts", right, wrong);
  const { stderr } = await project.attempt("npm", ["test"]);
  project.write({ "checkout.ts": source });
  expect(stderr).toMatch(message);
});
