import type { Place } from '../../protocol/report';
import type { PageFile } from '../../protocol/views/page';
import type { Cursor } from '../../protocol/views/sources';
import { html } from '../elements';

/** As in page.css. */
const LINE_PIXELS = 18;
const LINES_BEYOND_THE_EDGE = 20;

/** The design's files, one at a time, with a cursor. Only the lines in sight are in the page. */
export class SourcePane {
  readonly root: HTMLElement;
  private readonly chooser = html('select', { 'aria-label': 'File' });
  private readonly lines = html('div', { class: 'lines' });
  private readonly scroller = html(
    'div',
    { class: 'content', role: 'listbox', tabindex: 0, 'aria-label': 'Source' },
    this.lines,
  );
  private file: PageFile;
  /** The selected lines. */
  private first = 0;
  private last = 0;

  constructor(
    private readonly files: readonly PageFile[],
    private readonly onMove: (cursor: Cursor) => void,
  ) {
    const { chooser, scroller } = this;
    this.file = files[0];
    chooser.append(...files.map(({ name }) => html('option', { value: name }, name)));
    chooser.addEventListener('change', () => this.open(files[chooser.selectedIndex]));
    scroller.addEventListener('scroll', () => this.draw());
    scroller.addEventListener('keydown', (event) => this.step(event));
    scroller.addEventListener('click', ({ clientY }) =>
      this.moveTo(Math.ceil((clientY - this.lines.getBoundingClientRect().top) / LINE_PIXELS)),
    );
    window.addEventListener('resize', () => this.draw());
    const legend = html('span', { class: 'faint' }, 'Cells by line. Click a line to follow it.');
    const toolbar = html('div', { class: 'toolbar' }, chooser, legend);
    this.root = html('section', { class: 'view source' }, toolbar, scroller);
  }

  reveal({ file, line, column, endLine }: Place): void {
    const wanted = this.files.find(({ name }) => name === file);
    if (wanted === undefined) return;
    if (wanted !== this.file) this.open(wanted);
    this.select(line, endLine, this.scroller.clientHeight / 3);
    this.onMove({ file, line, column, isRevealed: true });
  }

  /** Scrolls past a long preface, such as a licence. */
  startAt(line: number): void {
    const top = (line - 1) * LINE_PIXELS;
    this.draw();
    if (top > this.scroller.clientHeight / 2) this.scroller.scrollTop = top;
  }

  private draw(): void {
    const { lines, scroller, file } = this;
    lines.style.height = `${file.lines.length * LINE_PIXELS}px`;
    const start = Math.max(0, Math.floor(scroller.scrollTop / LINE_PIXELS) - LINES_BEYOND_THE_EDGE);
    const count = Math.ceil(scroller.clientHeight / LINE_PIXELS) + 2 * LINES_BEYOND_THE_EDGE;
    const texts = file.lines.slice(start, start + count);
    lines.style.paddingTop = `${start * LINE_PIXELS}px`;
    lines.replaceChildren(...texts.map((text, index) => this.rowOf(start + index + 1, text)));
  }

  private rowOf(line: number, text: string): HTMLElement {
    const isSelected = this.first <= line && line <= this.last;
    return html(
      'div',
      { role: 'option', id: `line-${line}`, 'aria-selected': String(isSelected) },
      html('span', { class: 'number cells' }, this.file.cells[line]?.toLocaleString('en') ?? ''),
      html('span', { class: 'number faint' }, String(line)),
      html('code', {}, text),
    );
  }

  private open(file: PageFile): void {
    this.file = file;
    this.chooser.value = file.name;
    this.first = this.last = this.scroller.scrollTop = 0;
    this.scroller.removeAttribute('aria-activedescendant');
    this.draw();
  }

  private step(event: KeyboardEvent): void {
    const page = Math.floor(this.scroller.clientHeight / LINE_PIXELS);
    const all = this.file.lines.length;
    const steps = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page };
    const step = { ...steps, Home: -all, End: all }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    this.moveTo(this.first + step);
  }

  private moveTo(wanted: number): void {
    const { name, lines } = this.file;
    const line = Math.max(1, Math.min(lines.length, wanted));
    this.select(line, line, 0);
    this.onMove({ file: name, line, column: Math.max(0, lines[line - 1].search(/\S/)) + 1 });
  }

  /** A line out of sight is brought `margin` pixels in from the nearer edge. */
  private select(first: number, last: number, margin: number): void {
    const { scroller } = this;
    [this.first, this.last] = [first, last];
    const top = (first - 1) * LINE_PIXELS;
    const beyond = top + LINE_PIXELS - scroller.clientHeight;
    if (top < scroller.scrollTop) scroller.scrollTop = top - margin;
    else if (beyond > scroller.scrollTop) scroller.scrollTop = beyond + margin;
    scroller.setAttribute('aria-activedescendant', `line-${first}`);
    this.draw();
  }
}
