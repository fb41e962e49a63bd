import { count as counted } from '../../../protocol/numbers';
import { type Finding, finding, FindingError } from '../../findings/catalogue';
import { limits, pastLimit } from '../../limits';
import type { Span } from '../../source';
import { type Word, wordsOf } from '../lines';

/** Which sets the rows give: `f` the on-set, `d` the don't cares, `r` the off-set. */
export const plaTypes = ['f', 'fd', 'fr', 'fdr', 'r', 'dr'] as const;
export type PlaType = (typeof plaTypes)[number];

/** What each directive is for. */
export const directives: ReadonlyMap<string, string> = new Map([
  ['.i', 'the number of inputs'],
  ['.o', 'the number of outputs'],
  ['.ilb', 'the names of the inputs'],
  ['.ob', 'the names of the outputs'],
  ['.type', `the sets that the rows give: ${plaTypes.join(', ')}`],
  ['.p', 'the number of rows'],
  ['.e', 'the end'],
]);

const unsupported = new Map([
  ['.label', 'Multiple-valued variables'],
  ['.symbolic', 'Symbolic variables'],
  ['.symbolic-output', 'Symbolic variables'],
  ['.kiss', 'State tables'],
]);

/** An input or an output. One without a label is named by its place, and stands at the count. */
export interface Column {
  readonly name: string;
  readonly span: Span;
  readonly isLabelled: boolean;
}

interface Plane {
  readonly noun: string;
  readonly countDirective: string;
  readonly labelDirective: string;
  /** As ABC names them. */
  readonly prefix: string;
  labels: Word[];
}

/** The directives of a PLA. */
export class Header {
  type: PlaType = 'fd';
  name?: string;
  /** The line of each directive. */
  readonly lines = new Map<string, Word>();
  readonly counts = new Map<string, number>();
  readonly inputs: Plane = {
    noun: 'input',
    countDirective: '.i',
    labelDirective: '.ilb',
    prefix: 'x',
    labels: [],
  };
  readonly outputs: Plane = {
    noun: 'output',
    countDirective: '.o',
    labelDirective: '.ob',
    prefix: 'z',
    labels: [],
  };
  /** The plane whose labels were listed last, if no other directive has followed. */
  private listing?: Plane;

  /** Throws a `FindingError` at what is wrong with the directive, and warns if it is passed over. */
  read(line: Word): Finding | undefined {
    const [keyword, ...words] = wordsOf(line);
    const directive = keyword.text.toLowerCase();
    this.listing = [this.inputs, this.outputs].find((plane) => plane.labelDirective === directive);
    if (this.listing !== undefined) this.listing.labels = this.listing.labels.concat(words);
    else if (this.lines.has(directive)) this.checkRepetition(directive, line);
    else if (['.i', '.o', '.p'].includes(directive)) this.readCount(directive, line, words);
    else if (directive === '.type') this.type = typeOf(line, words);
    else if (directive === '.model' || directive === '.name') this.name = words.at(0)?.text;
    else if (directive === '.mv') this.readSizes(line, words);
    else return passOver(keyword, words);
    if (!this.lines.has(directive)) this.lines.set(directive, line);
    return undefined;
  }

  /** Takes a line as more labels if some are still missing, and tells whether it did. */
  continueLabels(line: Word): boolean {
    const plane = this.listing;
    if (plane === undefined) return false;
    if (plane.labels.length >= (this.counts.get(plane.countDirective) ?? 0)) return false;
    plane.labels = plane.labels.concat(wordsOf(line));
    return true;
  }

  endLabels(): void {
    this.listing = undefined;
  }

  /** Throws a `FindingError` if they are too large, or at `user` if one is not known yet. */
  widthsFor(user: Span): [inputs: number, outputs: number] {
    const [inputs, outputs] = [this.inputs, this.outputs].map((plane) => {
      const width = this.widthOf(plane);
      if (width !== undefined) return width;
      const message = `Expected '${plane.countDirective}' with the number of ${plane.noun}s before the rows`;
      throw new FindingError('syntax', user, message);
    });
    checkWidth(inputs + outputs, this.lines.get(inputs > outputs ? '.i' : '.o') ?? user);
    return [inputs, outputs];
  }

