import './placement.css';
import type { Die, PlacementData } from '../../protocol/views/placement';
import type { Cursor } from '../../protocol/views/sources';
import { html, menu, notice } from '../elements';
import { statementsAt } from '../sources';
import type { CreateView, Host, View } from '../view';
import { onThemeChange } from './brushes';
import { type ColouringName, colourings } from './colourings';
import { DiePicture } from './die-picture';
import { netsOf } from './geometry';
import { type Overlay, overlays, type Scene } from './layers';
import { legendOf } from './legend';
import { rentPlotOf } from './rent-plot';
import { describeLit } from './wording';

/** With more lit cells, their nets would hide the die. */
const MOST_CELLS_WITH_NETS = 24;

export const createPlacementView: CreateView<PlacementData> = (root, host) =>
  new PlacementView(root, host);

class PlacementView implements View<PlacementData> {
  private readonly picture: DiePicture;
  private readonly toolbar: HTMLElement;
  private readonly placed: HTMLElement;
  private readonly absence = notice('');
  private readonly totals = html('p', { class: 'totals' });
  private readonly status = html('p', { class: 'lit', role: 'status' });
  private readonly legend = html('ul', { class: 'legend', 'aria-label': 'Legend' });
  private readonly rent = html('aside', { class: 'rent' });
  private colouringName: ColouringName = 'instance';
  private readonly switchedOn = new Set<Overlay>();
  private scene?: Scene;
  private cursor?: Cursor;

  constructor(root: HTMLElement, host: Host) {
    const { totals, status, legend } = this;
    this.picture = new DiePicture(host);
    this.toolbar = this.makeToolbar();
    this.placed = html('section', { class: 'placed' }, totals, this.picture.root, status, legend);
    const content = html('div', { class: 'content' }, this.absence, this.placed, this.rent);
    root.append(this.toolbar, content);
    onThemeChange(() => {
      this.picture.changeTheme();
      this.drawLegend();
    });
  }

  show({ die, rent }: PlacementData): void {
    const isAbsent = typeof die === 'string';
    this.rent.replaceChildren(...rentPlotOf(rent));
    this.toolbar.hidden = this.placed.hidden = isAbsent;
    this.absence.hidden = !isAbsent;
    this.absence.textContent = isAbsent ? die : '';
    if (isAbsent) return void (this.scene = undefined);
    this.totals.textContent = die.totals.join(' · ').replace(/(?<=\d) /g, '\u00a0');
    const colouring = colourings[this.colouringName](die);
    this.scene = { die, colouring, overlays: [...this.switchedOn], lit: [], litNets: [] };
    this.light(die);
    this.drawLegend();
  }

  follow(cursor: Cursor): void {
    const hasMoved = cursor.line !== this.cursor?.line || cursor.file !== this.cursor.file;
    this.cursor = cursor;
    if (this.scene === undefined) return;
    this.light(this.scene.die);
    if (hasMoved) this.picture.revealLit();
  }

  private makeToolbar(): HTMLElement {
    const names = Object.fromEntries(Object.keys(colourings).map((name) => [name, name]));
    const colouring = menu('Colour by', names as Record<ColouringName, string>, (name) => {
      this.colouringName = name;
      this.change({ colouring: colourings[name](this.scene!.die) });
      this.drawLegend();
    });
    const switches = overlays.map((overlay) => this.switchFor(overlay));
    const zoom = this.picture.panZoom.buttons();
    return html('div', { class: 'toolbar' }, colouring, ...switches, zoom);
  }

  private switchFor(overlay: Overlay): HTMLElement {
    const box = html('input', { type: 'checkbox' });
    box.addEventListener('change', () => {
      if (box.checked) this.switchedOn.add(overlay);
      else this.switchedOn.delete(overlay);
      this.change({ overlays: [...this.switchedOn] });
    });
    return html('label', {}, box, overlay.title);
  }

  private change(parts: Partial<Scene>): void {
    this.scene = { ...this.scene!, ...parts };
    this.picture.show(this.scene);
  }

  private light(die: Die): void {
    const paying = die.statements.slice(0, die.firstDeclaration);
    const here = this.cursor ? statementsAt(paying, this.cursor) : new Set<number>();
    const lit = [...die.statementOf.keys()].filter(
      (object) => object < die.cellCount && here.has(die.statementOf[object]),
    );
    const litNets = lit.length > 0 && lit.length <= MOST_CELLS_WITH_NETS ? netsOf(die, lit) : [];
    const statements = Array.from(here, (index) => die.statements[index]);
    this.status.title = describeLit(statements, lit.length, litNets.length);
    if (this.status.textContent !== this.status.title) this.status.textContent = this.status.title;
    this.change({ lit, litNets });
  }

  private drawLegend(): void {
    if (this.scene === undefined) return;
    this.legend.replaceChildren(...legendOf(this.scene.colouring, this.picture.canvas.brushes));
  }
}
