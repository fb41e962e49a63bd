import * as path from 'node:path';
import type { Node } from 'jsonc-parser';
import { type Finding, FindingError, finding } from '../language/findings/catalogue';
import { suggestNames } from '../language/findings/nearest';
import { silenceableCodes } from '../language/findings/silencing';
import type { SourceFile } from '../language/source';
import {
  type CoveringChoice,
  coveringChoices,
  type Effort,
  effortChoices,
  type Goal,
  goalChoices,
  lutChoices,
  type MemoryChoice,
  memoryChoices,
  type PortFigures,
  type StatePolarity,
  statePolarityChoices,
  type TimingChoices,
} from '../protocol/settings';
import { PowerReader } from './activities/settings-reader';
import type { ModuleBudget } from './budgets/budget';
import { BudgetReader } from './budgets/budget-reader';
import { InputError } from './errors';
import { nameOfFile } from './files';
import type { LayoutSection } from './layout/settings';
import { LayoutReader } from './layout/settings-reader';
import type { PowerSection } from './power/settings';
import { type Given, isMacroName, plainMacroText } from './projects/configuration';
import { resolvePath } from './projects/file-list';
import { type Entry, JsonReader } from './projects/json-reader';
import { faultOfChoice } from './targets';
import { isPeriod } from './timing/settings';

/** What flags, `cokernel.json` and the editor can all set. */
export interface ProjectSettings extends TimingChoices {
  readonly library?: readonly string[];
  readonly lut?: number;
  readonly target?: string;
  readonly device?: string;
  readonly effort?: Effort;
  readonly goal?: Goal;
  readonly covering?: CoveringChoice;
  readonly seed?: number;
  readonly memories?: MemoryChoice;
  readonly statePolarity?: StatePolarity;
  readonly silence?: readonly string[];
}

/** One configuration, or what stands outside all and is shared by them. Paths are absolute. */
export interface Section extends ProjectSettings {
  readonly name?: string;
  readonly top?: Given;
  readonly files?: readonly Given[];
  readonly lists?: readonly Given[];
  readonly includeFolders?: readonly Given[];
  /** `undefined` takes back a shared macro. */
  readonly defines?: ReadonlyMap<string, string | undefined>;
  readonly parameters?: ReadonlyMap<string, Given>;
  readonly budgets?: ReadonlyMap<string, ModuleBudget>;
  readonly layout?: LayoutSection;
  readonly power?: PowerSection;
}

export interface ProjectFileContents {
  readonly shared: Section;
  readonly configurations: readonly Section[];
  /** Keys that this release does not know. They may be a later one's, so they stop nothing. */
  readonly warnings: readonly Finding[];
}

export const lutValues = 'a whole number from 2 to 8, or 0 for cells';

export const largestSeed = 2 ** 32 - 1;

export const isSeed = (value: unknown): value is number =>
  typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= largestSeed;

/** Why a code cannot be silenced, if it cannot. */
export function refusalToSilence(code: string): string | undefined {
  if (silenceableCodes.some((known) => known === code)) return undefined;
  return `'${code}' is not a finding that can be silenced${suggestNames(code, silenceableCodes)}`;
}

/** Reads `cokernel.json`. Throws an `InputError` with the place of the first fault. */
export function readProjectFile(source: SourceFile): ProjectFileContents {
  try {
    return new ProjectFileReader(source).read();
  } catch (error) {
    if (!(error instanceof FindingError)) throw error;
    throw new InputError(`cannot use the settings in '${nameOfFile(source.path)}'`, [
      error.finding,
    ]);
  }
}

class ProjectFileReader extends JsonReader {
  private readonly warnings: Finding[] = [];

  read(): ProjectFileContents {
    const root = this.root();
    const entries = root === undefined ? [] : this.entries(root);
    const named = entries.find(({ name }) => name === 'configurations');
    return {
      shared: this.section(entries.filter((entry) => entry !== named && entry.name !== '$schema')),
      configurations: (named === undefined ? [] : this.entries(named.value)).map(
        ({ name, value }) => ({ ...this.section(this.entries(value)), name }),
      ),
      warnings: this.warnings,
    };
  }

