type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;
/** A string always becomes text, so no name in a design can become markup. */
export type Child = Node | string | false | undefined;

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

/** The content security policy refuses a `style` attribute: set the properties of `style`. */
function filled<Made extends Element>(made: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || value === false) continue;
    made.setAttribute(name, value === true ? '' : String(value));
  }
  for (const child of children) if (child !== undefined && child !== false) made.append(child);
  return made;
}

/** Makes an element answer a click, Enter and the space bar. */
export function onActivate<Made extends HTMLElement | SVGElement>(
  made: Made,
  act: () => void,
): Made {
  if (!made.hasAttribute('tabindex')) made.tabIndex = 0;
  made.addEventListener('click', act);
  made.addEventListener('keydown', (event) => {
    if (!(event instanceof KeyboardEvent) || !['Enter', ' '].includes(event.key)) return;
    event.preventDefault();
    act();
  });
  return made;
}

/** A labelled menu for a toolbar. `choices` has the text for each value; the first is chosen. */
export function menu<Value extends string>(
  label: string,
  choices: Readonly<Record<Value, string>>,
  choose: (value: Value) => void,
): HTMLLabelElement {
  const options = Object.entries<string>(choices).map(([value, text]) =>
    html('option', { value }, text),
  );
  const select = html('select', {}, ...options);
  select.addEventListener('change', () => choose(select.value as Value));
  return html('label', {}, label, select);
}

export function button(label: string, act: () => void, title?: string): HTMLButtonElement {
  const made = html('button', { type: 'button', title, 'aria-label': title }, label);
  made.addEventListener('click', act);
  return made;
}

/** Says why there is nothing to draw, and what to do. */
export const notice = (text: string): HTMLElement =>
  html('p', { class: 'notice', role: 'status' }, text);
