// The playground, started from a fresh clone as the README says, in Chromium.
import { expectText, screenshot, withPage } from "./support/browser.js";
import { eventually } from "./support/processes.js";
import { checkout, emptyProject } from "./support/project.js";

const clone = emptyProject();
let url;

beforeAll(async () => {
  await clone.run("sh", ["-c", 'rm package.json && git clone -q "$0" .', checkout]);
  await clone.run("npm", ["run", "playground", "--", "build"]);
  const listen = (port) => ["run", "playground", "--", "--host", "127.0.0.1", "--port", port];
  ({ url } = await clone.serve("npm", listen));
});

const checked = (page) => page.locator('#source[aria-busy="false"]').waitFor();
const editorOf = (page, name) => page.getByRole("textbox", { name });

function visit(example, use) {
  return withPage(`${url}/#${example}`, async (page, complaints) => {
    page.setDefaultTimeout(30_000);
    await page.setViewportSize({ width: 1280, height: 760 });
    await checked(page);
    await use(page, complaints);
  });
}

async function write(page, code) {
  await editorOf(page, "Source").press("ControlOrMeta+a");
  await page.keyboard.insertText(code);
  await checked(page);
}

async function run(page) {
  await page.keyboard.press("Control+Enter");
  await page.locator("#run-status", { hasText: /Finished|Ended|Not run/ }).waitFor();
  return page.getByRole("log").innerText();
}

test("its source type-checks", async () => {
  await clone.run("npm", ["--prefix", "playground", "run", "typecheck"]);
});

test.each([
  ["threading", /The stack holds \[ 120, 3628800 \]/],
  ["parser", /value: 15[^]*ok: false/],
  ["service", /Missing[^]*Declined[^]*water/],
  ["functions", /total: 45[^]*total: 180[^]*Thank you!/],
  ["network", /Scores:( 0\.\d{3}){3}/],
])("the %s example is clean, and runs with no network", (example, printed) =>
  visit(example, async (page, complaints) => {
    await page.waitForLoadState("networkidle");
    await page.context().setOffline(true);
    await expectText(page.locator("#source-status"), "No problems");
    expect(await run(page)).toMatch(printed);
    if (example === "network") await page.getByRole("log").getByRole("img").waitFor();
    await screenshot(page, `playground-${example}`);
    expect(complaints).toEqual([]);
  }),
);

test("a hover shows an inferred error union, and a selection marks what it became", () =>
  visit("service", async (page) => {
    await editorOf(page, "Source").getByText("buy", { exact: true }).first().hover();
    expect(await page.locator(".description").innerText()).toMatch(
      /Missing \| Declined|Declined \| Missing/,
    );
    await editorOf(page, "Source").getByText("yield").nth(2).click();
    await eventually(
      async () => expect((await page.locator(".became").allInnerTexts()).join("")).toMatch(/price/),
      5000,
    );
    await run(page);
    await page.setViewportSize({ width: 1280, height: 940 });
    await screenshot(page, "playground");
  }));

test("errors and warnings show at their lines, from the build and from TypeScript", () =>
  visit("mistakes", async (page) => {
    const places = page.locator("#problems b");
    await expectText(places, "warning, line 10", "error, line 16", "error, line 20");
    expect(await run(page)).toContain("bind-in-callback");
    await page.getByRole("button", { name: "Dark theme" }).click();
    await screenshot(page, "playground-dark");
    await write(page, "\nconst n: number = 'text';");
    await expectText(places, "error, line 2");
  }));

test("code runs only when asked, apart from the page, and its output stays text", () =>
  visit("threading", async (page) => {
    await write(
      page,
      `console.log("<img src=x>", typeof document, origin);
      await fetch(${JSON.stringify(url)}).catch(() => console.log("no network"));
      throw new Error("<b>late</b>");`,
    );
    expect(await page.getByRole("log").innerText()).toBe("");
    expect(await run(page)).toBe(
      "<img src=x> undefined null\nno network\nUncaught Error: <b>late</b> line 3",
    );
    expect(await page.locator("#log img, #log b").count()).toBe(0);
  }));

test("an endless loop can be stopped", () =>
  visit("threading", async (page) => {
    await write(page, "for (;;) console.log(1);");
    await page.getByRole("button", { name: "Run" }).click();
    await page.getByText("Only the first 1000 messages").waitFor();
    await page.getByRole("button", { name: "Stop" }).click();
    await write(page, "console.log(2);");
    expect(await run(page)).toBe("2");
  }));

test("an edit outlasts a reload, and a link carries it to another browser", () =>
  visit("parser", async (page) => {
    const code = 'console.log("</script> é 😀");';
    await write(page, code);
    await page.reload();
    await expectText(editorOf(page, "Source"), code);
    await page.getByRole("button", { name: "Share" }).click();
    const fragment = new URL(await page.getByLabel("Link").inputValue()).hash.slice(1);
    await visit(fragment, async (other) => {
      await expectText(editorOf(other, "Source"), code);
      expect(await other.getByRole("log").innerText()).toBe("");
    });
    await visit(fragment.slice(0, -9), (other) =>
      expectText(other.getByRole("alert"), "This link is damaged or cut short. Ask for it again."),
    );
  }));

test("the keyboard reaches every part, and a narrow screen shows one pane at a time", () =>
  visit("parser", async (page) => {
    const stops = [];
    while (stops.length < 7) {
      await page.keyboard.press("Tab");
      stops.push(
        await page.evaluate(() => document.activeElement.id || document.activeElement.ariaLabel),
      );
    }
    expect(stops).toEqual(["examples", "share", "theme", "run", "Source", "Expansion", "log"]);

    await page.setViewportSize({ width: 360, height: 700 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    expect(await page.getByRole("log").isVisible()).toBe(false);
    expect(await run(page)).toMatch(/value: 15/);
    expect(await page.getByRole("log").isVisible()).toBe(true);
    await page.getByText("Source", { exact: true }).first().click();
    await screenshot(page, "playground-narrow");
  }));
