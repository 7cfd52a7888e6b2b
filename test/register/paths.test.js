import { posix, win32 } from "node:path";
import { sourcesOf } from "../../dist/cjs/macro/hosts/node/candidates.js";
import { pathRules } from "../../dist/cjs/macro/hosts/node/paths.js";

const [windows, unix] = [pathRules(win32), pathRules(posix)];

test.each([
  ["C:\\app\\a", true, false],
  ["c:/app/a", true, false],
  ["\\\\server\\share\\a", true, false],
  ["\\app\\a", true, false],
  ["..\\a", true, false],
  ["./a", true, true],
  ["..", true, true],
  ["/a", true, true],
  ["file:///C:/a", true, true],
  [".hidden", false, false],
  ["@scope/a", false, false],
  ["node:fs", false, false],
])("%s is a path on Windows: %s, and elsewhere: %s", (specifier, ...expected) => {
  expect([windows.isPath(specifier), unix.isPath(specifier)]).toEqual(expected);
});

test.each([
  ["C:\\app\\a.js", "commonjs", ["C:\\app\\a.ts"]],
  ["C:\\app\\#1\\a.cjs", "commonjs", ["C:\\app\\#1\\a.cts"]],
  ["..\\..", "commonjs", ["..\\../index.ts"]],
  ["./", "module", ["./index.ts"]],
  ["file:///C:/a?b.js", "module", ["file:///C:/a.ts?b.js", "file:///C:/a/index.ts?b.js"]],
])("on Windows, %s in %s may stand for %j", (specifier, format, expected) => {
  expect(sourcesOf(specifier, format, windows)).toEqual(expected);
});

test("an installed file is known by either separator on Windows", () => {
  const files = ["C:\\node_modules\\a.js", "C:/node_modules/a.js", "C:\\my_node_modules\\a.js"];
  expect(files.map(windows.isInstalled)).toEqual([true, true, false]);
  expect(files.map(unix.isInstalled)).toEqual([false, true, false]);
});

test("a folder holds a file on Windows whatever their case, but not across drives", () => {
  const files = ["c:/APP/dist/a.js", "C:\\app\\dist\\..a", "C:\\app\\dist2\\a", "D:\\app\\dist\\a"];
  const held = files.map((file) => windows.isWithin("C:\\app\\dist", file));
  expect(held).toEqual([true, true, false, false]);
});

test("the search for a configuration ends at the drive, the share or the root", () => {
  expect([...windows.foldersAbove("C:\\a\\b.ts")]).toEqual(["C:\\a", "C:\\"]);
  expect([...windows.foldersAbove("\\\\host\\share\\b.ts")]).toEqual(["\\\\host\\share\\"]);
  expect([...unix.foldersAbove("/a/b.ts")]).toEqual(["/a", "/"]);
});

test("a Windows path survives the trip through TypeScript", () => {
  expect(windows.toTypeScript("C:\\a\\b.ts")).toBe("C:/a/b.ts");
  expect(windows.fromTypeScript("C:/a/b.ts")).toBe("C:\\a\\b.ts");
});
