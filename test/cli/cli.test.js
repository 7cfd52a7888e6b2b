import { version } from "../../package.json";
import { codeOf } from "../expander/support.cjs";
import { runnable } from "../support/fixtures.cjs";
import { folderWith, node, root } from "../support/node.js";

const cli = (args, options) => node([`${root}/dist/esm/macro/hosts/cli.js`, ...args], options);
const expandFile = (name, content) =>
  cli(["expand", name], { cwd: folderWith({ [name]: content }) });
const fixture = (name) => runnable.find((candidate) => candidate.name === name);
const prints = (stdout) => ({ status: 0, stdout, stderr: "" });

describe.each(["threading/comments", "threading/component", "threading/wrappers"])("%s", (name) => {
  const { filename, input } = fixture(name);
  const expected = codeOf(input, filename);
  test("expands from a file", () => expect(cli(["expand", filename])).toEqual(prints(expected)));
  test("expands from standard input", () => {
    expect(cli(["expand"], { input })).toEqual(prints(expected));
  });
});

test("a file without the macro is printed as it is", () => {
  const input = "const  a =  1 // spaced\n";
  expect(cli(["expand", "-"], { input })).toEqual(prints(input));
});

test("decorators of both kinds are kept", () => {
  const head = 'import { withState } from "state.macro";\nwithState(1);\n';
  expect(expandFile("a.ts", `${head}class A { m(@inject a) {} }`).stdout).toContain("@inject");
  expect(expandFile("a.ts", `${head}export @sealed class A {}`).stdout).toContain("@sealed");
});

const { input } = fixture("threading/non-ascii");
const expected = codeOf(input);
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["a byte-order mark", `\ufeff${input}`],
  ["CRLF", input.replaceAll("\n", "\r\n")],
  ["UTF-16LE", utf16(`\ufeff${input}`)],
  ["UTF-16BE", utf16(`\ufeff${input}`).swap16()],
])("a file with %s expands like a clean one", (_, content) => {
  expect(expandFile("größe.js", content)).toEqual(prints(expected));
});

const refusal = 'import { $ } from "state.macro";\n$(f)();';
const deep = `${refusal}${"[".repeat(50_000)}`;

test.each([
  ["a macro error", () => expandFile("a.js", refusal), /outside-block[^]*> 2 \| \$\(f\)\(\);/],
  ["a syntax error", () => expandFile("a.ts", `${refusal}\nconst a = ;`), /Unexpected token \(3:/],
  ["a missing file", () => cli(["expand", "absent.ts"]), /absent.ts: there is no such file/],
  ["a folder", () => cli(["expand", "test"]), /it is a folder/],
  ["Latin-1", () => expandFile("a.js", Buffer.from("// é", "latin1")), /not valid UTF-8/],
  ["UTF-16 with no mark", () => expandFile("a.js", utf16(refusal)), /UTF-16 with no byte-order/],
  ["a huge file", () => expandFile("a.js", " ".repeat(17 * 2 ** 20)), /larger than 16 MB/],
  ["endless nesting", () => expandFile("a.js", deep), /nests too deeply/],
])("%s exits with 1 and no stack trace", (_, run, message) => {
  const { status, stdout, stderr } = run();
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test.each([
  [[], "Name a command."],
  [["shrink"], 'There is no command "shrink".'],
  [["expand", "a", "b"], "expand takes one file or folder."],
  [["expand", "a", "--watch"], "--watch needs --write or --out-dir."],
  [["expand", "--write"], "Name a folder to expand."],
  [["expand", "a", "--write", "-d", "b"], "Give either --write or --out-dir, not both."],
  [["expand", "a", "-d", "./a/"], "--out-dir ./a/ holds the input. Name another, or use --write."],
  [["--fast"], "Unknown option '--fast'."],
])("the command line %j exits with 2", (args, message) => {
  const { status, stderr } = cli(args);
  expect(status).toBe(2);
  expect(stderr).toContain(`${message}\n\nUsage:`);
});

test("--help and --version", () => {
  expect(cli(["--help"])).toEqual(prints(expect.stringMatching(/^Usage: state-macro expand/)));
  expect(cli(["--version"])).toEqual(prints(`${version}\n`));
});
