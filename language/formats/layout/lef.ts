import { FindingError } from '../../findings/catalogue';
import type { SourceFile } from '../../source';
import { Words } from '../words';

/** In µm. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface LefMacro extends Size {
  readonly site?: string;
}

export interface LefSite extends Size {
  readonly isCore: boolean;
}

/** In LEF's units: µm, Ω for each square, pF for each µm² of area and for each µm of edge. */
export interface LefLayer {
  name: string;
  isVertical: boolean;
  /** Between its tracks, and from the origin to one of them. */
  pitch?: number;
  offset?: number;
  width?: number;
  resistance?: number;
  capacitance?: number;
  edgeCapacitance?: number;
}

/** What placement needs of some LEF files. Of two things of one name, the earlier counts. */
export interface Lef {
  unitsPerMicrometre?: number;
  readonly sites: Map<string, LefSite>;
  readonly macros: Map<string, LefMacro>;
  /** Those for routing, from the lowest up. */
  readonly layers: LefLayer[];
}

export const emptyLef = (): Lef => ({ sites: new Map(), macros: new Map(), layers: [] });

/** Adds a file's contents to `lef`. Throws a `FindingError` at the first fault. */
export function readLef(source: SourceFile, lef: Lef = emptyLef()): Lef {
  new LefReader(source, lef).read();
  return lef;
}

/** Blocks that end with their name, and those that end with their keyword. */
const NAMED_BLOCKS = ['VIA', 'VIARULE', 'NONDEFAULTRULE', 'ARRAY'];
const PLAIN_BLOCKS = ['PROPERTYDEFINITIONS', 'SPACING', 'IRDROP', 'NOISETABLE', 'CORRECTIONTABLE'];

class LefReader {
  private readonly words: Words;

  constructor(
    source: SourceFile,
    private readonly lef: Lef,
  ) {
    // Shapes are most of a file, and nothing of them is needed: each is one word.
    this.words = new Words(source, /"[^"]*"|;|RECT\s[-+\d.\s]*(?=;)|[^\s;]+/);
  }

  read(): void {
    const { words } = this;
    while (!words.isAtEnd) {
      if (words.skip('END')) return words.expect('LIBRARY');
      if (!/^[a-z]\w*$/i.test(words.text)) words.expected('a statement of LEF');
      const keyword = words.take().toUpperCase();
      if (keyword === 'MACRO') this.macro();
      else if (keyword === 'SITE') this.site();
      else if (keyword === 'LAYER') this.layer();
      else if (keyword === 'UNITS') this.units();
      else if (NAMED_BLOCKS.includes(keyword)) this.skipBlock(this.name());
      else if (PLAIN_BLOCKS.includes(keyword)) this.skipBlock(keyword);
      else if (keyword === 'BEGINEXT') this.skipPast('ENDEXT');
      else this.skipPast(';');
    }
  }

  private units(): void {
    const { words } = this;
    this.statements('UNITS', () => {
      if (!words.skip('DATABASE')) return;
      words.expect('MICRONS');
      const units = words.positive('the units in a µm');
      this.lef.unitsPerMicrometre ??= units;
    });
  }

  private site(): void {
    const { words, lef } = this;
    const { span } = words;
    const name = this.name();
    let size: Size | undefined;
    let isCore = true;
    this.statements(name, () => {
      if (words.skip('SIZE')) size = this.size();
      else if (words.skip('CLASS')) isCore = words.is('CORE');
    });
    if (size === undefined)
      throw new FindingError('invalid', span, `The site '${name}' has no SIZE`);
    if (!lef.sites.has(name)) lef.sites.set(name, { ...size, isCore });
  }

  private layer(): void {
    const { words, lef } = this;
    const layer: LefLayer = { name: this.name(), isVertical: false };
    const figure = (): number => words.number('a number from 0', 0);
    let isRouting = false;
    const forXAndY = (): number[] => [figure(), ...(words.isNumber ? [figure()] : [])];
    let pitches: number[] = [];
    let offsets: number[] = [];
    let isInTable = false;
    this.statements(layer.name, () => {
      // A table of current densities has a WIDTH of its own, which its entries follow.
      if (words.skip('ACCURRENTDENSITY') || words.skip('DCCURRENTDENSITY')) {
        words.take();
        isInTable = !words.isNumber;
      } else if (isInTable) isInTable = !words.is('TABLEENTRIES');
      else if (words.skip('TYPE')) isRouting = words.is('ROUTING');
      else if (words.skip('DIRECTION')) layer.isVertical = words.is('VERTICAL');
      else if (words.skip('PITCH')) pitches = forXAndY();
      else if (words.skip('OFFSET')) offsets = forXAndY();
      else if (words.skip('WIDTH')) layer.width ??= figure();
      else if (words.skip('EDGECAPACITANCE')) layer.edgeCapacitance = figure();
      else if (words.skip('RESISTANCE') && words.skip('RPERSQ')) {
        if (!words.is('PWL')) layer.resistance = figure();
      } else if (words.skip('CAPACITANCE') && words.skip('CPERSQDIST') && !words.is('PWL')) {
        layer.capacitance = figure();
      }
    });
    [layer.pitch, layer.offset] = [pitches, offsets].map((both) =>
      both.at(layer.isVertical ? 0 : -1),
    );
    if (isRouting && !lef.layers.some(({ name }) => name === layer.name)) lef.layers.push(layer);
  }

  private macro(): void {
    const { words, lef } = this;
    const { span } = words;
    const name = this.name();
    let size: Size | undefined;
    let site: string | undefined;
    while (!words.skip('END')) {
      if (words.is('MACRO')) words.expected(`'END ${name}'`);
      if (words.skip('PIN')) this.pin();
      else if (words.skip('OBS') || words.skip('DENSITY')) this.statements(undefined);
      else if (words.skip('TIMING')) this.skipBlock('TIMING');
      else {
        if (words.skip('SIZE')) size = this.size();
        else if (words.skip('SITE')) site ??= this.name();
        this.skipPast(';');
      }
    }
    this.endName(name);
    if (size === undefined)
      throw new FindingError('invalid', span, `The macro '${name}' has no SIZE`);
    if (!lef.macros.has(name)) lef.macros.set(name, { ...size, site });
  }

  private pin(): void {
    const { words } = this;
    const name = this.name();
    while (!words.skip('END')) {
      if (words.skip('PORT')) this.statements(undefined);
      else this.skipPast(';');
    }
    this.endName(name);
  }

  private size(): Size {
    const width = this.words.positive('a width');
    this.words.expect('BY');
    const height = this.words.positive('a height');
    if (!this.words.is(';')) this.words.expected("';'");
    return { width, height };
  }

  /** `read` takes what it wants from the start of each statement, up to the `END` of a block. */
  private statements(name: string | undefined, read?: () => void): void {
    while (!this.words.skip('END')) {
      read?.();
      this.skipPast(';');
    }
    if (name !== undefined) this.endName(name);
  }

  private name(): string {
    if (this.words.isAtEnd || this.words.is(';')) this.words.expected('a name');
    return this.words.take();
  }

  private endName(name: string): void {
    if (!this.words.skip(name.toUpperCase())) this.words.expected(`'${name}' after END`);
  }

  private skipBlock(name: string): void {
    do this.skipPast('END', `END ${name}`);
    while (!this.words.skip(name.toUpperCase()));
  }

  private skipPast(keyword: string, awaited: string = keyword): void {
    const { words } = this;
    while (!words.skip(keyword)) if (words.take() === '') words.expected(`'${awaited}'`);
  }
}
