import './schematic.css';
import { count, formatNumber } from '../../protocol/numbers';
import type { Place } from '../../protocol/report';
import type { SchematicData } from '../../protocol/views/schematic';
import type { Cursor } from '../../protocol/views/sources';
import { button, html, menu } from '../elements';
import { Layouter } from '../layouter';
import { legendOf, Picture } from '../picture';
import { isEchoOf, isSameSpot, placeText } from '../sources';
import type { CreateView, Host, View } from '../view';
import { Cone, type Direction } from './cone';
import { draw } from './drawing';
import { elkGraphOf } from './elk-graph';
import { Netlist } from './netlist';
import { type Item, Scene } from './scene';
import { type Form, type Subject, subjectOf } from './subject';

const LEGEND = {
  critical: 'critical path',
  root: 'the chosen statement or path',
  bus: 'bus',
  boundary: 'click to grow',
};

export const createSchematicView: CreateView<SchematicData> = (root, host) =>
  new SchematicView(root, host);

/** What a picture is drawn from. */
interface Shown {
  readonly data: SchematicData;
  readonly form: Form;
  readonly subject: Subject;
  readonly cone: Cone;
}

/** A boundary that the reader opened, by the key of its net, or a press of More. */
type Growth = { readonly net: string; readonly direction: Direction } | 'further';

class SchematicView implements View<SchematicData> {
  private readonly layouter = new Layouter();
  private readonly picture = new Picture<Item>(
    'Schematic. The arrows step from gate to gate, and Enter chooses one.',
    (item) => this.activate(item),
  );
  private readonly status = html('span', { class: 'status', role: 'status' }, 'Drawing…');
  private readonly shrink = button('Shrink', () => this.forgetGrowth(), 'Shrink to the first cone');
  private readonly more = button('More', () => this.grow('further'), 'More of the cone');
  private data?: SchematicData;
  private netlists: Partial<Record<Form, Netlist>> = {};
  private form: Form = 'written';
  /** The cursor that the picture follows, and the last one that was told. */
  private followed?: Cursor;
  private cursor?: Cursor;
  /** The place that a click went to. The cursor's move there is not followed. */
  private revealed?: Place;
  private growth: Growth[] = [];
  private asked?: Shown;
  private shown?: Shown;
  private timer?: number;

  constructor(
    root: HTMLElement,
    private readonly host: Host,
  ) {
    const forms = menu<Form>('Show', { written: 'as written', mapped: 'as mapped' }, (form) => {
      this.form = form;
      this.schedule();
    });
    this.more.hidden = this.shrink.hidden = true;
    root.append(
      html(
        'div',
        { class: 'toolbar' },
        forms,
        this.picture.panZoom.buttons(),
        this.more,
        this.shrink,
        this.status,
      ),
      this.picture.surface,
      legendOf(LEGEND),
    );
  }

  show(data: SchematicData): void {
    this.data = data;
    this.netlists = {};
    this.schedule();
  }

  follow(cursor: Cursor): void {
    if (isSameSpot(cursor, this.cursor) && cursor.isRevealed === this.cursor?.isRevealed) return;
    this.cursor = cursor;
    if (isEchoOf(cursor, this.revealed)) return;
    this.revealed = undefined;
    this.followed = cursor;
    this.schedule();
  }

  /** New data and its cursor come together, and make one picture. */
  private schedule(): void {
    this.picture.surface.ariaBusy = 'true';
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.choose());
  }

  private choose(): void {
    const { data, form, asked } = this;
    if (data === undefined) return;
    const subject = subjectOf(data, form, this.followed);
    if (asked?.form !== form || asked.subject.key !== subject.key) this.growth = [];
    else if (asked.data === data && asked.subject.title === subject.title) {
      this.picture.surface.ariaBusy = String(asked !== this.shown);
      return;
    }
    this.layOut(data, form, subject);
  }

  private layOut(data: SchematicData, form: Form, subject: Subject, currentKey?: string): void {
    const netlist = (this.netlists[form] ??= new Netlist(data[form], (statement) => {
      const { instance = '', name = '' } = data.statements[statement] ?? {};
      return `${instance} ${name}`;
    }));
    const cone = new Cone(netlist, subject.roots);
    for (const step of this.growth) apply(step, cone);
    const scene = new Scene(cone);
    const asked = (this.asked = { data, form, subject, cone });
    this.picture.surface.ariaBusy = 'true';
    this.layouter.layOut(elkGraphOf(scene), (layout) => {
      this.picture.surface.ariaBusy = 'false';
      if (layout instanceof Error) {
        this.asked = this.shown;
        this.status.textContent = `The layout failed: ${layout.message}. Move the cursor to try again.`;
        return;
      }
      const isSameSubject = this.shown?.form === form && this.shown.subject.key === subject.key;
      this.shown = asked;
      const drawing = draw(scene, layout, (item) => describe(item, asked));
      this.status.textContent = statusOf(asked);
      this.more.hidden = cone.isFull || cone.hiddenGates === 0;
      this.shrink.hidden = this.growth.length === 0;
      this.picture.show(drawing, isSameSubject, currentKey);
    });
  }

  private activate({ part, boundary }: Item): void {
    const { shown } = this;
    if (shown === undefined) return;
    if (part !== undefined) {
      this.revealed = statementOf(shown, part);
      if (this.revealed !== undefined) this.host.reveal(this.revealed);
    } else if (boundary !== undefined) {
      const { netlist } = shown.cone;
      const { net, direction } = boundary;
      this.grow({ net: netlist.keyOfNet(net), direction }, netlist.keys[netlist.drivers[net]]);
    }
  }

  private grow(step: Growth, currentKey?: string): void {
    const { shown } = this;
    if (shown === undefined || !this.isCurrent(shown) || shown.cone.isFull) return;
    this.growth.push(step);
    this.picture.surface.focus();
    this.layOut(shown.data, shown.form, shown.subject, currentKey);
  }

  /** No other picture is on its way. */
  private isCurrent({ data, form, subject }: Shown): boolean {
    return data === this.data && form === this.form && subject === this.asked?.subject;
  }

  private forgetGrowth(): void {
    this.growth = [];
    this.asked = undefined;
    this.picture.surface.focus();
    this.schedule();
  }
}

/** After an edit, the boundary may be gone. */
function apply(step: Growth, cone: Cone): void {
  if (step === 'further') return cone.growFurther();
  const { netlist, parts } = cone;
  const net = netlist.netOfKey(step.net);
  if (net === undefined) return;
  const ends = [netlist.drivers[net], ...netlist.readers[net]];
  if (ends.some((part) => parts.has(part))) cone.grow(net, step.direction);
}

const statementOf = ({ data, form }: Shown, part: number): Place | undefined =>
  data.statements[data[form].parts.statements[part]];

function describe({ description, part, isCritical }: Item, shown: Shown): string {
  const place = part === undefined ? undefined : statementOf(shown, part);
  const phrases = [description, place && placeText(place), isCritical && 'on the critical path'];
  return phrases.filter(Boolean).join(', ');
}

function statusOf({ subject, cone, data, form }: Shown): string {
  const { hiddenGates, isFull, gates } = cone;
  const { leftOut } = data[form];
  const rest = hiddenGates > 0 ? `, and ${formatNumber(hiddenGates)} more not drawn` : '';
  return [
    `${subject.title}: ${count(gates, 'gate')}${rest}.`,
    isFull && 'The picture can grow no more.',
    leftOut > 0 && `This view leaves out ${count(leftOut, 'part')} of the design.`,
  ]
    .filter(Boolean)
    .join(' ');
}
