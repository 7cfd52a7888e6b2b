import { hostProject } from "./support/project.js";
import { EXPLOSION, IMPORTS, library, RESULTS, results } from "./support/samples.js";
import { documentedFiles } from "./support/setup-page.js";

test.each(["module", "commonjs"])("the documented tsc build runs as %s", async (type) => {
  const imports = IMPORTS.replace(/\.\/\w+/g, "$&.js");
  const project = hostProject({
    ...documentedFiles("Building", "tsc"),
    ...library,
    "src/main.ts": `${imports}console.log(JSON.stringify(${RESULTS}));\nexplode([]);`,
  });
  project.edit("package.json", '"module"', `"${type}"`);
  // The types of every host are within this project's sight.
  project.edit("tsconfig.json", '"strict"', '"types": [], "strict"');
  await project.run("npm", ["run", "build"]);
  const { stdout, stderr } = await project.attempt("node", [
    "--enable-source-maps",
    "dist/main.js",
  ]);
  expect(JSON.parse(stdout)).toEqual(results);
  expect(stderr).toContain(EXPLOSION);
});
