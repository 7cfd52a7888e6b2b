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
  ["orders", /total: 13[^]*total: 8[^]*cake is sold out[^]*isOpen: false/],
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

test("a printed failure links to the line of its `fail`", () =>
  visit("parser", async (page) => {
    await run(page);
    await expectText(page.getByRole("log").getByRole("button"), "line 13");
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
    await page.getByRole("dialog").waitFor();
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

const button = (page, name) => page.getByRole("button", { name, exact: true });
const expectSource = (page, code) => expectText(editorOf(page, "Source"), code);

/** Gives `use` a function that opens a tab, all in one new browser profile. */
function inProfile(options, use) {
  return withPage("about:blank", async (blank) => {
    const profile = await blank.context().browser().newContext(options);
    profile.setDefaultTimeout(60_000);
    async function openTab(fragment) {
      const page = await profile.newPage();
      await page.goto(`${url}/#${fragment}`);
      await checked(page);
      return page;
    }
    await use(openTab, profile).finally(() => profile.close());
  });
}

async function linkTo(page, code) {
  await write(page, code);
  await button(page, "Share").click();
  await page.getByRole("dialog").waitFor();
  const link = await page.getByLabel("Link").inputValue();
  await button(page, "Close").click();
  return new URL(link).hash.slice(1);
}

describe("edits are not lost", () => {
  test("to another tab's typing, or to its Reset", () =>
    inProfile({}, async (openTab) => {
      const [first, second] = [await openTab("parser"), await openTab("parser")];
      await write(first, "// older");
      await expectSource(second, "// older");
      await write(second, "// newer");
      await second.close();
      await expectSource(first, "// newer");
      await editorOf(first, "Source").press("End");
      await first.keyboard.type("!");

      const third = await openTab("parser");
      await expectSource(third, "// newer!");
      await button(third, "Reset").click();
      await button(third, "Undo reset").waitFor();
      await expectSource(first, "// newer!");
      await first.reload();
      await expectSource(first, "// newer!");
    }));

  test("to a tab that slept through them", () =>
    inProfile({}, async (openTab, profile) => {
      await profile.addInitScript(() => {
        for (const name of ["storage", "focus"]) {
          addEventListener(name, (event) => event.stopImmediatePropagation());
        }
      });
      const [first, second] = [await openTab("parser"), await openTab("parser")];
      await write(second, "// second");
      await write(first, "// first");
      expect(await first.getByRole("alert").innerText()).toMatch(/^Another tab edited/);
      await button(first, "Other version").click();
      await expectSource(first, "// second");
      await button(first, "Other version").click();
      await expectSource(first, "// first");
    }));

  test("when they are to shared code, and the page is reloaded on an example", () =>
    inProfile({}, async (openTab) => {
      const page = await openTab("parser");
      const links = [await linkTo(page, "// one"), await linkTo(page, "// two")];
      for (const [index, link] of links.entries()) {
        await page.goto(`${url}/#${link}`);
        await expectSource(page, ["// one", "// two"][index]);
        await write(page, `// edit ${index}`);
      }
      await page.getByLabel("Example").selectOption("threading");
      await page.reload();
      for (const code of ["// edit 0", "// edit 1"]) {
        await page.getByLabel("Example").selectOption({ label: `Shared: ${code}` });
        await expectSource(page, code);
      }
    }));
});

describe("on a phone", () => {
  const PHONE = { hasTouch: true, isMobile: true, viewport: { width: 360, height: 700 } };

  test("Reset can be undone, even after a reload or more typing", () =>
    inProfile(PHONE, async (openTab) => {
      const page = await openTab("parser");
      await write(page, "// mine");
      await button(page, "Reset").tap();
      await page.reload();
      await editorOf(page, "Source").getByText("defineStateT").first().waitFor();
      await button(page, "Undo reset").tap();
      await expectSource(page, "// mine");

      await button(page, "Reset").tap();
      await page.keyboard.type("x");
      await screenshot(page, "playground-versions");
      await button(page, "Other version").tap();
      await expectSource(page, "// mine");
    }));

  test("a tap on a name shows its type", () =>
    inProfile(PHONE, async (openTab) => {
      const page = await openTab("parser");
      await write(page, "isNaN(1);\n\n\n\n\n\n\n\n\n\n\n\nparseFloat('1');");
      for (const [name, type] of [
        ["parseFloat", "string"],
        ["isNaN", "number"],
      ]) {
        await editorOf(page, "Source").getByText(name).tap();
        await page.locator(".signature", { hasText: `${name}(${type}: ${type})` }).waitFor();
      }
      await screenshot(page, "playground-tap");
    }));
});

test("an unfinished line is marked itself, with what it lacks", () =>
  visit("parser", async (page) => {
    for (const first of ['import "state.macro/runtime";', 'import {} from "state.macro";']) {
      for (const [line, next, message] of [
        ["rest.", "return rest;", "Identifier expected"],
        ["rest.", "if (rest) return;", "Identifier expected"],
        ["rest?.", "console.log(1);", "Identifier expected"],
        ["const left = ", "const right = 1;", "Expression expected"],
        ["const left = 1 + // more", "", "Expression expected"],
        ["const left = rest ?", "return;", "Expression expected"],
        ["let left:", "return rest;", "Type expected"],
        ["console.log(rest", "const right = 1;", "')' expected"],
      ]) {
        await write(page, `${first}\nfunction f(rest: string) {\n  ${line}\n\n  ${next}\n}`);
        await expectText(page.locator("#problems b"), "error, line 3");
        expect(await page.locator("#problems span").innerText()).toContain(message);
      }
      await write(page, `${first}\nconst left =\nconst right = 1;`);
      expect(await run(page)).toBe("TS1109: Expression expected. line 2");
      await write(page, `${first}\nconst left =\n  1 2;`);
      await expectText(page.locator("#problems b"), "error, line 3");
    }
  }));

test("Enter takes a completion only if it adds something", () =>
  visit("parser", async (page) => {
    for (const [typed, expected] of [
      ["true", "const ok = true\nok"],
      ["parseFl", "const ok = parseFloatok"],
    ]) {
      await write(page, "const ok = ");
      await page.keyboard.type(typed);
      await page.getByRole("option", { selected: true, name: typed }).waitFor();
      // CodeMirror ignores keys for a moment after the list opens.
      await page.waitForTimeout(300);
      await page.keyboard.press("Enter");
      await page.keyboard.insertText("ok");
      await expectSource(page, expected);
    }
  }));

test("selecting only `$` or `yield*` marks what its bind became", () =>
  visit("parser", async (page) => {
    for (const [keyword, bind, mark] of [
      ["", "$(pay(30))", "$"],
      ["*", "yield* pay(30)", "yield*"],
    ]) {
      const after = `${bind.slice(mark.length)}); });`;
      await write(
        page,
        `import { defineStateT } from "state.macro";
const { stateT, $ } = defineStateT(Bank);
stateT(function${keyword} () { other(); return 1 + (${mark}${after}`,
      );
      for (let i = 0; i < after.length; i++) await page.keyboard.press("ArrowLeft");
      for (let i = 0; i < mark.length; i++) await page.keyboard.press("Shift+ArrowLeft");
      await eventually(async () => {
        const marked = (await page.locator(".became").allInnerTexts()).join("");
        expect(marked).toMatch(/pay.*30/);
        expect(marked).not.toMatch(/other/);
      }, 10_000);
    }
  }));

describe("the output", () => {
  test("has groups, counts, timers and traces", () =>
    visit("parser", async (page) => {
      await write(
        page,
        `console.log("gone"); console.clear();
        console.group("outer"); console.log("a\\nb"); console.count(); console.count(); console.groupEnd();
        console.time("t"); console.timeEnd("t"); console.timeEnd("t");
        const inner = () => console.trace("here");
        inner();`,
      );
      expect((await run(page)).split("\n")).toEqual([
        ...["outer", "  a", "  b", "  default: 1", "  default: 2"],
        expect.stringMatching(/^t: [\d.]+ ms$/),
        "No timer is named t.",
        "Trace: here line 4 line 5",
      ]);
    }));

  test("shows an error with its cause and its line, and no line of the runner", () =>
    visit("parser", async (page) => {
      await write(
        page,
        `class Declined extends Error { short = 4 }
        const error = new Error("outer", { cause: new Declined("inner") });
        console.log(error);
        console.log([new AggregateError([new TypeError("one")], "all")]);
        throw error;`,
      );
      const shown = "Error: outer { cause: Declined: inner { short: 4 } } line 2";
      expect((await run(page)).split("\n")).toEqual([
        shown,
        "[ AggregateError: all { errors: [ TypeError: one ] } ]",
        `Uncaught ${shown}`,
      ]);
    }));

  test("follows new lines, until the user scrolls up", () =>
    visit("parser", async (page) => {
      await write(page, "let n = 0; setInterval(() => console.log(`${n++}\\n\\n`), 100);");
      await page.keyboard.press("Control+Enter");
      const log = page.getByRole("log");
      const top = () => log.evaluate((pane) => pane.scrollTop);
      await eventually(async () => expect(await top()).toBeGreaterThan(300), 30_000);
      await log.evaluate((pane) => void (pane.scrollTop = 10));
      const count = await log.locator("div").count();
      await log
        .locator("div")
        .nth(count + 5)
        .waitFor();
      expect(await top()).toBe(10);
    }));

  test("shows the code in a message as code, as a problem's tooltip does", () =>
    visit("mistakes", async (page) => {
      await page.locator(".cm-lintRange-error").first().hover();
      await page.locator(".cm-diagnostic code").first().waitFor();
      expect(await page.locator(".cm-diagnostic").first().innerText()).not.toContain("`");
      expect(await run(page)).not.toContain("`");
      expect(await page.locator("#log code").count()).toBeGreaterThan(0);
      await write(page, 'console.log("`mine`");');
      expect(await run(page)).toBe("`mine`");
    }));
});

test("a notice goes when its cause does", () =>
  inProfile({}, async (openTab) => {
    const page = await openTab("no-such-example");
    const notice = page.getByRole("alert");
    await expectText(notice, "The address names no example, and holds no code.");
    await write(page, "// short");
    await expectText(notice);

    await write(page, `// ${"long ".repeat(41_000)}`);
    await button(page, "Share").click();
    await expectText(notice, "A link holds at most 200 kB of code.");
    await page.goto(`${url}/#${await linkTo(page, "// shared")}`);
    await expectText(notice);

    await write(page, "// edited");
    await page.reload();
    await expectText(notice, "These are your edits to the shared code. Reset shows the original.");
    await button(page, "Reset").click();
    await expectText(notice);
  }));

describe.each([
  ["is unreachable", (route) => route.abort()],
  ["is a page of HTML", (route) => route.fulfill({ contentType: "text/html", body: "<p>Gone" })],
])("if the file of a part %s", (_, answer) => {
  test.each([
    ["expander", "The expander"],
    ["typescript", "TypeScript"],
    ["program", "The runner"],
  ])("Run says that %s did not load", (file, name) =>
    inProfile({}, async (openTab, profile) => {
      await profile.route(`**/assets/${file}-*.js`, answer);
      const page = await openTab("threading");
      expect(await run(page)).toBe(`${name} did not load. Reload the page.`);
      expect(await button(page, "Stop").isDisabled()).toBe(true);
    }),
  );
});
