import { lstatSync } from 'node:fs';
import * as path from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../analysis/errors';
import { nameOfFile, writeFile } from '../analysis/files';
import { canonicalPath } from '../analysis/paths';
import {
  draftConfigurations,
  type DraftedConfiguration,
  widestOf,
} from '../analysis/projects/draft';
import { table } from '../analysis/text-table';
import { count } from '../analysis/wording';
import { type ProjectFile, projectFileName } from '../protocol/settings';
import type { Run } from './run';

/** A library of small modules has hundreds of tops, and each of them needs no configuration. */
const mostConfigurations = 20;

export function addInit(program: Command, run: Run): void {
  program
    .command('init')
    .description(`draft a ${projectFileName} with a configuration for each top module`)
    .argument('[folder]', "the project's folder", '.')
    .option('--print', 'print the draft instead of writing it')
    .action((folder: string, options: { print?: boolean }) => {
      const file = path.resolve(folder, projectFileName);
      if (!options.print) refuseToReplace(file);
      const drafts = draftConfigurations(canonicalPath('.', folder));
      if (drafts.length === 0) throw new InputError(`there is no module with ports in '${folder}'`);
      if (drafts.length > mostConfigurations) {
        const kept = `the ${mostConfigurations} that cover the most files were taken`;
        run.tell('note', `of ${count(drafts.length, 'top module')}, ${kept}`);
      }
      const named = byName(widestOf(drafts, mostConfigurations));
      const contents: ProjectFile = { configurations: Object.fromEntries(named) };
      if (options.print) return run.printJson(contents);
      refuseToReplace(file);
      writeFile(file, `${JSON.stringify(contents, undefined, 2)}\n`);
      const rows = [...named].map(([name, { files }]) => [name, count(files.length, 'file')]);
      run.print([
        `Wrote ${nameOfFile(file)} with ${count(named.size, 'configuration')}:`,
        ...table('ll', rows).map((row) => `  ${row}`),
      ]);
    });
}

function refuseToReplace(file: string): void {
  try {
    lstatSync(file);
  } catch {
    return;
  }
  throw new InputError(`'${nameOfFile(file)}' is there already; --print shows a new draft`);
}

/** Each is named after its top. */
function byName(drafts: readonly DraftedConfiguration[]): Map<string, DraftedConfiguration> {
  const named = new Map<string, DraftedConfiguration>();
  for (const draft of drafts) {
    const namesakes = drafts.filter((other) => other !== draft && other.top === draft.top);
    const wanted = namesakes.length > 0 ? nameApartFrom(namesakes, draft) : draft.top;
    let name = wanted;
    for (let number = 2; named.has(name); number++) name = `${wanted}-${number}`;
    named.set(name, draft);
  }
  return named;
}

/** Tops of one name are told apart by their folders, and within a folder by their files. */
function nameApartFrom(
  namesakes: readonly DraftedConfiguration[],
  draft: DraftedConfiguration,
): string {
  const fileOf = ({ files }: DraftedConfiguration): path.ParsedPath =>
    path.posix.parse(files.at(-1) ?? '');
  const { dir, name } = fileOf(draft);
  if (namesakes.some((other) => fileOf(other).dir === dir))
    return name.startsWith(draft.top) ? name : `${draft.top}-${name}`;
  return dir === '' ? draft.top : `${draft.top}-${path.posix.basename(dir)}`;
}
