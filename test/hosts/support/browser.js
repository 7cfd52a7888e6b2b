import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { eventually } from "./processes.js";
import { scratch } from "./project.js";

const FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking"];

function findChromium() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const path = process.env.CHROMIUM ?? onPath.find((file) => existsSync(file));
  if (!path) throw new Error("Install chromium, or set CHROMIUM to a browser's path.");
  return path;
}

let browser;
afterAll(() => browser?.close());

/** Opens a page, gives it to `use` with what its console complained of, and closes it. */
export async function withPage(url, use) {
  browser ??= await chromium.launch({ executablePath: findChromium(), args: FLAGS });
  const page = await browser.newPage({ viewport: { width: 900, height: 760 } });
  page.setDefaultTimeout(180_000);
  const complaints = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => {
    if (["error", "warning"].includes(message.type())) complaints.push(message.text());
  });
  try {
    await page.goto(url);
    return await use(page, complaints);
  } finally {
    await page.close();
  }
}

/** Waits for the elements to show exactly these texts, one each. */
export function expectText(locator, ...texts) {
  return eventually(async () => expect(await locator.allInnerTexts()).toEqual(texts), 60_000);
}

/** Saves a screenshot, which KEEP_HOSTS=1 keeps. */
export function screenshot(page, name) {
  return page.screenshot({ path: join(scratch, "screenshots", `${name}.png`), caret: "initial" });
}
