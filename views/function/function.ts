import './function.css';
import { count } from '../../protocol/numbers';
import type { Place } from '../../protocol/report';
import type { FunctionData } from '../../protocol/views/function';
import type { Cursor } from '../../protocol/views/sources';
import { html, menu } from '../elements';
import { keepingFocus } from '../roving';
import { isEchoOf, placesAt, placeText } from '../sources';
import type { CreateView, Host, View } from '../view';
import { sheetOf, titleOf } from './sheet';

/** The sheet's padding and a scroll bar, in pixels. */
const MARGINS = 40;

export const createFunctionView: CreateView<FunctionData> = (root, host) =>
  new FunctionView(root, host);

class FunctionView implements View<FunctionData> {
  private readonly chooser = html('select', { 'aria-label': 'Function' });
  private readonly choice = html('label', { class: 'choice' }, 'Function', this.chooser);
  private readonly status = html('span', { class: 'faint', role: 'status' });
  private readonly content = html('div', { class: 'content' });
  private data?: FunctionData;
  private isCoverOnly = false;
  private drawnWidth = 0;
  /** A report tells the same cursor again when its tab is chosen, which must not undo a choice. */
  private cursor?: Cursor;
  private revealed?: Place;

  constructor(
    root: HTMLElement,
    private readonly host: Host,
  ) {
    this.chooser.addEventListener('change', () => this.choose(this.chooser.selectedIndex));
    const primes = menu('Primes', { all: 'all', cover: 'of the cover' }, (value) => {
      this.isCoverOnly = value === 'cover';
      this.draw();
    });
    root.append(html('div', { class: 'toolbar' }, this.choice, primes, this.status), this.content);
    new ResizeObserver(() => {
      if (![0, this.drawnWidth].includes(this.content.offsetWidth)) this.draw();
    }).observe(root);
  }

  show(data: FunctionData): void {
    const { chooser, data: last } = this;
    const { functions, subject, initial } = data;
    const isSame =
      last !== undefined &&
      last.subject === subject &&
      last.initial === initial &&
      last.functions.length === functions.length;
    const chosen = isSame ? chooser.selectedIndex : initial;
    this.data = data;
    chooser.replaceChildren(
      ...functions.map((each) => html('option', {}, `${titleOf(each)} · ${placeText(each.place)}`)),
    );
    this.choice.hidden = functions.length === 1;
    if (!isSame) this.content.scrollTop = 0;
    this.choose(chosen);
  }

  /** In the editor the server picks, so this is for a report. */
  follow(cursor: Cursor): void {
    const { data } = this;
    if (data === undefined || data.subject !== undefined || cursor === this.cursor) return;
    this.cursor = cursor;
    if (isEchoOf(cursor, this.revealed)) return;
    this.revealed = undefined;
    const found = functionAt(data, cursor);
    if (found === undefined) this.tell(`No function of line ${cursor.line} is listed.`);
    else this.choose(found);
  }

  private choose(index: number): void {
    this.chooser.selectedIndex = index;
    this.tell('');
    this.draw();
  }

  private tell(news: string): void {
    const { omitted, functions, subject } = this.data!;
    const hasChoice = subject !== undefined && functions.length > 1;
    this.status.textContent = [
      hasChoice ? `One of ${functions.length} for ${subject}.` : '',
      omitted > 0 ? `${count(omitted, 'more function')} not listed.` : '',
      news,
    ].join(' ');
  }

  private draw(): void {
    const shown = this.data?.functions[this.chooser.selectedIndex];
    if (shown === undefined) return;
    const sheet = sheetOf(shown, {
      isCoverOnly: this.isCoverOnly,
      host: { reveal: (place) => this.reveal(place) },
      width: this.content.offsetWidth - MARGINS,
    });
    this.drawnWidth = this.content.offsetWidth;
    keepingFocus(this.content, () => this.content.replaceChildren(sheet));
  }

  private reveal(place: Place): void {
    this.revealed = place;
    this.host.reveal(place);
  }
}

/** A statement's own expression comes first, then a next state, then the parts of an expression. */
function functionAt({ functions }: FunctionData, cursor: Cursor): number | undefined {
  const homes = functions.flatMap(({ kind, homes }, index) =>
    homes.map((place, order) => {
      const rank = kind === 'nextState' ? 1 : kind === 'part' || order > 0 ? 2 : 0;
      return { place, index, rank };
    }),
  );
  const places = homes.map(({ place }) => place);
  const found = placesAt(places, cursor).map((home) => homes[home]);
  return found.sort((first, second) => first.rank - second.rank).at(0)?.index;
}
