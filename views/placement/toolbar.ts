import type { Die } from '../../protocol/views/placement';
import { html } from '../elements';
import { type ColouringName, colourings } from './colourings';
import type { Scene } from './layers';
import { overlays } from './overlays';

/** A menu whose entries depend on the data. It remembers the reader's choice while that is not offered. */
class ChangingMenu {
  private readonly select = html('select');
  readonly label: HTMLLabelElement;
  chosen?: string;

  constructor(title: string, changed: () => void) {
    this.label = html('label', {}, title, this.select);
    this.select.addEventListener('change', () => {
      this.chosen = this.select.value;
      changed();
    });
  }

  get entries(): string[] {
    return Array.from(this.select.options, ({ value }) => value);
  }

  /** Gives the entry in force: the reader's, or else the first. */
  offer(entries: readonly string[]): string {
    if (entries.join() !== this.entries.join()) {
      this.select.replaceChildren(...entries.map((value) => html('option', { value }, value)));
    }
    this.label.hidden = entries.length < 2;
    return (this.select.value = entries.find((entry) => entry === this.chosen) ?? entries[0]);
  }
}

/** How the data is shown. Nothing here asks for new data. */
export class Toolbar {
  readonly root: HTMLElement;
  private readonly pictures: ChangingMenu;
  private readonly colours: ChangingMenu;
  private readonly switches = overlays.map((overlay) => {
    const box = html('input', { type: 'checkbox', checked: overlay.startsOn });
    return { overlay, box, label: html('label', {}, box, overlay.title) };
  });

  constructor(zoom: HTMLElement, changed: () => void) {
    this.pictures = new ChangingMenu('Show', changed);
    this.colours = new ChangingMenu('Colour by', changed);
    for (const { box } of this.switches) box.addEventListener('change', changed);
    const labels = [this.pictures, this.colours, ...this.switches].map(({ label }) => label);
    this.root = html('div', { class: 'toolbar' }, ...labels, zoom);
  }

  /** Turns to a picture that the reader has just asked for. */
  turnTo(title: string): void {
    this.pictures.chosen = title;
  }

  /** Offers what these pictures have, and gives what is chosen of it. */
  lookAt(dies: readonly Die[]): Pick<Scene, 'die' | 'colouring' | 'overlays'> {
    const title = this.pictures.offer(dies.map((each) => each.title));
    const die = dies.find((each) => each.title === title)!;
    const names = Object.keys(colourings) as ColouringName[];
    const offered = new Map(names.map((name) => [name as string, colourings[name](die)]));
    const colouring = offered.get(this.colours.offer(names.filter((name) => offered.get(name))))!;
    for (const { overlay, label } of this.switches) {
      // A map and the wires on it would hide each other.
      label.hidden = !overlay.keysFor(die) || Boolean(colouring.map && overlay.drawWires);
    }
    const on = this.switches.filter(({ box, label }) => box.checked && !label.hidden);
    return { die, colouring, overlays: on.map(({ overlay }) => overlay) };
  }
}
