import { nearestShape, type SoftBlock } from '../../../engine/layout/floorplan/problem';
import { FindingError } from '../../findings/catalogue';
import type { SourceFile, Span } from '../../source';
import { Words } from '../words';
import { bookshelfWords, checkCount, readCounts } from './bookshelf-words';

export interface BookshelfNode {
  readonly name: string;
  readonly span: Span;
  width: number;
  height: number;
  /** Cells may lie over an `overlappable` terminal. */
  kind: 'movable' | 'terminal' | 'overlappable';
  /** The shapes that a soft block may have. Its width and height are one of them. */
  soft?: SoftBlock;
  /** Of its lower left corner. */
  position?: { readonly x: number; readonly y: number };
}

export interface BookshelfPin {
  readonly node: number;
  readonly drives?: boolean;
  /** From the node's centre. */
  readonly x: number;
  readonly y: number;
}

export interface BookshelfNet {
  readonly name?: string;
  readonly pins: readonly BookshelfPin[];
  weight?: number;
}

/** The files that an `.aux` lists. */
export function readAux(source: SourceFile): { name: string; span: Span }[] {
  const words = bookshelfWords(source);
  const files: { name: string; span: Span }[] = [];
  words.take();
  words.expect(':');
  while (!words.isAtEnd) files.push({ span: words.span, name: words.take() });
  return files;
}

/** A netlist in Bookshelf's files, the nodes first. Each reader throws a `FindingError` at a fault. */
export class Bookshelf {
  readonly nodes: BookshelfNode[] = [];
  readonly nets: BookshelfNet[] = [];
  private readonly nodeOfName = new Map<string, number>();

  readNodes(source: SourceFile): void {
    const words = bookshelfWords(source);
    const counts = readCounts(words, ['NUMNODES', 'NUMTERMINALS']);
    while (!words.isAtEnd) {
      const node = this.addNode(words);
      if (!words.endsLine && words.isNumber) {
        node.width = words.number('a width from 0', 0);
        node.height = words.onLine('a height').number('a height from 0', 0);
      } else if (!words.onLine('a width').is('TERMINAL')) words.expected('a width');
      if (!words.endsLine && words.skip('TERMINAL')) node.kind = 'terminal';
      else if (!words.endsLine && words.skip('TERMINAL_NI')) node.kind = 'overlappable';
      words.endLine();
    }
    checkCount(counts, 'NUMNODES', this.nodes.length, 'nodes');
  }

  /** A floorplan's: a hard block is its bounding box, and a soft one as square as it may be. */
  readBlocks(source: SourceFile): void {
    const words = bookshelfWords(source);
    const [soft, hard] = ['NUMSOFTRECTANGULARBLOCKS', 'NUMHARDRECTILINEARBLOCKS'];
    const counts = readCounts(words, [soft, hard, 'NUMTERMINALS']);
    const found = { soft: 0, hard: 0 };
    const kinds = 'softrectangular, hardrectilinear or terminal';
    while (!words.isAtEnd) {
      const node = this.addNode(words);
      if (words.onLine(kinds).skip('TERMINAL')) node.kind = 'terminal';
      else if (words.skip('SOFTRECTANGULAR')) {
        Object.assign(node, softSize(words));
        found.soft++;
      } else if (words.skip('HARDRECTILINEAR')) {
        Object.assign(node, hardSize(words));
        found.hard++;
      } else words.expected(kinds);
      words.endLine();
    }
    checkCount(counts, soft, found.soft, 'soft blocks');
    checkCount(counts, hard, found.hard, 'hard blocks');
  }

  readNets(source: SourceFile): void {
    const words = bookshelfWords(source);
    const counts = readCounts(words, ['NUMNETS', 'NUMPINS']);
    while (!words.isAtEnd) {
      if (!words.skip('NETDEGREE')) words.expected("'NetDegree'");
      words.skip(':');
      const { span } = words;
      const degree = words.onLine('a count').number('the number of pins', 0);
      const name = words.endsLine ? undefined : words.take();
      words.endLine();
      const net = name === undefined ? `Net ${this.nets.length + 1}` : `The net '${name}'`;
      const pins: BookshelfPin[] = [];
      while (!words.isAtEnd && !words.is('NETDEGREE')) pins.push(this.pin(words, net));
      if (pins.length !== degree) {
        throw new FindingError(
          'invalid',
          span,
          `${net} announces ${degree} pins, and has ${pins.length}`,
        );
      }
      this.nets.push({ name, pins });
    }
    checkCount(counts, 'NUMNETS', this.nets.length, 'nets');
  }

