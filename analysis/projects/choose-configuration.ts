import * as path from 'node:path';
import type { Finding } from '../../language/findings/catalogue';
import { suggestNames } from '../../language/findings/nearest';
import type { SourceFile } from '../../language/source';
import { projectFileName } from '../../protocol/settings';
import { InputError } from '../errors';
import { mergePower } from '../power/settings';
import type { ProjectFileContents, Section } from '../project-file';
import { chosenTarget } from '../targets';
import { type Configuration, containsAll, emptyConfiguration, type Given } from './configuration';
import { ListReader } from './file-list';

/** A configuration with its lists read, and what is wrong in them. */
export interface Choice {
  /** The shared settings, under the configuration's own. */
  readonly section: Section;
  readonly configuration: Configuration;
  readonly faults: readonly Finding[];
  readonly lists: ReadonlySet<string>;
}

/** Makes and chooses the configurations of one `cokernel.json`, or of none. */
export class Configurations {
  constructor(
    private readonly contents: ProjectFileContents | undefined,
    private readonly root: string,
    private readonly readFile: (file: string) => SourceFile,
  ) {}

  private get all(): readonly Section[] {
    return this.contents?.configurations ?? [];
  }

  get names(): string[] {
    return this.all.flatMap(({ name }) => name ?? []);
  }

  /** Throws an `InputError` if there is none of that name. */
  named(name: string): Choice {
    const own = this.all.find((section) => section.name === name);
    if (own !== undefined) return this.make(own);
    const hint =
      this.contents === undefined
        ? `: no ${projectFileName} was found`
        : suggestNames(name, this.names);
    throw new InputError(`there is no configuration '${name}'${hint}`);
  }

  first(): Choice {
    return this.make(this.all.at(0));
  }

  /** What stands outside all configurations. */
  shared(): Choice {
    return this.make();
  }

  containing(files: readonly string[]): Choice | undefined {
    for (const own of this.all.length === 0 ? [undefined] : this.all) {
      const choice = this.make(own);
      if (containsAll(choice.configuration, files)) return choice;
    }
    return undefined;
  }

  /** The first of some lists that names a file and is sound, unless another such list holds it. */
  listNaming(file: string, lists: readonly SourceFile[]): Choice | undefined {
    const mayName = ({ text }: SourceFile): boolean =>
      text.includes(path.basename(file)) || /(?:^|\s)-[fF]\s/.test(text);
    const naming = lists
      .filter(mayName)
      .map(({ path: list }) => ({
        list,
        choice: this.make({ name: path.basename(list), lists: [{ text: list }] }),
      }))
      .filter(({ choice }) => choice.faults.length === 0)
      .filter(({ choice }) => containsAll(choice.configuration, [file]));
    const isNested = (list: string): boolean =>
      naming.some((other) => other.list !== list && other.choice.lists.has(list));
    return naming.find(({ list }) => !isNested(list))?.choice;
  }

  private make(own: Section = {}): Choice {
    const shared = this.contents?.shared ?? {};
    const configuration = { ...emptyConfiguration(), name: own.name };
    const reader = new ListReader(configuration, this.root, this.readFile);
    const texts = (givens: readonly Given[] = []): string[] => givens.map(({ text }) => text);
    configuration.includeFolders.push(...texts(own.includeFolders));
    configuration.includeFolders.push(...texts(shared.includeFolders));
    for (const { lists = [], files = [], defines = [], parameters = [], top } of [shared, own]) {
      for (const list of lists) reader.read(list);
      for (const file of files) configuration.files.push(file);
      for (const [name, text] of defines) {
        if (text === undefined) configuration.defines.delete(name);
        else configuration.defines.set(name, text);
      }
      for (const [name, value] of parameters) configuration.parameters.set(name, value);
      configuration.top = top ?? configuration.top;
    }
    const silence = [...(shared.silence ?? []), ...(own.silence ?? [])];
    const budgets = new Map([...(shared.budgets ?? []), ...(own.budgets ?? [])]);
    const dropsFabric = (own.library ?? own.target ?? own.device) !== undefined;
    const layout = { ...shared.layout, ...(dropsFabric && { fabric: undefined }), ...own.layout };
    const { faults, lists } = reader;
    // A configuration that names a library wants its cells.
    const { lut } = own.library === undefined ? { ...shared, ...own } : own;
    const cells = (own.target ?? own.device) !== undefined && {
      library: undefined,
      lut: undefined,
    };
    const { period, sdc } = (own.period ?? own.sdc) === undefined ? shared : own;
    return {
      section: {
        ...shared,
        ...own,
        silence,
        budgets,
        layout,
        power: mergePower(shared.power, own.power),
        lut,
        period,
        sdc,
        ...chosenTarget(own.layout?.fabric ? [own] : [own, shared]),
        ...cells,
      },
      configuration,
      faults,
      lists,
    };
  }
}
