// A program and the user's edits to it. All tabs share the edits. Text that is replaced whole, by
// Reset or by a tab that had not seen it, is kept as the program's spare version.
import { notify } from "./notice.ts";
import { allTabs, thisTab } from "./storage.ts";

const [EDITS, SPARE, OWN] = ["edits/", "spare/", "own/"];

/** Text that only this tab has. It holds for as long as the shared edits are still `over`. */
interface Own {
  readonly code: string;
  readonly over?: string;
}

/** The programs that have edits or a spare version, by id, each with that text. */
export function editedPrograms(): Map<string, string> {
  const found = [SPARE, EDITS].flatMap((kind) =>
    allTabs
      .keys()
      .filter((key) => key.startsWith(kind))
      .map((key) => [key.slice(kind.length), allTabs.get(key) ?? ""] as const),
  );
  return new Map(found);
}

export class Program {
  readonly original: string;
  #code: string;
  /** The shared edits as this tab last saw them. */
  #seen: string | undefined;
  /** The spare version, if the browser could not store it. */
  #unstoredSpare: string | undefined;

  constructor(
    readonly id: string,
    original: string,
  ) {
    // As the editor holds it, or it would count as edited.
    this.original = original.replace(/\r\n?/g, "\n");
    this.#seen = allTabs.get(EDITS + id);
    const own: Own | null = JSON.parse(thisTab.get(OWN + id) ?? "null");
    this.#code = own && own.over === this.#seen ? own.code : (this.#seen ?? this.original);
  }

  get code(): string {
    return this.#code;
  }

  get isEdited(): boolean {
    return this.#code !== this.original;
  }

  get spare(): string | undefined {
    const spare = this.#unstoredSpare ?? allTabs.get(SPARE + this.id);
    return spare === this.#code ? undefined : spare;
  }

  save(code: string): void {
    const stored = allTabs.get(EDITS + this.id);
    if (stored !== undefined && stored !== this.#seen && stored !== code) {
      this.#setSpare(stored);
      notify("Another tab edited this program too. “Other version” shows its edits.");
    }
    this.#code = code;
    const isStored = allTabs.set(EDITS + this.id, this.isEdited ? code : undefined);
    this.#seen = allTabs.get(EDITS + this.id);
    this.#keepInThisTab(!isStored);
    if (isStored) return;
    notify("This browser cannot store your edits, so they may be lost. Share keeps a copy.");
  }

  /** Saves `code` in place of the edits, which become the spare version. */
  replace(code: string): void {
    // The spare version goes first: other tabs tell a reset by it.
    this.#setSpare(this.isEdited ? this.#code : undefined);
    this.save(code);
    // Saving may have freed the room that it needs.
    if (this.#unstoredSpare !== undefined) this.#setSpare(this.#unstoredSpare);
  }

  /** Takes on what other tabs have saved. Says whether `code` has changed. */
  catchUp(): boolean {
    const stored = allTabs.get(EDITS + this.id);
    if (stored === this.#seen) return false;
    const before = this.#code;
    const isUnshared = this.isEdited && before !== this.#seen && before !== stored;
    this.#seen = stored;
    // A reset in another tab does not take this tab's text away.
    const isReset = stored === undefined && allTabs.get(SPARE + this.id) === before;
    if (isReset) return (this.#keepInThisTab(true), false);
    if (isUnshared) this.#setSpare(before);
    this.#code = stored ?? this.original;
    this.#keepInThisTab(false);
    return this.#code !== before;
  }

  #setSpare(code: string | undefined): void {
    this.#unstoredSpare = allTabs.set(SPARE + this.id, code) ? undefined : code;
  }

  #keepInThisTab(isOwn: boolean): void {
    const own: Own = { code: this.#code, over: this.#seen };
    thisTab.set(OWN + this.id, isOwn ? JSON.stringify(own) : undefined);
  }
}
