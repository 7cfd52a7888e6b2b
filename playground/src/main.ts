// Joins the parts: an edit is saved, expanded and checked, and runs only when the user asks.
import { ExpansionEditor } from "./editor/expansion.ts";
import { SourceEditor } from "./editor/source.ts";
import { find } from "./page/dom.ts";
import type { Program } from "./page/edits.ts";
import { notify, withdrawNotice } from "./page/notice.ts";
import { clearOutput } from "./page/output.ts";
import { showPane } from "./page/panes.ts";
import { followAddress } from "./page/programs.ts";
import { share } from "./page/share.ts";
import { watchOtherTabs } from "./page/storage.ts";
import { setUpTheme } from "./page/theme.ts";
import { run, stop } from "./run/runner.ts";
import { expander, typescript, withClearerSyntaxErrors } from "./workers/index.ts";

// Each step waits for a pause in typing, so that no work piles up in its worker.
const EXPAND_AFTER_MS = 60;
const CHECK_AFTER_MS = 200;

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

let program: Program | undefined;
let revision = 0;

const expansion = new ExpansionEditor();
const source = new SourceEditor({
  onEdit() {
    // The editor also changes when it is told of text that is saved already.
    if (source.code !== program?.code) {
      withdrawNotice();
      program?.save(source.code);
    }
    void refresh();
  },
  onSelect: () => expansion.mark(source.selected),
});

function showVersionButtons(): void {
  find("#reset").hidden = !program?.isEdited;
  find("#spare").hidden = program?.spare === undefined;
  find("#spare").textContent = program?.isEdited ? "Other version" : "Undo reset";
}

function replaceEdits(code: string | undefined): void {
  if (!program || code === undefined) return;
  withdrawNotice();
  program.replace(code);
  source.replace(code);
  source.focus();
}

async function refresh(): Promise<void> {
  const thisRevision = ++revision;
  const isOutdated = () => revision !== thisRevision;
  showVersionButtons();
  find("#source").ariaBusy = "true";
  await expandAndCheck(source.code, isOutdated).catch((error: Error) => {
    if (isOutdated()) return;
    notify(error.message);
    find("#source-status").textContent = "Not checked";
  });
  if (!isOutdated()) find("#source").ariaBusy = "false";
}

async function expandAndCheck(code: string, isOutdated: () => boolean): Promise<void> {
  await pause(EXPAND_AFTER_MS);
  if (isOutdated()) return;
  const expanded = await expander.expand(code);
  if (isOutdated()) return;
  expansion.show(expanded.result);
  expansion.mark(source.selected);

  await pause(CHECK_AFTER_MS);
  if (isOutdated()) return;
  const problems = await withClearerSyntaxErrors(code, expanded);
  // The build's own problems show even if TypeScript has not loaded.
  const checking = expanded.parses ? typescript.check(code) : undefined;
  const checked = await checking?.catch(() => undefined);
  if (isOutdated()) return;
  source.showProblems([...problems, ...(checked?.problems ?? [])]);
  if (checked) source.showAnswers(checked.answers);
  await checking;
}

function runSource(): void {
  const { code } = source;
  const linkTo = (offset: number) => ({
    line: code.slice(0, offset).split("\n").length,
    follow: () => source.goTo(offset),
  });
  showPane("output");
  void run(code, linkTo);
}

setUpTheme();
followAddress((opened) => {
  program = opened;
  stop("Run the program to see what it prints");
  clearOutput();
  showPane("source");
  expansion.clear();
  source.open(program.code);
  void refresh();
});
watchOtherTabs(() => {
  if (program?.catchUp()) {
    withdrawNotice();
    source.replace(program.code);
  }
  showVersionButtons();
});

find("#run").onclick = runSource;
find("#stop").onclick = () => stop("Stopped");
find("#reset").onclick = () => replaceEdits(program?.original);
find("#spare").onclick = () => replaceEdits(program?.spare);
find("#share").onclick = () => share(source.code).catch((error: Error) => notify(error.message));

if (/Mac|iP/.test(navigator.platform)) find("#run kbd").textContent = "⌘↵";
addEventListener(
  "keydown",
  (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    event.stopPropagation();
    runSource();
  },
  { capture: true },
);
