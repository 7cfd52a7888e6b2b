// Which program is open. The address names it, as an example or a link, and each keeps its edits.
import functions from "../../examples/functions.ts?raw";
import mistakes from "../../examples/mistakes.ts?raw";
import network from "../../examples/network.ts?raw";
import orders from "../../examples/orders.ts?raw";
import parser from "../../examples/parser.ts?raw";
import service from "../../examples/service.ts?raw";
import threading from "../../examples/threading.ts?raw";
import { find } from "./dom.ts";
import { editedPrograms, Program } from "./edits.ts";
import { decodeLink, LINK_PREFIX } from "./link.ts";
import { notify, withdrawNotice } from "./notice.ts";
import { keep, recall, watchOtherTabs } from "./storage.ts";

const EXAMPLES = [
  { id: "threading", title: "Threading", code: threading },
  { id: "parser", title: "A parser", code: parser },
  { id: "service", title: "A service", code: service },
  { id: "orders", title: "Edits and clean-ups", code: orders },
  { id: "functions", title: "The four function types", code: functions },
  { id: "network", title: "A network", code: network },
  { id: "mistakes", title: "Mistakes that it catches", code: mistakes },
];

async function programOf(id: string): Promise<Program> {
  if (id.startsWith(LINK_PREFIX)) return new Program(id, await decodeLink(id));
  const example = EXAMPLES.find((candidate) => candidate.id === id);
  if (!example) throw new Error("The address names no example, and holds no code.");
  return new Program(id, example.code);
}

/** Shared code has no title, so it goes by its first line. */
function sharedTitle(code: string): string {
  const line = code.trim().split("\n", 1)[0]!;
  return `Shared: ${line.length > 24 ? `${line.slice(0, 24)}…` : line}`;
}

/** Lists the examples, the shared code that is open, and all shared code that has edits. */
function fillPicker(picker: HTMLSelectElement, open: Program): void {
  const shared = [...editedPrograms().set(open.id, open.code)]
    .filter(([id]) => id.startsWith(LINK_PREFIX))
    .map(([id, code]) => ({ id, title: sharedTitle(code) }))
    .sort((a, b) => a.title.localeCompare(b.title));
  const entries = [...EXAMPLES, ...shared];
  // Replacing the options would close a list that the user has open.
  const isSame =
    entries.length === picker.length &&
    entries.every(({ id }, i) => picker.options[i]!.value === id);
  if (!isSame) picker.replaceChildren(...entries.map(({ id, title }) => new Option(title, id)));
  picker.value = open.id;
}

/** Calls `open` with the program that the address names, now and whenever that changes. */
export function followAddress(open: (program: Program) => void): void {
  const picker = find<HTMLSelectElement>("#examples");
  let current: Program | undefined;
  watchOtherTabs(() => current && fillPicker(picker, current));
  picker.onchange = () => (location.hash = picker.value);

  const load = async () => {
    const fragment = location.hash;
    const last = recall("last") ?? EXAMPLES[0]!.id;
    withdrawNotice();
    const program = await programOf(fragment.slice(1) || last).catch((error: Error) => {
      notify(error.message);
      return programOf(last).catch(() => programOf(EXAMPLES[0]!.id));
    });
    if (location.hash !== fragment) return;

    if (program.id.startsWith(LINK_PREFIX) && program.isEdited) {
      notify("These are your edits to the shared code. Reset shows the original.");
    }
    fillPicker(picker, (current = program));
    keep("last", program.id);
    history.replaceState(null, "", `#${program.id}`);
    open(program);
  };
  addEventListener("hashchange", load);
  void load();
}
