// examples/next, with additions that only a test needs, and what every Next must do with it.
import { expectText, screenshot } from "./browser.js";
import { eventually } from "./processes.js";
import { filesOf, hostProject } from "./project.js";

const ADDITIONS = {
  // Neither request goes on until both are inside their blocks.
  "app/api/overlap/route.ts": `import { defineState, defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";

const { stateful, withState, $ } = defineState<string[]>();
const Log = StateT.promise<string[]>();
const { stateT, $: bind } = defineStateT(Log);

const waiting: (() => void)[] = [];
const meet = () =>
  new Promise<void>((resolve) => {
    if (waiting.push(resolve) === 2) for (const release of waiting.splice(0)) release();
  });

const note = stateful((text: string) => $.state.push(text));
const twice = stateT(async (name: string) => {
  bind.set([...bind.get(), name]);
  await meet();
  bind.set([...bind.get(), name]);
});

export async function GET(request: Request) {
  const name = new URL(request.url).searchParams.get("name");
  if (!name) return Response.json("ready");
  withState([]);
  $(note)(name);
  await meet();
  $(note)(name);
  return Response.json([$.state, await twice(name).exec([])]);
}
`,
  // Next moves a function with a directive to the top of its file, and so out of its block.
  "app/inline/page.tsx": `import { redirect } from "next/navigation";
import { defineState } from "state.macro";

const { withState, $ } = defineState<{ rate: number }>();
const scale = (state: { rate: number }, n: number) => state.rate * n;

export default function Page() {
  withState({ rate: 7 });
  async function save() {
    "use server";
    redirect("/inline?saved=" + $(scale)(6));
  }
  return <form action={save}><button>Save</button></form>;
}
`,
  // React Compiler moves a callback that captures nothing out of its component, and so of its block.
  "app/Probe.tsx": `"use client";
import { useEffect, useState } from "react";
import { $, withState } from "state.macro";

const scale = (factor: number, n: number) => factor * n;
// Probe cannot read its own source: older minifiers of Next drop a name that only its owner uses.
const Sample = () => <i />;

export function Probe({ numbers }: { numbers: number[] }) {
  const [kind, setKind] = useState("");
  useEffect(() => setKind(/memo[_]cache/.test(String(Sample)) ? "compiled" : "plain"), []);
  withState(10);
  return <p id="probe">{kind} {numbers.map((n) => $(scale)(n)).join()}</p>;
}
`,
};

export function nextApp(files, older) {
  const project = hostProject({ ...filesOf("examples/next"), ...ADDITIONS, ...files }, older);
  project.edit("app/page.tsx", "<Basket />", "<Basket /><Probe numbers={[1, 2]} />");
  project.edit(
    "app/page.tsx",
    "import { Basket }",
    'import { Probe } from "./Probe";\nimport { Basket }',
  );
  return project;
}

export async function checkRoutes(url) {
  const get = async (path) => (await fetch(url + path)).json();
  expect(await get("/api/quote?latte=2&coupon=monad")).toEqual({
    lines: [
      { label: "2 × latte", cents: 760 },
      { label: "10% off", cents: -76 },
    ],
    total: 684,
  });
  expect(await get("/api/quote?latte=-1")).toEqual({ error: "Order from 0 to 99 of latte." });

  // The form is posted as a browser without scripts would post it.
  const html = await (await fetch(`${url}/inline`)).text();
  const body = new FormData();
  for (const [, name, value = ""] of html.matchAll(
    /<input type="hidden" name="(.*?)"(?: value="(.*?)")?/g,
  )) {
    body.set(name, value.replaceAll("&quot;", '"'));
  }
  const saved = await fetch(`${url}/inline`, { method: "POST", body, redirect: "manual" });
  expect(saved.headers.get("location")).toBe("/inline?saved=42");

  // Compiled first, so that both requests meet in one copy of the module.
  expect(await get("/api/overlap")).toBe("ready");
  const [a, b] = await Promise.all([get("/api/overlap?name=a"), get("/api/overlap?name=b")]);
  expect(a).toEqual([
    ["a", "a"],
    ["a", "a"],
  ]);
  expect(b).toEqual([
    ["b", "b"],
    ["b", "b"],
  ]);
}

export async function checkPage(page, { isCompiled }) {
  // An effect writes the first word, so the page is hydrated once it shows.
  await expectText(page.locator("#probe"), `${isCompiled ? "compiled" : "plain"} 10,20`);
  await expectText(page.locator("strong"), "€6.00");
  for (const name of ["latte", "latte", "croissant"])
    await page.getByRole("button", { name }).click();
  await expectText(page.locator("tfoot td").last(), "€9.80");
  for (const [coupon, answer] of [
    ["nope", 'There is no coupon "nope".'],
    ["monad", "Paid €8.82. Thank you!"],
  ]) {
    await page.getByLabel("Coupon").fill(coupon);
    await page.getByRole("button", { name: "Pay" }).click();
    await expectText(page.locator("output"), answer);
    // React clears the form when the action ends.
    await eventually(async () => expect(await page.getByLabel("Coupon").inputValue()).toBe(""));
  }
  await screenshot(page, "next");
}
