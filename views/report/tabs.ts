import { html } from '../elements';

export interface Tabs<Name> {
  readonly root: HTMLElement;
  select(name: Name): void;
}

/** `onSelect` gets the tab's panel once that is visible. The arrow keys move between tabs. */
export function tabs<Name extends string>(
  titles: Readonly<Record<Name, string>>,
  onSelect: (name: Name, panel: HTMLElement) => void,
): Tabs<Name> {
  const names = Object.keys(titles) as Name[];
  const buttons = names.map((name) =>
    html('button', { role: 'tab', id: `${name}-tab`, 'aria-controls': name }, titles[name]),
  );
  const panels = names.map((name) =>
    html('section', { role: 'tabpanel', id: name, 'aria-labelledby': `${name}-tab` }),
  );
  const select = (chosen: number): void => {
    buttons.forEach((button, index) => {
      button.ariaSelected = String(index === chosen);
      button.tabIndex = index === chosen ? 0 : -1;
      panels[index].hidden = index !== chosen;
    });
    onSelect(names[chosen], panels[chosen]);
  };
  buttons.forEach((button, index) => {
    button.addEventListener('click', () => select(index));
    button.addEventListener('keydown', ({ key }) => {
      const step = { ArrowLeft: names.length - 1, ArrowRight: 1 }[key];
      if (step === undefined) return;
      const next = (index + step) % names.length;
      buttons[next].focus();
      select(next);
    });
  });
  const list = html('div', { role: 'tablist', 'aria-label': 'Views' }, ...buttons);
  return {
    root: html('div', { class: 'tabs' }, list, ...panels),
    select: (name) => select(names.indexOf(name)),
  };
}
