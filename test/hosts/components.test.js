// Scripts in single-file formats, and a dependency that was published unexpanded, under Vite.
import { expectText, withPage } from "./support/browser.js";
import { hostProject, installNode } from "./support/project.js";
import { rawDependency } from "./support/samples.js";
import { documented } from "./support/setup-page.js";

const listen = (port) => ["--host", "127.0.0.1", "--port", port];

const script = (marker) => `import { defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";
const { stateT, $: ${marker} } = defineStateT(StateT.id<number>());
const next = stateT(() => { ${marker}.set(${marker}.get() + 1); return ${marker}.get(); });
const sum = stateT(() => ${marker}(next()) + ${marker}(next()));`;

const APP = {
  ...documented("Components", "vite"),
  ...rawDependency,
  "index.html": `<link rel="icon" href="data:,"><p id="vue"></p><p id="svelte"></p><p id="raw"></p>
<script type="module" src="/main.ts"></script>`,
  "main.ts": `import { createApp } from "vue"; import { mount } from "svelte"; import { size } from "raw";
import Vue from "./App.vue"; import Svelte from "./App.svelte";
createApp(Vue).mount("#vue");
mount(Svelte, { target: document.querySelector("#svelte")! });
document.querySelector("#raw")!.textContent = size([1, 2]);`,
  "App.vue": `<template><b>{{ sum().eval(1) }}</b></template>\n<script setup lang="ts">\n${script("$")}\n</script>`,
  "App.svelte": `<script lang="ts">\n${script("use")}\nlet start = $state(2);\n</script>
<button onclick={() => start++}>{sum().eval(start)}</button>`,
};

async function useTheApp(page, complaints) {
  await expectText(page.locator("p"), "5", "7", "2");
  await page.getByRole("button").click();
  await expectText(page.getByRole("button"), "9");
  expect(complaints).toEqual([]);
}

test("Vue, Svelte and a dependency work in the dev server, which follows an edit", async () => {
  const project = hostProject(APP);
  const server = await project.serve("vite", listen);
  await withPage(server.url, async (page, complaints) => {
    await useTheApp(page, complaints);
    project.edit("App.vue", "+ 1", "+ 10");
    await expectText(page.locator("#vue"), "32");
  });
  await server.stop();
});

test("they work in a build", async () => {
  const project = hostProject(APP);
  await project.run("vite", ["build"]);
  const server = await project.serve("vite", (port) => ["preview", ...listen(port)]);
  await withPage(server.url, useTheApp);
  await server.stop();
});

test("a mistake in a component fails the build at its line", async () => {
  const project = hostProject(APP);
  project.edit("App.vue", "</script>", "$(next());\n</script>");
  const { code, output } = await project.attempt("vite", ["build"]);
  expect(output).toMatch(/App\.vue:8:[^]*outside-block|outside-block[^]*App\.vue:8:/);
  expect(code).toBe(1);
});

test("MDX works in a build", async () => {
  const project = hostProject({
    "vite.config.js": `import mdx from "@mdx-js/rollup"; import stateMacro from "state.macro/vite";
export default { plugins: [stateMacro(), mdx()] };`,
    "page.mdx": `import { stateful, $ } from "state.macro";
export const size = stateful(() => $.state.length);\n\nSize {size([1, 2])}`,
    "main.js": `import { renderToStaticMarkup } from "react-dom/server"; import Page from "./page.mdx";
console.log(renderToStaticMarkup(Page()));`,
  });
  await project.run("vite", ["build", "--ssr", "main.js"]);
  expect((await project.run("node", ["dist/main.js"])).stdout).toBe("<p>Size 2</p>\n");
});

test("Astro works in a build and in the dev server, on both sides", async () => {
  const node = await installNode("24.21.0");
  const project = hostProject({
    ...documented("Astro", "vite"),
    "src/pages/index.astro": `---\n${script("$")}\n---\n<p>{sum().eval(1)}</p><p id="late"></p>
<script>\n${script("$")}\ndocument.querySelector("#late").textContent = sum().eval(2);\n</script>`,
  });
  const astro = project.binOf("astro");
  await project.run(node, [astro, "build"]);
  for (const command of ["preview", "dev"]) {
    const server = await project.serve(node, (port) => [astro, command, ...listen(port)]);
    await withPage(server.url, (page) => expectText(page.locator("body > p"), "5", "7"));
    await server.stop();
  }
});
