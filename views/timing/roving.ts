type Item = HTMLElement | SVGElement;

const itemsOf = (list: Element): Item[] => [...list.querySelectorAll<Item>('[data-key]')];

/** Makes a list one tab stop, with the arrow keys inside it. Its items are those with a `data-key`. */
export function rove(list: Item, back: string, forth: string, onMove?: (item: Item) => void): void {
  list.addEventListener('focusin', ({ target }) => {
    for (const item of itemsOf(list)) item.tabIndex = item === target ? 0 : -1;
  });
  list.addEventListener('keydown', (event) => {
    const items = itemsOf(list);
    const at = items.indexOf(event.target as Item);
    const moves = { [back]: at - 1, [forth]: at + 1, Home: 0, End: items.length - 1 };
    const next = items[moves[(event as KeyboardEvent).key]] as Item | undefined;
    if (next === undefined) return;
    event.preventDefault();
    next.focus();
    onMove?.(next);
  });
}

/** Gives such a list new children. The focus stays on the item with the same key, if there is one. */
export function refill(list: Item, children: readonly Node[]): void {
  const hadFocus = document.hasFocus() && list.contains(document.activeElement);
  const key = itemsOf(list).find(({ tabIndex }) => tabIndex === 0)?.dataset.key;
  list.replaceChildren(...children);
  const items = itemsOf(list);
  const stop =
    items.find(({ dataset }) => hadFocus && dataset.key === key) ??
    items.find(({ ariaSelected }) => ariaSelected === 'true') ??
    items.at(0);
  for (const item of items) item.tabIndex = item === stop ? 0 : -1;
  if (hadFocus) stop?.focus({ preventScroll: true });
}
