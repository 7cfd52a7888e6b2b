// Joins the parts: an edit is saved, expanded and checked, and runs only when the user asks.
import { ExpansionEditor } from "./editor/expansion.ts";
import { SourceEditor } from "./editor/source.ts";
import { find } from "./page/dom.ts";
import { notify } from "./page/notice.ts";
import { clearOutput } from "./page/output.ts";
import { showPane } from "./page/panes.ts";
import { followAddress, type Program } from "./page/programs.ts";
import { share } from "./page/share.ts";
import { setUpTheme } from "./page/theme.ts";
import { run, stop } from "./run/runner.ts";
import { expander, typescript } from "./workers/index.ts";

// Each step waits for a pause in typing, so that no work piles up in its worker.
const EXPAND_AFTER_MS = 60;
const CHECK_AFTER_MS = 200;

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
const report = (error: Error) => notify(error.message);

let program: Program;
let revision = 0;

const expansion = new ExpansionEditor();
const source = new SourceEditor({
  onEdit() {
    program.save(source.code);
    refresh().catch(report);
  },
  onSelect: () => expansion.mark(source.selected),
});

async function refresh(): Promise<void> {
  const { code } = source;
  const thisRevision = ++revision;
  const isOutdated = () => revision !== thisRevision;
  find("#reset").hidden = code === program.original;
  find("#source").ariaBusy = "true";

  await pause(EXPAND_AFTER_MS);
  if (isOutdated()) return;
  const { result, problems, parses } = await expander.expand(code);
  if (isOutdated()) return;
  expansion.show(result);
  expansion.mark(source.selected);

  await pause(CHECK_AFTER_MS);
  if (isOutdated()) return;
  // TypeScript would repeat a syntax error in other words.
  const checked = parses ? await typescript.check(code) : undefined;
  if (isOutdated()) return;
  source.showProblems([...problems, ...(checked?.problems ?? [])]);
  if (checked) source.showAnswers(checked.answers);
  find("#source").ariaBusy = "false";
}

function runSource(): void {
  const { code } = source;
  const linkTo = (offset: number) => ({
    line: code.slice(0, offset).split("\n").length,
    follow: () => source.goTo(offset),
  });
  showPane("output");
  run(code, linkTo).catch((error: Error) => stop(error.message));
}

setUpTheme();
followAddress((opened) => {
  program = opened;
  stop("Run the program to see what it prints");
  clearOutput();
  showPane("source");
  expansion.clear();
  source.open(program.code);
  refresh().catch(report);
});

find("#run").onclick = runSource;
find("#stop").onclick = () => stop("Stopped");
find("#reset").onclick = () => source.replace(program.original);
find("#share").onclick = () => share(source.code).catch(report);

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
