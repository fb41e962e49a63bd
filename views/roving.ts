// A group of items is one tab stop, which the arrow keys, Home and End move.

type Item = HTMLElement | SVGElement;

function stopAt(items: readonly Item[], stop: EventTarget | null | undefined): void {
  for (const item of items) item.tabIndex = item === stop ? 0 : -1;
}

/** Gives the focus to the item that a key asks for, if any, and returns it. */
function moveFocus(
  event: Event,
  items: readonly Item[],
  steps: Readonly<Record<string, number>>,
): Item | undefined {
  const at = items.indexOf(event.target as Item);
  const moves: Partial<Record<string, number>> = {
    ...steps,
    Home: -at,
    End: items.length - 1 - at,
  };
  const move = moves[(event as KeyboardEvent).key];
  if (move === undefined) return undefined;
  event.preventDefault();
  const next = items[at + move] as Item | undefined;
  next?.focus();
  return next;
}

const ALL_ARROWS = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1 };

/** For items that lie anywhere, and go with the next drawing. `name` lets `keepingFocus` find their successors. */
export function roveAmong(name: string, items: readonly Item[]): void {
  stopAt(items, items[0]);
  for (const item of items) {
    item.dataset.group = name;
    item.addEventListener('focus', () => stopAt(items, item));
    item.addEventListener('keydown', (event) => moveFocus(event, items, ALL_ARROWS));
  }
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

const itemsOf = (list: Element): Item[] => [...list.querySelectorAll<Item>('[data-key]')];

/** For a list that stays. Its items are those with a `data-key`. */
export function roveIn(
  list: Item,
  back: string,
  forth: string,
  onMove?: (item: Item) => void,
): void {
  list.addEventListener('focusin', ({ target }) => stopAt(itemsOf(list), target));
  list.addEventListener('keydown', (event) => {
    const next = moveFocus(event, itemsOf(list), { [back]: -1, [forth]: 1 });
    if (next !== undefined) onMove?.(next);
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
  stopAt(items, stop);
  if (hadFocus) stop?.focus({ preventScroll: true });
}
