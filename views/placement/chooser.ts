import type { ChosenMethods, MethodChoice, MethodValue } from '../../protocol/views/placement';
import { button, html } from '../elements';

interface Control {
  readonly label: HTMLLabelElement;
  set(value: MethodValue, method: MethodChoice): void;
}

type Change = (value: MethodValue) => void;

/** A control for each method that the data lists. It knows none of them by name. */
export class Chooser {
  private readonly controls = new Map<string, Control>();
  private readonly cancel = button('Cancel', () => this.goBackTo('value'));
  private readonly reset = button('Reset', () => this.goBackTo('setting'));
  private readonly reasons = html('ul', { class: 'reasons faint', 'aria-live': 'polite' });
  private readonly buttons = html('span', { class: 'buttons' }, this.cancel, this.reset);
  readonly root = html(
    'div',
    { class: 'toolbar methods', role: 'group', 'aria-label': 'Methods', hidden: true },
    this.buttons,
    this.reasons,
  );
  /** Those of the picture. */
  private drawn: readonly MethodChoice[] = [];
  /** Only where the reader departs from the settings, so that the rest follows them. */
  private chosen: ChosenMethods = {};

  constructor(private readonly choose: (methods: ChosenMethods) => void) {
    this.cancel.disabled = true;
    this.cancel.title = 'Stop the work, and keep the methods of this picture';
    this.reset.title = 'Go back to the methods of cokernel.json';
  }

  /** Whether the reader has asked for other methods than the picture's. */
  get isWaiting(): boolean {
    return !this.cancel.disabled;
  }

  show(methods: readonly MethodChoice[] = []): void {
    this.drawn = methods;
    this.root.hidden = methods.length === 0;
    methods.forEach((method, index) => {
      if (!this.controls.has(method.name)) this.add(method, methods[index - 1]);
    });
    for (const [name, { label }] of this.controls) {
      const method = methods.find((each) => each.name === name);
      label.hidden = method === undefined;
      label.title = method?.reason ? `Not here: ${method.reason}` : (method?.help ?? '');
      label.classList.toggle('faint', method?.reason !== undefined);
    }
    const refused = methods.filter(({ reason, value }) => reason !== undefined && value !== false);
    this.reasons.replaceChildren(
      ...refused.map(({ title, reason }) => html('li', {}, `${title} does not apply: ${reason}.`)),
    );
    this.update();
  }

  private add(method: MethodChoice, previous?: MethodChoice): void {
    const change = (value: MethodValue): void => this.ask({ ...this.chosen, [method.name]: value });
    const control = (method.choices ? menuFor : switchFor)(method, change);
    this.controls.set(method.name, control);
    if (previous === undefined) this.root.prepend(control.label);
    else this.controls.get(previous.name)!.label.after(control.label);
  }

  private goBackTo(side: 'value' | 'setting'): void {
    // The button is about to be disabled, and would lose the focus.
    this.root.querySelector<HTMLElement>('label:not([hidden]) > *')?.focus();
    this.ask(Object.fromEntries(this.drawn.map((method) => [method.name, method[side]])));
  }

  private ask(methods: ChosenMethods): void {
    const settings = new Map(this.drawn.map(({ name, setting }) => [name, setting]));
    this.chosen = Object.fromEntries(
      Object.entries(methods).filter(([name, value]) => value !== settings.get(name)),
    );
    this.choose(this.chosen);
    this.update();
  }

  private update(): void {
    const wanted = ({ name, setting }: MethodChoice): MethodValue => this.chosen[name] ?? setting;
    for (const method of this.drawn) this.controls.get(method.name)!.set(wanted(method), method);
    this.cancel.disabled = this.drawn.every((method) => wanted(method) === method.value);
    this.reset.disabled = this.drawn.every((method) => wanted(method) === method.setting);
  }
}

/** Its entries follow the data, since the settings add their own. */
function menuFor({ title, off }: MethodChoice, change: Change): Control {
  const select = html('select');
  let offered: readonly MethodValue[] = [];
  select.addEventListener('change', () => change(offered[select.selectedIndex]));
  const set: Control['set'] = (value, { choices = [] }) => {
    const wanted = choices.includes(value) ? choices : [...choices, value];
    if (wanted.join() !== offered.join()) {
      const words = wanted.map((each) => `${each === false ? off : each}`);
      select.replaceChildren(...words.map((word) => html('option', { value: word }, word)));
    }
    offered = wanted;
    select.selectedIndex = offered.indexOf(value);
  };
  return { label: html('label', {}, title, select), set };
}

function switchFor({ title }: MethodChoice, change: Change): Control {
  const box = html('input', { type: 'checkbox' });
  box.addEventListener('change', () => change(box.checked));
  return { label: html('label', {}, box, title), set: (value) => (box.checked = value === true) };
}
