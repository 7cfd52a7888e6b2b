import { eventually } from "../hosts/support/processes.js";
import { hostProject } from "../hosts/support/project.js";
import { EXPLOSION, IMPORTS, library, RESULTS, results } from "../hosts/support/samples.js";
import { documented } from "../hosts/support/setup-page.js";
import { toolOf } from "./support/tools.js";

const WORKER = `${IMPORTS}import { WorkerEntrypoint } from "cloudflare:workers";
export default class extends WorkerEntrypoint {
  fetch(request: Request) {
    if (request.url.endsWith("/explode")) explode([]);
    return Response.json(${RESULTS});
  }
}`;

const copied = () =>
  hostProject({ ...documented("Wrangler", "bundlers"), ...library, "src/index.ts": WORKER });

function bundled() {
  const project = copied();
  project.write({
    ...documented("With path aliases or workspace packages", "bundlers"),
    "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
  });
  project.edit("src/index.ts", "./counter", "@/counter");
  project.edit("wrangler.jsonc", ".expanded/index.ts", "dist/index.js");
  project.edit("wrangler.jsonc", "npx state-macro expand src --out-dir .expanded", "node build.js");
  return project;
}

describe.each([
  ["an expanded copy", copied, ".expanded/stack.ts:"],
  ["a bundle", bundled, `src/${EXPLOSION}`],
])("with %s", (_, create, place) => {
  test("the dev server answers, shows where an error arose, and follows an edit", async () => {
    const project = create();
    const wrangler = await toolOf(project, "wrangler");
    const server = await wrangler.serve((port) => ["dev", "--ip", "127.0.0.1", "--port", port]);
    const answer = async () => (await fetch(server.url)).json();
    expect(await answer()).toEqual(results);
    await fetch(`${server.url}/explode`);
    await eventually(() => expect(server.output()).toContain(place), 20_000);
    project.edit("src/counter.ts", "too many", "edited");
    await eventually(async () => expect(await answer()).toContain("edited"));
    await server.stop();
  });

  test("a dry run of a deployment holds nothing of the macro", async () => {
    const project = create();
    await (await toolOf(project, "wrangler")).run("deploy", "--dry-run", "--outdir", "out");
    expect(project.read("out/index.js")).toContain("too many");
    expect(project.read("out/index.js")).not.toContain("without being expanded");
  });
});
