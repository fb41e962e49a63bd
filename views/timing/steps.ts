import { count, formatNumber } from '../../protocol/numbers';
import type { SourceLine, TimingPath, TimingStep } from '../../protocol/views/timing';
import { html, onActivate } from '../elements';
import { refill, roveIn } from '../roving';
import { linearScale } from '../scales';
import { placeText } from '../sources';
import { subjectOf, timeFigure } from './wording';

interface Shown {
  readonly path: TimingPath;
  readonly lines: readonly SourceLine[];
  readonly unit: string;
  readonly hasLoads: boolean;
}

/** One path, statement by statement. A step unfolds into its cells. */
export class Steps {
  readonly root = html('div', { class: 'steps', role: 'tree', 'aria-label': 'Steps' });
  private rows: { row: HTMLElement; step: TimingStep }[] = [];
  private readonly unfolded = new Set<string>();

  constructor(private readonly reveal: (line: number) => void) {
    roveIn(this.root, 'ArrowUp', 'ArrowDown');
  }

  clear(): void {
    this.rows = [];
    this.root.replaceChildren();
  }

  show(shown: Shown): void {
    const { steps, omitted } = shown.path;
    const keys = keysOf(steps);
    this.rows = steps.map((step, index) => ({ step, row: this.rowOf(step, keys[index], shown) }));
    const rows = this.rows.map(({ row }) => row);
    const gap = html('p', { class: 'faint' }, `${count(omitted, 'step')} left out`);
    refill(this.root, omitted === 0 ? rows : rows.toSpliced(rows.length / 2, 0, gap));
  }

  mark(here: ReadonlySet<number>): void {
    for (const { row, step } of this.rows) {
      row.ariaCurrent = String(step.lines.some((line) => here.has(line)));
    }
  }

  private rowOf(
    step: TimingStep,
    key: string,
    { path, lines, unit, hasLoads }: Shown,
  ): HTMLElement {
    const line = lines[step.lines.at(-1)!];
    const toggle =
      step.cellCount > 0 && html('span', { class: 'toggle' }, count(step.cellCount, 'cell'));
    const subject = html(
      'span',
      { class: 'subject' },
      html('span', { class: 'place', title: `${line.file}:${line.line}` }, placeText(line)),
      html('span', { class: 'name', title: subjectOf(step) }, subjectOf(step)),
      toggle,
    );
    const row = html(
      'div',
      { role: 'treeitem', 'data-key': key },
      subject,
      html('span', { class: 'number' }, timeFigure(step.delay, unit)),
      html('span', { class: 'number' }, timeFigure(step.arrival, unit)),
      html('code', { class: 'faint', title: line.text }, line.text),
      delayBar(step, path),
    );
    if (toggle) this.makeUnfoldable(row, toggle, () => cellTable(step, unit, hasLoads));
    return onActivate(row, () => this.reveal(step.lines.at(-1)!));
  }

  private makeUnfoldable(row: HTMLElement, toggle: HTMLElement, cells: () => HTMLElement): void {
    const key = row.dataset.key!;
    const unfold = (isOpen: boolean): void => {
      if (isOpen) this.unfolded.add(key);
      else this.unfolded.delete(key);
      row.ariaExpanded = String(isOpen);
      row.querySelector('table')?.remove();
      if (isOpen) row.append(cells());
    };
    toggle.addEventListener('click', (event) => {
      event.stopPropagation();
      unfold(!this.unfolded.has(key));
    });
    row.addEventListener('keydown', ({ key: pressed }) => {
      if (['ArrowLeft', 'ArrowRight'].includes(pressed)) unfold(pressed === 'ArrowRight');
    });
    unfold(this.unfolded.has(key));
  }
}

/** An edit elsewhere leaves them as they are. A path may come back to a statement. */
function keysOf(steps: readonly TimingStep[]): string[] {
  const visits = new Map<string, number>();
  return steps.map(subjectOf).map((subject) => {
    visits.set(subject, (visits.get(subject) ?? 0) + 1);
    return `${visits.get(subject)} ${subject}`;
  });
}

/** The step's stretch of the time that the path has or takes. What is past its deadline is hatched. */
function delayBar({ arrival, delay }: TimingStep, path: TimingPath): HTMLElement {
  const deadline = path.required + path.setup;
  const whole = Math.max(deadline, path.arrival, path.arrival + path.setup);
  const percent = linearScale([0, whole], [0, 100]);
  const stretch = (kind: string, from: number, to: number): HTMLElement => {
    const made = html('span', { class: kind });
    made.style.left = `${Math.max(0, percent(from))}%`;
    made.style.right = `${Math.min(100, 100 - percent(to))}%`;
    return made;
  };
  const [from, to] = [arrival - delay, arrival].sort((first, second) => first - second);
  const isLate = path.launchedBy !== undefined && path.arrival > path.required && to > deadline;
  return html(
    'span',
    {
      class: 'track',
      'aria-hidden': 'true',
      title: path.launchedBy && 'The upright line is the deadline',
    },
    stretch('span', from, to),
    isLate && stretch('span late', Math.max(from, deadline), to),
    path.launchedBy !== undefined && stretch('deadline', deadline, deadline),
  );
}

function cellTable(
  { cells, cellCount, arrival, delay }: TimingStep,
  unit: string,
  hasLoads: boolean,
): HTMLElement {
  const rowOf = (tag: 'th' | 'td', name: string, loads: string[], times: string[]): HTMLElement =>
    html(
      'tr',
      {},
      html(tag, {}, name),
      ...[...(hasLoads ? loads : []), ...times].map((text) => html(tag, { class: 'number' }, text)),
    );
  const rows = cells.map(([type, edge, time, slew, load], index) => {
    const before = index === 0 ? arrival - delay : cells[index - 1][2];
    const loads = [edge, formatNumber(load, 4), timeFigure(slew, unit)];
    return rowOf('td', type, loads, [timeFigure(time - before, unit), timeFigure(time, unit)]);
  });
  const more = cellCount - cells.length;
  return html(
    'table',
    {},
    rowOf('th', 'Cell', ['Edge', 'Load', 'Slew'], ['Delay', 'Time']),
    ...rows,
    more > 0 && html('tr', {}, html('td', { colspan: 3 }, `and ${count(more, 'more cell')}`)),
  );
}
