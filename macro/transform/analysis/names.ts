/** Names for generated variables, none of which the file already uses. */
export class Names {
  readonly #series = new Map<string, { free: string[]; tried: number; taken: number }>();

  constructor(private readonly used: ReadonlySet<string>) {}

  #seriesOf(stem: string): { free: string[]; tried: number; taken: number } {
    let series = this.#series.get(stem);
    if (!series) this.#series.set(stem, (series = { free: [], tried: 0, taken: 0 }));
    return series;
  }

  /** The free name at `index` among `_stem`, `_stem2`, ...; the same one each time. */
  nth(stem: string, index = 0): string {
    const series = this.#seriesOf(stem);
    while (series.free.length <= index) {
      const name = `_${stem}${++series.tried > 1 ? series.tried : ""}`;
      if (!this.used.has(name)) series.free.push(name);
    }
    return series.free[index]!;
  }

  /** A name that no earlier call gave. */
  unique(stem: string): string {
    return this.nth(stem, this.#seriesOf(stem).taken++);
  }
}