  /** Undefined while it is unknown. */
  private widthOf({ countDirective, labelDirective, labels }: Plane): number | undefined {
    return (
      this.counts.get(countDirective) ??
      (this.lines.has(labelDirective) ? labels.length : undefined)
    );
  }

  /** Adds to `findings` what is wrong with the labels. No default name is the same as any label. */
  columnsOf(plane: Plane, width: number, findings: Finding[]): Column[] {
    const { noun, labels, prefix } = plane;
    const list = this.lines.get(plane.labelDirective);
    const home = this.lines.get(plane.countDirective) ?? list!;
    const taken = new Set([...this.inputs.labels, ...this.outputs.labels].map(({ text }) => text));
    const own = new Set<string>();
    const columns = Array.from({ length: width }, (_, index): Column => {
      const label = labels.at(index);
      if (label !== undefined && !own.has(label.text)) {
        own.add(label.text);
        return { name: label.text, span: label, isLabelled: true };
      }
      if (label) findings.push(finding('invalid', label, `'${label.text}' is already an ${noun}`));
      let name = prefix + String(index).padStart(String(width - 1).length, '0');
      while (taken.has(name)) name += '_';
      return { name, span: home, isLabelled: false };
    });
    const mismatch = `There are ${counted(labels.length, 'name')} for ${counted(width, noun)}`;
    if (labels.length > width) findings.push(finding('invalid', labels[width], mismatch));
    if (list !== undefined && labels.length < width) {
      const message = `${mismatch}; the rest are named from '${columns[labels.length].name}' on`;
      findings.push(finding('table', list, message));
    }
    return columns;
  }

  private readCount(directive: string, line: Word, words: readonly Word[]): void {
    if (words.length !== 1 || !/^\d+$/.test(words[0].text)) {
      const message = `Expected ${directives.get(directive)} after '${directive}', as one whole number`;
      throw new FindingError('syntax', line, message);
    }
    this.counts.set(directive, Number(words[0].text));
  }

  /** `.mv 4 3 2` is another way to write `.i 3` and `.o 2`. */
  private readSizes(line: Word, words: readonly Word[]): void {
    const [variables, inputs] = words.map(({ text }) => Number(text));
    if (words.length !== 3 || variables !== inputs + 1) {
      throw new FindingError('unsupported', line, 'Multiple-valued variables are not supported');
    }
    for (const [index, directive] of ['.i', '.o'].entries()) {
      if (this.lines.has(directive)) {
        throw new FindingError('invalid', line, `'.mv' cannot be used with '${directive}'`);
      }
      this.readCount(directive, line, [words[index + 1]]);
      this.lines.set(directive, line);
    }
  }

  private checkRepetition(directive: string, line: Word): void {
    const operands = (each: Word): string =>
      wordsOf(each)
        .map(({ text }) => text)
        .join(' ');
    if (operands(line) === operands(this.lines.get(directive)!)) return;
    throw new FindingError('invalid', line, `'${directive}' was given before, with another value`);
  }
}

export function checkWidth(columns: number, span: Span): void {
  if (columns <= limits.plaColumns) return;
  throw new FindingError('limit', span, pastLimit('plaColumns', 'There are too many columns'));
}

function typeOf(line: Word, words: readonly Word[]): PlaType {
  const given = words.map(({ text }) => text.toLowerCase()).join(' ');
  const type = plaTypes.find((each) => each === given);
  if (type !== undefined) return type;
  const message = `The type of a PLA is one of ${plaTypes.join(', ')}, not '${given}'`;
  throw new FindingError(given === 'esop' ? 'unsupported' : 'syntax', line, message);
}

/** `.phase` and `.pair` guide Espresso's search, and leave the function as the rows give it. */
function passOver(keyword: Word, words: readonly Word[]): Finding | undefined {
  const directive = keyword.text.toLowerCase();
  const feature = unsupported.get(directive);
  if (feature !== undefined) {
    throw new FindingError('unsupported', keyword, `${feature} are not supported`);
  }
  if (directive === '.phase' && words.every(({ text }) => /^1+$/.test(text))) return undefined;
  const reason = ['.phase', '.pair'].includes(directive)
    ? 'only guides Espresso'
    : 'is not a directive of PLA';
  return finding('table', keyword, `'${keyword.text}' ${reason}, so it is not read`);
}
