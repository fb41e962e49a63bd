import type { Definition, ParsedFile } from '../language/design';
import { languageOf } from '../language/languages';
import { DesignError, InputError } from './errors';
import { nameOfFile } from './files';
import { suggestNames } from './nearest';
import type { Snapshot } from './snapshot';

export interface Top {
  readonly definition: Definition;
  /** The other modules that nothing instantiates, if the choice was ours. */
  readonly rivals: readonly Definition[];
}

/** The named module, or else the uninstantiated one with the most modules below it. */
export function chooseTop(snapshot: Snapshot, name?: string): Top {
  const { definitions } = snapshot;
  if (definitions.length === 0) throw nothingToAnalyze(snapshot);
  if (name !== undefined) return { definition: namedTop(definitions, name), rivals: [] };

  const modules = definitions.filter(({ role }) => role === 'module');
  const used = new Set(modules.flatMap((user) => user.uses.filter((use) => use !== user.name)));
  const eligible = snapshot.files.flatMap(eligibleIn);
  const roots = eligible.filter((definition) => !used.has(definition.name));
  const choices = [
    roots.filter(({ role }) => role === 'module'),
    eligible.filter(({ role }) => role === 'module').slice(0, 1),
    modules.slice(0, 1),
    roots,
  ].find((list) => list.length > 0);
  if (choices === undefined) throw nothingToAnalyze(snapshot);

  const byName = new Map(modules.map((module) => [module.name, module]));
  const [definition, ...rivals] = choices
    .map((choice) => ({ choice, size: countReached(choice, byName) }))
    .sort((first, second) => second.size - first.size)
    .map(({ choice }) => choice);
  return { definition, rivals };
}

/** In BLIF, the first model is the design. */
function eligibleIn({ source, definitions }: ParsedFile): Definition[] {
  const eligible = definitions.filter(({ role }) => role === 'module' || role === 'stub');
  if (languageOf(source.path)?.id !== 'blif') return eligible;
  const first = eligible.find(({ role }) => role === 'module');
  return first === undefined ? eligible.slice(0, 1) : [first];
}

function countReached(top: Definition, byName: ReadonlyMap<string, Definition>): number {
  const reached = new Set([top.name, ...top.uses]);
  for (const name of reached) byName.get(name)?.uses.forEach((use) => reached.add(use));
  return reached.size;
}

function namedTop(definitions: readonly Definition[], name: string): Definition {
  const named = definitions.filter((definition) => definition.name === name);
  const top = named.find(({ role }) => role === 'module') ?? named.at(0);
  if (top === undefined) {
    const names = definitions.map((definition) => definition.name);
    throw new InputError(`there is no module '${name}'${suggestNames(name, names)}`);
  }
  if (top.role !== 'module' && top.role !== 'stub') {
    throw new InputError(`the ${top.role} '${name}' cannot be the top module`);
  }
  return top;
}

function nothingToAnalyze({ files, definitions }: Snapshot): DesignError {
  const subject = files.length === 1 ? `'${nameOfFile(files[0].source.path)}'` : 'the input';
  if (files.every(({ source }) => source.text.trim() === '')) {
    return new DesignError(`${subject} is empty`);
  }
  const others = definitions.map(({ role, name }) => `the ${role} '${name}'`).join(', ');
  return new DesignError(
    `${subject} has no module to synthesize${others === '' ? '' : `, only ${others}`}`,
    files.flatMap((file) => file.findings),
  );
}