  private readonly readers: { [Key in keyof Section]: (entry: Entry) => Section[Key] } = {
    top: ({ value }) => this.text(value, "'top' is the name of a module"),
    files: (entry) => this.paths(entry, 'a file name'),
    lists: (entry) => this.paths(entry, 'a file name'),
    includeFolders: (entry) => this.paths(entry, 'the name of a folder'),
    defines: ({ value }) => new Map(this.entries(value).map((entry) => this.define(entry))),
    parameters: ({ value }) =>
      new Map(
        this.entries(value).map(({ name, key, value }) => [
          name,
          { text: this.scalar(value), span: this.at(key) },
        ]),
      ),
    library: (entry) => this.texts(entry, 'a file name').map(({ text }) => text),
    lut: ({ value }) =>
      lutChoices.includes(value.value) ? value.value : this.refuse(value, `'lut' is ${lutValues}`),
    target: ({ value }) => this.text(value, "'target' is the name of a target").text,
    device: ({ value }) => this.text(value, "'device' is the name of a part").text,
    effort: (entry) => this.choice(entry, effortChoices),
    goal: (entry) => this.choice(entry, goalChoices),
    period: ({ value }) =>
      isPeriod(value.value) ? value.value : this.refuse(value, "'period' is a number above 0"),
    sdc: ({ value }) =>
      resolvePath(path.dirname(this.source.path), this.text(value, "'sdc' is a file name").text),
    inputDelay: (entry) => this.portFigures(entry, -Infinity),
    outputDelay: (entry) => this.portFigures(entry, -Infinity),
    inputSlew: (entry) => this.portFigures(entry, 0),
    outputLoad: (entry) => this.portFigures(entry, 0),
    covering: (entry) => this.choice(entry, coveringChoices),
    memories: (entry) => this.choice(entry, memoryChoices),
    statePolarity: (entry) => this.choice(entry, statePolarityChoices),
    seed: ({ value }) =>
      isSeed(value.value)
        ? value.value
        : this.refuse(value, `'seed' is a whole number from 0 to ${largestSeed}`),
    budgets: ({ value }) => new BudgetReader(this.source).read(value),
    layout: ({ value }) => new LayoutReader(this.source).read(value),
    power: ({ value }) => new PowerReader(this.source).read(value),
    silence: (entry) =>
      this.texts(entry, 'the code of a finding').map(({ text, span }) => {
        const refusal = refusalToSilence(text);
        if (refusal !== undefined) throw new FindingError('invalid', span, refusal);
        return text;
      }),
  };

  private portFigures({ name, value }: Entry, least: number): PortFigures {
    const expected = `'${name}' is a number${least === 0 ? ' from 0' : ''}, or one for each port`;
    const figureOf = (node: Node): number =>
      Number.isFinite(node.value) && node.value >= least ? node.value : this.refuse(node, expected);
    if (value.type !== 'object') return figureOf(value);
    return Object.fromEntries(this.entries(value).map((port) => [port.name, figureOf(port.value)]));
  }

  private section(entries: readonly Entry[]): Section {
    const readers = new Map(Object.entries(this.readers));
    const values = entries.flatMap((entry) => {
      const read = readers.get(entry.name);
      if (read !== undefined) return [[entry.name, read(entry)]];
      const nearest = suggestNames(entry.name, [...readers.keys(), 'configurations']);
      const message = `The key '${entry.name}' means nothing here${nearest}`;
      this.warnings.push({
        ...finding('invalid', this.at(entry.key), message),
        severity: 'warning',
      });
      return [];
    });
    const section: Section = Object.fromEntries(values);
    const fault = faultOfChoice(section);
    if (fault === undefined) return section;
    const { value } = entries.find(({ name }) => name === fault.key)!;
    this.refuse(value, fault.message[0].toUpperCase() + fault.message.slice(1));
  }

  private define({ name, key, value }: Entry): [string, string | undefined] {
    if (!isMacroName(name)) this.refuse(key, `'${name}' is not the name of a macro`);
    if (value.type !== 'boolean') return [name, this.scalar(value)];
    return [name, value.value ? plainMacroText : undefined];
  }

  /** A number is taken as written, since it may have more digits than JSON's readers keep. */
  private scalar(node: Node): string {
    if (node.type === 'string') return node.value;
    if (node.type === 'boolean') return node.value ? '1' : '0';
    if (node.type !== 'number') this.refuse(node, 'Expected a string, a number, true or false');
    return this.source.text.slice(node.offset, node.offset + node.length);
  }

  private paths(entry: Entry, what: string): Given[] {
    const folder = path.dirname(this.source.path);
    return this.texts(entry, what).map(({ text, span }) => ({
      text: resolvePath(folder, text),
      span,
    }));
  }
}
