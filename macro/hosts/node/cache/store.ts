// The cache's folder. Nothing here throws: an entry that cannot be read or written is just missing.
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { hashOf, orNull } from "./disk.js";

const DAY_MS = 24 * 60 * 60 * 1000;
const KEPT_DAYS = 30;

/** Windows has no user ids or modes, but gives each user a temporary folder of their own. */
const user = orNull(() => process.geteuid?.());

/** Entries are code that will run, and they hold the user's source. */
const isPrivate = ({ uid, mode }: fs.Stats): boolean =>
  user === null || (uid === user && (mode & 0o077) === 0);

export class Store {
  #isSwept = false;

  private constructor(private readonly folder: string) {}

  /** Gives `null` if the cache is turned off, or has no folder that is this user's alone. */
  static open(): Store | null {
    return orNull(() => {
      const setting = process.env.STATE_MACRO_CACHE;
      if (setting === "off") return null;
      const folder = resolve(setting || tmpdir(), `state-macro-cache-${user ?? "user"}`);
      orNull(() => fs.mkdirSync(folder, { recursive: true, mode: 0o700 }));
      const stats = fs.lstatSync(folder);
      return stats.isDirectory() && isPrivate(stats) ? new Store(folder) : null;
    });
  }

  #fileOf(name: string): string {
    return join(this.folder, hashOf(name));
  }

  /** An entry is a checksum, and then a line of JSON. */
  read(name: string): unknown {
    return orNull(() => {
      const file = this.#fileOf(name);
      const stats = fs.lstatSync(file, { throwIfNoEntry: false });
      if (!stats?.isFile() || !isPrivate(stats)) return null;
      const [checksum, json] = fs.readFileSync(file, "utf8").split("\n");
      return checksum === hashOf(json!) ? JSON.parse(json!) : null;
    });
  }

  /** Renames a finished file into place, so that a parallel run never reads half of it. */
  write(name: string, value: unknown): void {
    const draft = join(this.folder, randomUUID());
    const json = JSON.stringify(value);
    try {
      fs.writeFileSync(draft, `${hashOf(json)}\n${json}`, { mode: 0o600, flag: "wx" });
      fs.renameSync(draft, this.#fileOf(name));
    } catch {
      orNull(() => fs.rmSync(draft));
    }
    if (!this.#isSwept) orNull(() => this.#sweep());
    this.#isSwept = true;
  }

  /** Once a day, removes old entries, so that those of deleted projects do not pile up. */
  #sweep(): void {
    const daysOld = (file: string): number =>
      (Date.now() - (orNull(() => fs.statSync(file).mtimeMs) ?? 0)) / DAY_MS;
    const marker = join(this.folder, "last-swept");
    if (daysOld(marker) < 1) return;
    fs.writeFileSync(marker, "", { mode: 0o600 });
    for (const file of fs.readdirSync(this.folder).map((name) => join(this.folder, name))) {
      if (daysOld(file) > KEPT_DAYS) fs.rmSync(file, { force: true });
    }
  }
}
