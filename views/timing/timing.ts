import './timing.css';
import { count } from '../../protocol/numbers';
import type { Cursor } from '../../protocol/views/sources';
import type { Endpoint, SlackBar, TimingData, TimingGroup } from '../../protocol/views/timing';
import { button, html } from '../elements';
import { placesAt } from '../sources';
import type { CreateView, Host, View } from '../view';
import { Histogram } from './histogram';
import { PathList } from './path-list';
import { Steps } from './steps';
import { barText, summaryOf, verdictOn } from './wording';

export const createTimingView: CreateView<TimingData> = (root, host) => new TimingView(root, host);

/** A histogram chooses some paths, and the list of those chooses the path whose steps are shown. */
class TimingView implements View<TimingData> {
  private data!: TimingData;
  private here: ReadonlySet<number> = new Set();
  /** The reader's choices, in terms that outlast an edit. */
  private choices: { clock?: string; slack?: number; signal?: string } = {};

  private readonly clocks = html('select');
  private readonly clockMenu = html('label', {}, 'Clock', this.clocks);
  private readonly summary = html('span', { class: 'summary' });
  private readonly advice = html('span', { class: 'faint' });
  private readonly listTitle = html('h2');
  private readonly back = button('Show the worst', () => this.chooseBar());
  private readonly listNote = html('p', { class: 'faint' });
  private readonly legend = html('p', { class: 'faint legend' }, 'passes through the cursor');
  private readonly pathTitle = html('h2');
  private readonly verdict = html('p', { class: 'faint' });
  private readonly columns = html('div', { class: 'columns faint' });
  private readonly reveal = (line: number): void => this.host.reveal(this.data.lines[line]);
  private readonly histogram = new Histogram((bar) => this.chooseBar(bar));
  private readonly list = new PathList((endpoint) => this.choosePath(endpoint), this.reveal);
  private readonly steps = new Steps(this.reveal);

  constructor(
    root: HTMLElement,
    private readonly host: Host,
  ) {
    this.clocks.addEventListener('change', () => {
      this.choices = { clock: this.clocks.value };
      this.draw();
    });
    const overview = html(
      'section',
      { class: 'overview' },
      this.histogram.root,
      html('div', { class: 'heading' }, this.listTitle, this.back),
      this.list.root,
      html('div', { class: 'notes' }, this.listNote, this.legend),
    );
    const path = html('section', { class: 'path' }, this.pathTitle, this.verdict);
    path.append(this.columns, this.steps.root);
    root.append(
      html('div', { class: 'toolbar' }, this.clockMenu, this.summary, this.advice),
      html('div', { class: 'content' }, overview, path),
    );
  }

  show(data: TimingData): void {
    this.data = data;
    this.here = new Set();
    const clocks = data.groups.flatMap(({ clock }) => clock ?? []);
    this.clocks.replaceChildren(...clocks.map((value) => html('option', { value }, value)));
    this.clockMenu.hidden = clocks.length < 2;
    const titles = [`Step (times in ${data.unit})`, 'Delay', 'Time'];
    this.columns.replaceChildren(...titles.map((title) => html('span', {}, title)));
    this.draw();
  }

  follow(cursor: Cursor): void {
    this.here = new Set(placesAt(this.data.lines, cursor));
    this.mark();
  }

  private get group(): TimingGroup {
    const { groups } = this.data;
    return groups.find(({ clock }) => clock === this.choices.clock) ?? groups[0];
  }

  private chooseBar(bar?: SlackBar): void {
    const wasOnButton = document.activeElement === this.back;
    this.choices = { clock: this.choices.clock, slack: bar && (bar.from + bar.to) / 2 };
    this.draw();
    this.list.root.scrollTop = 0;
    if (wasOnButton) this.list.root.querySelector<HTMLElement>('[tabindex="0"]')?.focus();
  }

  private choosePath(endpoint: Endpoint): void {
    this.choices.signal = endpoint.signal;
    this.drawPath(endpoint);
  }

  private draw(): void {
    const { group, choices } = this;
    const { unit } = this.data;
    const { slack = NaN } = choices;
    const bar = group.bars.find(({ from, to, count }) => count > 0 && from <= slack && slack < to);
    const endpoints = (bar ?? group).worst;
    this.clocks.value = group.clock ?? '';
    this.summary.textContent = summaryOf(group, unit);
    this.advice.textContent = group.clock === null ? adviceWithoutClock(unit) : '';
    this.histogram.show(group.bars, unit, bar);
    this.listTitle.textContent = bar
      ? barText(bar, unit)
      : 'The worst path to each signal, with its slack';
    this.back.hidden = bar === undefined;
    this.listNote.textContent = noteOnTheRest(group, bar);
    this.list.show(endpoints, group.paths, unit);
    this.drawPath(endpoints.find(({ signal }) => signal === choices.signal) ?? endpoints[0]);
  }

  private drawPath(endpoint: Endpoint): void {
    const { lines, unit, hasLoads } = this.data;
    const path = endpoint.path === undefined ? undefined : this.group.paths[endpoint.path];
    this.list.select(endpoint);
    this.pathTitle.textContent = path ? `From ${path.from} to ${path.to}` : `To ${endpoint.name}`;
    this.verdict.textContent = path ? verdictOn(path, unit) : NOT_TRACED;
    this.columns.hidden = path === undefined;
    if (path === undefined) this.steps.clear();
    else this.steps.show({ path, lines, unit, hasLoads });
    this.mark();
  }

  private mark(): void {
    this.steps.mark(this.here);
    this.legend.classList.toggle('unused', !this.list.mark(this.here));
  }
}

const NOT_TRACED =
  'In a design of this size, only the worst paths of each bar are traced. Click the endpoint, or press Enter on it, to see its line.';

const adviceWithoutClock = (unit: string): string =>
  unit === 'levels'
    ? 'Slack is against the longest path.'
    : 'Slack is against the longest path, until a clock period is given.';

function noteOnTheRest(group: TimingGroup, bar: SlackBar | undefined): string {
  const rest = bar
    ? bar.worst.reduce((left, { bits }) => left - bits, bar.count)
    : group.signals - group.worst.length;
  if (rest === 0) return '';
  return bar
    ? `and ${count(rest, 'more endpoint')}`
    : `and ${count(rest, 'more signal')}: choose a bar`;
}
