type Item = HTMLElement | SVGElement;

/** Gives a group one tab stop, and moves it with the arrows, Home and End. `name` lets the focus be found again. */
export function rove(name: string, items: readonly Item[]): void {
  const stopAt = (chosen: number): void =>
    items.forEach((item, index) => (item.tabIndex = index === chosen ? 0 : -1));
  stopAt(0);
  items.forEach((item, index) => {
    item.dataset.group = name;
    item.addEventListener('focus', () => stopAt(index));
    item.addEventListener('keydown', (event) => {
      const targets: Partial<Record<string, number>> = {
        ArrowUp: index - 1,
        ArrowLeft: index - 1,
        ArrowDown: index + 1,
        ArrowRight: index + 1,
        Home: 0,
        End: items.length - 1,
      };
      const target = targets[(event as KeyboardEvent).key];
      if (target === undefined) return;
      event.preventDefault();
      items[target]?.focus();
    });
  });
}

/** Redraws, and gives the focus to the item that takes the place of the one that had it. */
export function keepingFocus(root: HTMLElement, redraw: () => void): void {
  const focused = document.hasFocus() ? (document.activeElement as Item | null) : null;
  const group = root.contains(focused) ? focused?.dataset.group : undefined;
  if (group === undefined) return redraw();
  const members = (): Item[] => [...root.querySelectorAll<Item>(`[data-group="${group}"]`)];
  const index = members().indexOf(focused!);
  redraw();
  (members()[index] ?? members().at(-1))?.focus({ preventScroll: true });
}
