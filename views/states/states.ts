import './states.css';
import { count, formatNumber } from '../../protocol/numbers';
import type { Cursor } from '../../protocol/views/sources';
import type { ShownMachine, StatesData } from '../../protocol/views/states';
import { html } from '../elements';
import { Layouter } from '../layouter';
import { type Drawing, legendOf, Picture } from '../picture';
import { isSameSpot, placesAt, placeText } from '../sources';
import type { CreateView, Host, View } from '../view';
import { keyOf, machineAt } from './choice';
import { draw } from './drawing';
import { elkGraphOf, type Item, itemsOf } from './scene';

const LEGEND = {
  reset: 'reset state',
  unreachable: 'unreachable',
  lit: 'at the cursor',
};

export const createStatesView: CreateView<StatesData> = (root, host) => new StatesView(root, host);

class StatesView implements View<StatesData> {
  private readonly layouter = new Layouter();
  private readonly picture: Picture<Item>;
  private readonly chooser = html('select');
  private readonly status = html('span', { class: 'status', role: 'status' }, 'Drawing…');
  private data: StatesData = { machines: [], omitted: 0 };
  private cursor?: Cursor;
  private asked?: ShownMachine;
  private shown?: { readonly machine: ShownMachine; readonly drawing: Drawing<Item> };
  private timer?: number;

  constructor(root: HTMLElement, host: Host) {
    this.picture = new Picture<Item>(
      'State diagram. The arrows step between states and transitions, and Enter opens a line.',
      ({ place }) => host.reveal(place),
    );
    this.chooser.addEventListener('change', () => this.schedule());
    const choice = html('label', {}, 'Machine', this.chooser);
    const toolbar = html(
      'div',
      { class: 'toolbar' },
      choice,
      this.picture.panZoom.buttons(),
      this.status,
    );
    root.append(toolbar, this.picture.surface, legendOf(LEGEND));
  }

  show(data: StatesData): void {
    const before = this.chosen && keyOf(this.chosen);
    this.data = data;
    this.chooser.replaceChildren(
      ...data.machines.map(({ register, place }) =>
        html('option', {}, `${register} · ${placeText(place)}`),
      ),
    );
    this.chooser.selectedIndex = Math.max(
      0,
      data.machines.findIndex((each) => keyOf(each) === before),
    );
    this.schedule();
  }

  /** A cursor that has not moved, or that a click in a view has moved, leaves the choice alone. */
  follow(cursor: Cursor): void {
    const { chooser, data } = this;
    if (!cursor.isRevealed && !isSameSpot(cursor, this.cursor))
      chooser.selectedIndex = machineAt(data.machines, cursor, chooser.selectedIndex);
    this.cursor = cursor;
    this.schedule();
  }

  private get chosen(): ShownMachine | undefined {
    return this.data.machines[this.chooser.selectedIndex];
  }

  /** New data and its cursor come together, and make one picture. */
  private schedule(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const { chosen } = this;
      if (chosen !== undefined && chosen !== this.asked) this.layOut(chosen);
      else this.light();
    });
  }

  private layOut(machine: ShownMachine): void {
    const { picture, status } = this;
    const items = itemsOf(machine);
    this.asked = machine;
    picture.surface.ariaBusy = 'true';
    this.layouter.layOut(elkGraphOf(machine, items), (layout) => {
      picture.surface.ariaBusy = 'false';
      if (layout instanceof Error) {
        this.asked = undefined;
        status.textContent = `The layout failed: ${layout.message}. Move the cursor to try again.`;
        return;
      }
      const isSame = this.shown !== undefined && keyOf(this.shown.machine) === keyOf(machine);
      this.shown = { machine, drawing: draw(items, layout) };
      status.textContent = statusOf(machine, this.data.omitted);
      picture.show(this.shown.drawing, isSame);
      this.light();
    });
  }

  private light(): void {
    const { shown, cursor } = this;
    if (shown === undefined || cursor === undefined) return;
    const { scene, elements } = shown.drawing;
    const lit = new Set(
      placesAt(
        scene.items.map(({ place }) => place),
        cursor,
      ),
    );
    elements.forEach((element, index) => element.classList.toggle('lit', lit.has(index)));
  }
}

function statusOf(machine: ShownMachine, omitted: number): string {
  const { states, transitions, totals, resetCondition } = machine;
  const unreachable =
    totals.unreachable > 0 ? ` (${formatNumber(totals.unreachable)} unreachable)` : '';
  const isCut = states.length < totals.states || transitions.length < totals.transitions;
  return [
    `${count(totals.states, 'state')}${unreachable}, ${count(totals.transitions, 'arrow')}.`,
    resetCondition !== undefined && `Reset by ${resetCondition}.`,
    isCut &&
      `Only ${count(states.length, 'state')} and ${count(transitions.length, 'arrow')} are drawn.`,
    omitted > 0 && `The menu leaves out ${count(omitted, 'machine')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
