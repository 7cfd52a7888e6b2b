// Which program is open. The address names it, as an example or a link, and each keeps its edits.
import functions from "../../examples/functions.ts?raw";
import mistakes from "../../examples/mistakes.ts?raw";
import network from "../../examples/network.ts?raw";
import parser from "../../examples/parser.ts?raw";
import service from "../../examples/service.ts?raw";
import threading from "../../examples/threading.ts?raw";
import { find } from "./dom.ts";
import { decodeLink, LINK_PREFIX } from "./link.ts";
import { dismissNotice, notify } from "./notice.ts";
import { keep, recall } from "./storage.ts";

const EXAMPLES = [
  { id: "threading", title: "Threading", code: threading },
  { id: "parser", title: "A parser", code: parser },
  { id: "service", title: "A service", code: service },
  { id: "functions", title: "The four function types", code: functions },
  { id: "network", title: "A network", code: network },
  { id: "mistakes", title: "Mistakes that it catches", code: mistakes },
];

export class Program {
  readonly original: string;

  constructor(
    readonly id: string,
    original: string,
  ) {
    // As the editor holds it, or it would count as edited.
    this.original = original.replace(/\r\n?/g, "\n");
  }

  get code(): string {
    return recall(`edits/${this.id}`) ?? this.original;
  }

  save(code: string): void {
    if (keep(`edits/${this.id}`, code === this.original ? undefined : code)) return;
    notify("This browser cannot store your edits, so a reload will lose them. Share keeps a copy.");
  }
}

async function programOf(id: string): Promise<Program> {
  if (id.startsWith(LINK_PREFIX)) return new Program(id, await decodeLink(id));
  const example = EXAMPLES.find((candidate) => candidate.id === id);
  if (!example) throw new Error("The address names no example, and holds no code.");
  return new Program(id, example.code);
}

/** Calls `open` with the program that the address names, now and whenever that changes. */
export function followAddress(open: (program: Program) => void): void {
  const picker = find<HTMLSelectElement>("#examples");
  const shared = new Option("Shared code");
  picker.append(...EXAMPLES.map(({ id, title }) => new Option(title, id)));
  picker.onchange = () => (location.hash = picker.value);

  const load = async () => {
    const fragment = location.hash;
    const last = recall("last") ?? EXAMPLES[0]!.id;
    dismissNotice();
    const program = await programOf(fragment.slice(1) || last).catch((error: Error) => {
      notify(error.message);
      return programOf(last).catch(() => programOf(EXAMPLES[0]!.id));
    });
    if (location.hash !== fragment) return;

    if (program.id.startsWith(LINK_PREFIX)) {
      picker.append(Object.assign(shared, { value: program.id }));
      const isEdited = program.code !== program.original;
      if (isEdited) notify("These are your edits to the shared code. Reset shows the original.");
    }
    picker.value = program.id;
    keep("last", program.id);
    history.replaceState(null, "", `#${program.id}`);
    open(program);
  };
  addEventListener("hashchange", load);
  void load();
}
