/** Notes the answers that a result was built from, so that it can be reused while they hold. */
export class Dependencies {
  private readonly answers = new Map<string, { answer: unknown; ask: () => unknown }>();

  /** Asks once for each key, so that one result never sees two versions of a file. */
  track<Answer>(key: string, ask: () => Answer): Answer {
    let known = this.answers.get(key);
    if (known === undefined) this.answers.set(key, (known = { answer: ask(), ask }));
    return known.answer as Answer;
  }

  /** As `track`, for a list that is made anew each time. It holds while its items do. */
  trackList<Item>(key: string, ask: () => readonly Item[]): readonly Item[] {
    let first: readonly Item[] | undefined;
    return this.track(key, () => {
      const items = ask();
      first ??= items;
      const isSame = items.length === first.length && first.every((item, at) => item === items[at]);
      return isSame ? first : items;
    });
  }

  get unchanged(): boolean {
    for (const { answer, ask } of this.answers.values()) if (ask() !== answer) return false;
    return true;
  }
}
