/** Hands out names that differ from each other, as close to those wanted as may be. */
export class NameTable {
  private readonly taken = new Set<string>();
  private readonly counts = new Map<string, number>();

  reserve(name: string): void {
    this.taken.add(name);
  }

  /** Names for many at once, so that no renamed one takes the name that another wants. */
  claimAll<Key>(wanted: Iterable<readonly [Key, string]>): Map<Key, string> {
    const names = new Map<Key, string>();
    const losers: (readonly [Key, string])[] = [];
    for (const [key, name] of wanted) {
      if (this.taken.has(name)) losers.push([key, name]);
      else names.set(key, this.claim(name));
    }
    for (const [key, name] of losers) names.set(key, this.claim(name));
    return names;
  }

  claim(name: string): string {
    if (this.taken.has(name)) return this.fresh(`${name}_`);
    this.taken.add(name);
    return name;
  }

  /** The stem followed by the next number that is free. */
  fresh(stem: string): string {
    let count = this.counts.get(stem) ?? 0;
    let name: string;
    do name = stem + ++count;
    while (this.taken.has(name));
    this.counts.set(stem, count);
    this.taken.add(name);
    return name;
  }
}
