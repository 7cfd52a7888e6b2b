import { eventually } from "../hosts/support/processes.js";
import { hostProject } from "../hosts/support/project.js";
import * as samples from "../hosts/support/samples.js";
import { documented } from "../hosts/support/setup-page.js";
import { toolOf } from "./support/tools.js";

const { IMPORTS, library, RESULTS, results } = samples;

const app = () =>
  hostProject({
    ...documented("Nuxt", "vite"),
    ".nuxtrc": "devtools.enabled=false\ncompatibilityDate=2026-01-01\n",
    "shared/counter.ts": library["src/counter.ts"],
    "shared/stack.ts": library["src/stack.ts"],
    "server/api/results.ts": `${IMPORTS.replaceAll("./", "#shared/")}import { $, withState } from "state.macro";
export default defineEventHandler(() => withState(${RESULTS}, () => $.state));`,
    "app/app.vue": `<script setup lang="ts">
import { defineState } from "state.macro";
import { pair } from "#shared/counter";
const { stateful, $ } = defineState<number>();
const double = stateful(() => $.state * 2);
</script>
<template><p>{{ double(21) }} and {{ pair().eval(3).value.join() }}</p></template>`,
  });

const textAt = async (url) => (await fetch(url)).text();

async function checkApp(url) {
  // The dev server answers with a waiting page until it has built.
  await eventually(async () => expect(await textAt(url)).toContain("<p>42 and 3,4</p>"));
  expect(await (await fetch(`${url}/api/results`)).json()).toEqual(results);
}

const listen = (port) => ["--host", "127.0.0.1", "--port", port];

test("a build serves a page and a server route, and holds nothing of the macro", async () => {
  const project = app();
  await (await toolOf(project, "nuxt")).run("build");
  expect(samples.scriptsMatching(project.path(".output"), /without being expanded/)).toEqual([]);
  project.write({
    "start.js": `Object.assign(process.env, { HOST: "127.0.0.1", PORT: process.argv[2] });
await import("./.output/server/index.mjs");`,
  });
  const { url, stop } = await project.serve("node", (port) => ["start.js", port]);
  await checkApp(url);
  await stop();
});

test("the dev server serves both, and follows an edit", async () => {
  const project = app();
  const { url, stop } = await (
    await toolOf(project, "nuxt")
  ).serve((port) => ["dev", ...listen(port)]);
  await checkApp(url);
  project.edit("shared/counter.ts", "too many", "edited");
  await eventually(async () => expect(await textAt(`${url}/api/results`)).toContain("edited"));
  await stop();
});