  /** A node that is marked as fixed becomes a terminal. */
  readPlaces(source: SourceFile): void {
    const words = bookshelfWords(source);
    readCounts(words, ['NUMNODES', 'NUMTERMINALS']);
    while (!words.isAtEnd) {
      const node = this.nodes[this.node(words, 'The placement')];
      node.position = { x: words.onLine('x').number('x'), y: words.onLine('y').number('y') };
      if (!words.endsLine && /^DIMS/i.test(words.text)) reshape(node, words);
      let isTurned = false;
      while (!words.endsLine) {
        if (!/^(?::|F?[NSEW]|\/FIXED(?:_NI)?)$/i.test(words.text)) {
          words.expected("an orientation or '/FIXED'");
        }
        const word = words.take().toUpperCase();
        if (word.startsWith('/')) node.kind = word === '/FIXED' ? fixedKind(node) : 'overlappable';
        else isTurned ||= /[EW]/.test(word);
      }
      if (isTurned && node.kind !== 'movable')
        [node.width, node.height] = [node.height, node.width];
    }
  }

  /** Only the weights of nets count. Many files weigh the nodes. */
  readWeights(source: SourceFile): void {
    const words = bookshelfWords(source);
    const netOfName = new Map(this.nets.map((net) => [net.name, net]));
    while (!words.isAtEnd) {
      const net = netOfName.get(words.take());
      if (net !== undefined) net.weight = words.onLine('a weight').number('a weight from 0', 0);
      words.skipLine();
    }
  }

  private addNode(words: Words): BookshelfNode {
    const { span, text: name } = words;
    if (this.nodeOfName.has(name)) words.refuse('invalid', `The node '${name}' is given twice`);
    words.take();
    const node: BookshelfNode = { name, span, width: 0, height: 0, kind: 'movable' };
    this.nodeOfName.set(name, this.nodes.push(node) - 1);
    return node;
  }

  private node(words: Words, user: string): number {
    const node = this.nodeOfName.get(words.text);
    if (node === undefined) {
      words.refuse('undeclared', `${user} names the unknown node '${words.text}'`);
    }
    words.take();
    return node;
  }

  private pin(words: Words, net: string): BookshelfPin {
    const node = this.node(words, net);
    const direction = !words.endsLine && /^[IOB]$/i.test(words.text) ? words.take() : 'B';
    const drives = /b/i.test(direction) ? undefined : /o/i.test(direction);
    const { width, height } = this.nodes[node];
    const hasOffset = !words.endsLine && words.skip(':') && !words.endsLine;
    const [x, y] = hasOffset ? [offset(words, width), offset(words, height)] : [0, 0];
    // After a second colon, some files give the pin's size and name.
    if (hasOffset && words.is(':')) words.skipLine();
    words.endLine();
    return { node, drives, x, y };
  }
}

const fixedKind = ({ kind }: BookshelfNode): BookshelfNode['kind'] =>
  kind === 'movable' ? 'terminal' : kind;

/** `%25` is a quarter of the node's length. */
function offset(words: Words, length: number): number {
  if (!words.onLine('an offset').text.startsWith('%')) return words.number('an offset');
  const percent = Number(words.text.slice(1));
  if (!Number.isFinite(percent)) words.expected('an offset');
  words.take();
  return (percent * length) / 100;
}

function softSize(words: Words): Pick<BookshelfNode, 'width' | 'height' | 'soft'> {
  const [area, ...ratios] = ['an area', 'an aspect ratio', 'an aspect ratio'].map((what) =>
    words.onLine(what).positive(what),
  );
  const soft = { area, leastRatio: Math.min(...ratios), mostRatio: Math.max(...ratios) };
  return { ...nearestShape(soft, 1), soft };
}

/** By `DIMS = (width, height)` a placement gives a soft block its shape. No block's area changes. */
function reshape(node: BookshelfNode, words: Words): void {
  const { span } = words;
  let text = '';
  while (!words.endsLine && !text.endsWith(')')) text += words.take();
  const [width, height] = (/^DIMS=\((.+),(.+)\)$/i.exec(text) ?? []).slice(1).map(Number);
  if (!(width > 0 && height > 0 && width * height < Infinity)) {
    throw new FindingError('syntax', span, 'Expected DIMS = (width, height), both above 0');
  }
  if (node.soft !== undefined) Object.assign(node, nearestShape(node.soft, width / height));
}

function hardSize(words: Words): { width: number; height: number } {
  const { span } = words;
  const corners = words.onLine('a count').number('the number of corners', 3);
  let text = '';
  while (!words.endsLine) text += ` ${words.take()}`;
  const numbers = text
    .split(/[\s(),]+/)
    .filter(Boolean)
    .map(Number);
  if (numbers.length !== 2 * corners || !numbers.every(Number.isFinite)) {
    throw new FindingError('syntax', span, `Expected ${corners} corners, each as (x, y)`);
  }
  const [width, height] = [0, 1].map((axis) => {
    const along = Float64Array.from(numbers.filter((_, index) => index % 2 === axis)).sort();
    return along[corners - 1] - along[0];
  });
  return { width, height };
}
