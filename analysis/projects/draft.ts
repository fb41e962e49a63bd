import * as path from 'node:path';
import type { Definition, ParsedFile } from '../../language/design';
import { textOf } from '../../language/source';
import { isParsedVerilog } from '../../language/verilog/language';
import type { ProjectConfiguration } from '../../protocol/settings';
import { FileStore } from '../file-store';
import { pathInProject } from '../project';
import { definitionIn } from '../snapshot';
import { isTestbench } from '../top';
import { Finder } from './finder';
import { scanDefinitions } from './scans';
import { Search } from './search';

/** A folder or a file that is named for testing: `dv/`, `sim/`, `alu_tb.v`, `testbench.v`. */
const TESTING =
  /(?:^|\/)(?:tests?|sim|simulation|bench|dv|verif|verification|formal|sva)\/|(?:^|[/_])(?:tb|testbench(?:es)?)(?:[/_.]|\d)/i;

export interface DraftedConfiguration extends ProjectConfiguration {
  readonly top: string;
  readonly files: readonly string[];
}

/** A configuration for each module under a folder that no other design instantiates, largest first. */
export function draftConfigurations(root: string): DraftedConfiguration[] {
  return new Drafter(root).draft();
}

/** At most `most`, each the one that adds the most files to those before it. */
export function widestOf(
  drafts: readonly DraftedConfiguration[],
  most: number,
): DraftedConfiguration[] {
  const chosen = new Set<DraftedConfiguration>();
  const covered = new Set<string>();
  const gainOf = ({ files }: DraftedConfiguration): number =>
    files.filter((file) => !covered.has(file)).length;
  while (chosen.size < Math.min(most, drafts.length)) {
    const best = drafts
      .filter((draft) => !chosen.has(draft))
      .reduce((first, second) => (gainOf(second) > gainOf(first) ? second : first));
    chosen.add(best);
    for (const file of best.files) covered.add(file);
  }
  return drafts.filter((draft) => chosen.has(draft));
}

class Drafter {
  private readonly store = new FileStore();
  private readonly search: Search;
  private readonly finder: Finder;
  private readonly needs = new Map<Definition, Definition[]>();
  private readonly fileOf = new Map<Definition, ParsedFile>();

  constructor(private readonly root: string) {
    this.search = new Search(this.store, [root]);
    this.finder = new Finder(this.store, { root }, this.search);
  }

  draft(): DraftedConfiguration[] {
    const all = this.search.designsAround().sort();
    const designs = this.modulesIn(all.filter((file) => !TESTING.test(this.nameOf(file))));
    const modules = designs.length > 0 ? designs : this.modulesIn(all);
    const used = new Set(
      modules.flatMap((user) => this.needsOf(user).filter((needed) => needed !== user)),
    );
    return modules
      .filter((module) => !used.has(module))
      .map((top) => this.configurationOf(top))
      .sort((first, second) => second.files.length - first.files.length);
  }

  private nameOf(file: string): string {
    return pathInProject({ root: this.root }, file);
  }

  private modulesIn(files: readonly string[]): Definition[] {
    return files.flatMap((file) => {
      const source = this.store.find(file);
      if (source === undefined || scanDefinitions(source.text).size === 0) return [];
      const parsed = this.finder.parse(source);
      for (const definition of parsed.definitions) this.fileOf.set(definition, parsed);
      return parsed.definitions.filter(
        (each) => each.role === 'module' && each.span.file === source && !isTestbench(each),
      );
    });
  }

  /** The modules, packages and interfaces that a definition names. */
  private needsOf(user: Definition): Definition[] {
    const known = this.needs.get(user);
    if (known !== undefined) return known;
    const file = this.fileOf.get(user)!;
    const find = (name: string): Definition[] => {
      const home = this.finder.findDefiningFile(name, file.source);
      const definition = home && definitionIn(home, name);
      if (definition !== undefined) this.fileOf.set(definition, home!);
      return definition === undefined ? [] : [definition];
    };
    const scopes = [...scopeNamesIn(file)]
      .flatMap(find)
      .filter(({ role }) => role === 'package' || role === 'interface');
    const needs = [...scopes, ...user.uses.flatMap(find)];
    this.needs.set(user, needs);
    return needs;
  }

  /** Files of macros first, then packages and interfaces, then modules; each after what it needs. */
  private configurationOf(top: Definition): DraftedConfiguration {
    const ordered: Definition[] = [];
    const met = new Set<Definition>();
    const visit = (definition: Definition): void => {
      if (met.has(definition) || definition.role === 'testbench') return;
      met.add(definition);
      this.needsOf(definition).forEach(visit);
      ordered.push(definition);
    };
    visit(top);
    const rank = ({ role }: Definition): number => -['interface', 'package'].indexOf(role);
    const parsed = ordered
      .sort((first, second) => rank(first) - rank(second))
      .map((definition) => this.fileOf.get(definition)!);
    const files = [...parsed.flatMap(lendersTo), ...parsed.map(({ source }) => source.path)];
    const folders = parsed.flatMap(includeFoldersOf);
    const namesOf = (paths: readonly string[]): string[] =>
      [...new Set(paths)].map((each) => this.nameOf(each) || '.');
    return {
      top: top.name,
      files: namesOf(files.filter((file) => this.store.languageOf(file) !== undefined)),
      ...(folders.length > 0 && { includeFolders: namesOf(folders) }),
    };
  }
}

/** The names that stand where a package or an interface can: `name::`, or `name bus` and `name.port bus`. */
function scopeNamesIn(file: ParsedFile): Set<string> {
  const tokens = isParsedVerilog(file) ? file.syntax.tokens : [];
  const isName = (index: number): boolean => /ID|NAME/.test(tokens[index]?.kind ?? '');
  const starts = tokens.filter((_, index) => {
    const next = tokens[index + 1]?.image;
    const isPort = isName(index + 1) || (next === '.' && isName(index + 2) && isName(index + 3));
    return isName(index) && (next === '::' || isPort);
  });
  return new Set(starts.map(({ image }) => image));
}

/** The files whose macros it expands without including them. */
function lendersTo(file: ParsedFile): string[] {
  if (!isParsedVerilog(file)) return [];
  const { macroUses, includes } = file.syntax;
  const own = new Set([file.source, ...includes.map((included) => included.file)]);
  return macroUses.flatMap(({ macro }) =>
    macro?.span === undefined || own.has(macro.span.file) ? [] : macro.span.file.path,
  );
}

/** Where its includes were found, if not beside the files that name them. */
function includeFoldersOf(file: ParsedFile): string[] {
  return (isParsedVerilog(file) ? file.syntax.includes : []).flatMap(({ span, file: included }) => {
    const name = /["<](.*)[">]/.exec(textOf(span))?.[1] ?? path.basename(included.path);
    if (path.resolve(path.dirname(span.file.path), name) === included.path) return [];
    const depth = path.normalize(name).split(/[\\/]/).length;
    const folder = path.resolve(included.path, ...new Array<string>(depth).fill('..'));
    return path.resolve(folder, name) === included.path ? folder : [];
  });
}
