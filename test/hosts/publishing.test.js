import { emptyProject, hostProject, tarball } from "./support/project.js";
import { documented, documentedFiles } from "./support/setup-page.js";

test("a library is packed with its declarations, and a second package uses it", async () => {
  const library = hostProject(documentedFiles("The library", "publishing"));
  await library.run("npm", ["pack"]);
  expect(library.read("dist/index.js")).not.toMatch(/["']state\.macro["']/);

  const user = emptyProject({
    ...documented("Its user", "publishing"),
    "plain.js": 'import { spend } from "till";\nconsole.log(spend(11).run(10).error);',
    "wrong.ts": 'import { spend } from "till";\nspend(1).run("ten");',
  });
  const packed = library.path("till-1.0.0.tgz");
  await user.run("npm", [
    "install",
    "--no-audit",
    "--no-fund",
    "--prefer-offline",
    tarball,
    packed,
  ]);
  const { stdout } = await user.run("node", ["--import", "state.macro/register", "main.ts"]);
  expect(stdout).toBe("{ ok: true, value: [ 3, 7 ] }\n");
  expect((await user.run("node", ["plain.js"])).stdout).toBe("too dear\n");

  const flags = ["--strict", "--noEmit", "--module", "nodenext", "main.ts", "wrong.ts"];
  const checked = await user.attempt("node", [library.binOf("typescript", "tsc"), ...flags]);
  expect(checked.stdout).toMatch(/^wrong\.ts\(2,14\): error TS2345: .*'number'\.\n$/);
});
