import * as path from 'node:path';
import type { Definition } from '../../language/design';
import { languageOf } from '../../language/languages';
import type { SourceFile } from '../../language/source';
import type { Change } from '../../protocol/change';
import { UserError } from '../errors';
import { FileStore } from '../file-store';
import { isSyntax } from '../findings';
import { openFiles, reopen, type RunFlags } from '../open-files';
import { isFileList } from '../projects/file-list';
import { hierarchyOf, type Snapshot } from '../snapshot';
import { chooseTop } from '../top';
import { newModule, notCompared, type Version } from './comparison';

/**
 * The earlier version of a top module, from a file or a list of files, mapped as the present one
 * is. If there is none, the whole answer. Throws an `InputError` if the file cannot be read.
 */
export function openEarlier(file: string, present: Version, flags: RunFlags): Version | Change {
  const { name } = present.definition;
  const mappedLike = present.snapshot.project;
  const alone = openFiles([file], {
    ...flags,
    top: undefined,
    parameters: undefined,
    lists: undefined,
    mappedLike,
  });
  const place = isFileList(file) ? undefined : placeOf(alone, present);
  const own = alone.definitions.find((definition) => definition.name === name);
  const isRenamed = own === undefined && place === present.definition.span.file.path;
  try {
    if (
      place !== undefined &&
      !isRenamed &&
      (own === undefined || !isWhole(asTop(alone, name, present), flags))
    ) {
      return inPlaceOf(place, alone.files[0].source, present);
    }
    if (own !== undefined || flags.top === undefined) return asTop(alone, own?.name, present);
    const isHidden = alone.files.some(({ findings }) => findings.some(isSyntax));
    return isHidden ? notCompared('the earlier version has a syntax error') : newModule(name);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return notCompared(`in the earlier version, ${error.message}`);
  }
}

/** The lists of the present version may give macros and folders that the file needs. */
function isWhole({ snapshot, definition }: Version, { lists = [] }: RunFlags): boolean {
  const module = snapshot.elaborate(definition);
  return lists.length === 0 && hierarchyOf(module).every(({ partial }) => !partial);
}

/** The present file that the one of `alone` is a version of: it defines the same, or is so called. */
function placeOf(alone: Snapshot, { snapshot, definition }: Version): string | undefined {
  const earlier = alone.files[0].source.path;
  const names = new Set(alone.definitions.map(({ name }) => name));
  const used = hierarchyOf(snapshot.elaborate(definition)).map((module) => module.definition);
  const candidates = [...used, ...snapshot.definitions].filter(
    ({ span }) => languageOf(span.file.path) === languageOf(earlier),
  );
  const isNamesake = ({ span }: Definition): boolean =>
    path.basename(span.file.path) === path.basename(earlier) && span.file !== definition.span.file;
  return (candidates.find(({ name }) => names.has(name)) ?? candidates.find(isNamesake))?.span.file
    .path;
}

/** The present design, with one file's earlier text. */
function inPlaceOf(file: string, earlier: SourceFile, present: Version): Version {
  const store = new FileStore();
  store.open(file, earlier.text);
  const snapshot = reopen(present.snapshot, store);
  return { snapshot, definition: chooseTop(snapshot, present.definition.name).definition };
}

/** Without a name, the files' own top is taken for the module before it was renamed. */
function asTop(snapshot: Snapshot, name: string | undefined, present: Version): Version {
  const { definition } = chooseTop(snapshot, name);
  const given = [...(present.snapshot.variants.asked?.values ?? [])];
  const values = given.filter(([parameter]) => definition.parameters?.includes(parameter));
  snapshot.variants.setTop(definition, new Map(values));
  return { snapshot, definition };
}
