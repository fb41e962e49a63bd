import './placement.css';
import type { Die, PlacementData } from '../../protocol/views/placement';
import type { Cursor } from '../../protocol/views/sources';
import { html, notice } from '../elements';
import { statementsAt } from '../sources';
import type { CreateView, Host, View } from '../view';
import { onThemeChange } from './brushes';
import { Chooser } from './chooser';
import { DiePicture } from './die-picture';
import { cellsPaidBy, netsOf } from './geometry';
import { groundKeysOf } from './ground';
import type { Scene } from './layers';
import { legendOf } from './legend';
import { rentPlotOf } from './rent-plot';
import { Toolbar } from './toolbar';
import { describeLit } from './wording';

/** With more lit cells, straight lines for their nets would hide the die. */
const MOST_CELLS_WITH_NETS = 24;

export const createPlacementView: CreateView<PlacementData> = (root, host) =>
  new PlacementView(root, host);

class PlacementView implements View<PlacementData> {
  private readonly picture: DiePicture;
  private readonly chooser: Chooser;
  private readonly toolbar: Toolbar;
  private readonly placed: HTMLElement;
  private readonly absence = notice('');
  private readonly totals = html('p', { class: 'totals' });
  private readonly notes = html('p', { class: 'notes', role: 'status' });
  private readonly status = html('p', { class: 'lit', role: 'status' });
  private readonly legend = html('ul', { class: 'legend', 'aria-label': 'Legend' });
  private readonly rent = html('aside', { class: 'rent' });
  private dies: readonly Die[] = [];
  private scene?: Scene;
  private cursor?: Cursor;

  constructor(root: HTMLElement, host: Host) {
    this.picture = new DiePicture(host);
    this.chooser = new Chooser((methods) => host.choose?.(methods));
    this.toolbar = new Toolbar(this.picture.panZoom.buttons(), () => this.draw());
    const parts = [this.totals, this.notes, this.picture.root, this.status, this.legend];
    this.placed = html('section', { class: 'placed' }, ...parts);
    const content = html('div', { class: 'content' }, this.absence, this.placed, this.rent);
    root.append(this.chooser.root, this.toolbar.root, content);
    onThemeChange(() => {
      this.picture.changeTheme();
      this.drawLegend();
    });
  }

  show({ die, others = [], rent, methods }: PlacementData): void {
    const isAbsent = typeof die === 'string';
    const added = others.find(({ title }) => this.dies.every((each) => each.title !== title));
    if (added && this.chooser.isWaiting) this.toolbar.turnTo(added.title);
    this.dies = isAbsent ? others : [die, ...others];
    this.chooser.show(methods);
    this.rent.replaceChildren(...rentPlotOf(rent));
    this.toolbar.root.hidden = this.placed.hidden = this.dies.length === 0;
    this.absence.hidden = !isAbsent;
    this.absence.textContent = isAbsent ? die : '';
    if (this.dies.length === 0) this.scene = undefined;
    else this.draw();
  }

  follow(cursor: Cursor): void {
    const hasMoved = cursor.line !== this.cursor?.line || cursor.file !== this.cursor.file;
    this.cursor = cursor;
    if (this.scene === undefined) return;
    this.light(this.scene);
    if (hasMoved) this.picture.revealLit();
  }

  private draw(): void {
    const look = this.toolbar.lookAt(this.dies);
    const { totals, notes = [] } = look.die;
    this.totals.textContent = totals.join(' · ').replace(/(?<=\d) /g, '\u00a0');
    this.notes.textContent = notes.join(' ');
    this.notes.hidden = notes.length === 0;
    this.light(look);
    this.drawLegend();
  }

  private light(look: Omit<Scene, 'lit' | 'litNets'>): void {
    const { die } = look;
    const paying = die.statements.slice(0, die.firstDeclaration);
    const here = this.cursor ? statementsAt(paying, this.cursor) : new Set<number>();
    const lit = cellsPaidBy(die, here);
    const hasNets = lit.length > 0 && (die.routes || lit.length <= MOST_CELLS_WITH_NETS);
    const litNets = hasNets ? netsOf(die, lit) : [];
    const statements = Array.from(here, (index) => die.statements[index]);
    this.status.title = describeLit(die, statements, lit.length, litNets.length);
    if (this.status.textContent !== this.status.title) this.status.textContent = this.status.title;
    this.scene = { ...look, lit, litNets };
    this.picture.show(this.scene);
  }

  private drawLegend(): void {
    if (this.scene === undefined) return;
    const { die, colouring, overlays } = this.scene;
    const keys = [
      ...groundKeysOf(die),
      ...overlays.flatMap((overlay) => overlay.keysFor(die) ?? []),
    ];
    this.legend.replaceChildren(...legendOf(colouring, keys, this.picture.canvas.brushes));
  }
}
