import { count } from '../../protocol/numbers';
import type { Endpoint, TimingPath } from '../../protocol/views/timing';
import { html, onActivate } from '../elements';
import { refill, roveIn } from '../roving';
import { timeFigure, timeText } from './wording';

/** The worst path to each of some signals. One is chosen. */
export class PathList {
  readonly root = html('div', { class: 'paths', role: 'listbox', 'aria-label': 'Paths' });
  private rows: { row: HTMLElement; endpoint: Endpoint; lines: readonly number[] }[] = [];

  constructor(
    private readonly choose: (endpoint: Endpoint) => void,
    private readonly reveal: (line: number) => void,
  ) {
    roveIn(this.root, 'ArrowUp', 'ArrowDown', (item) =>
      choose(this.rows.find(({ row }) => row === item)!.endpoint),
    );
  }

  show(endpoints: readonly Endpoint[], paths: readonly TimingPath[], unit: string): void {
    this.rows = endpoints.map((endpoint) => {
      const path = endpoint.path === undefined ? undefined : paths[endpoint.path];
      const lines = path?.steps.flatMap((step) => step.lines) ?? [endpoint.line];
      const row = onActivate(rowOf(endpoint, path, unit), () => {
        this.choose(endpoint);
        if (path === undefined) this.reveal(endpoint.line);
      });
      return { row, endpoint, lines };
    });
    refill(
      this.root,
      this.rows.map(({ row }) => row),
    );
  }

  select(chosen: Endpoint): void {
    for (const { row, endpoint } of this.rows) {
      row.ariaSelected = String(endpoint === chosen);
      row.tabIndex = endpoint === chosen ? 0 : -1;
    }
  }

  /** Marks the paths through some lines, and says whether there are any. */
  mark(here: ReadonlySet<number>): boolean {
    for (const { row, lines } of this.rows) {
      row.ariaCurrent = String(lines.some((line) => here.has(line)));
    }
    return this.rows.some(({ row }) => row.ariaCurrent === 'true');
  }
}

function rowOf(endpoint: Endpoint, path: TimingPath | undefined, unit: string): HTMLElement {
  const { name, signal, bits, slack } = endpoint;
  const others = bits > 1 && `worst of ${count(bits, 'bit')}`;
  const details = [others, path && `from ${path.from}`].filter(Boolean).join(', ');
  const figure = unit === 'levels' ? timeText(slack, unit) : `${timeFigure(slack, unit)} ${unit}`;
  return html(
    'div',
    { role: 'option', 'data-key': signal, class: slack < 0 && 'late' },
    html('span', { class: 'number slack' }, figure),
    slack < 0 && html('span', { class: 'badge' }, 'late'),
    html('code', { title: name }, name),
    html('span', { class: 'faint details', title: details }, details),
  );
}
