import * as path from 'node:path';
import { genericLibrary } from '../engine/library/generic';
import type { Library } from '../engine/library/library';
import type { SourceFile, Span } from '../language/source';
import type { Place } from '../protocol/report';
import { defaultSettings, projectFileName } from '../protocol/settings';
import { Dependencies } from './dependencies';
import { InputError } from './errors';
import type { FileStore } from './file-store';
import { stampOf } from './files';
import { loadLibrary } from './libraries';
import { type ProjectSettings, readProjectFile } from './project-file';

/** All that figures depend on, apart from the design's text. */
export interface Project {
  /** The folder of `cokernel.json`, or without one the folder that the work was started in. */
  readonly root: string;
  readonly library: Library;
  readonly seed: number;
  /** Why the settings cannot be used. Findings can still be had, and figures cannot. */
  readonly fault?: InputError;
}

export interface ProjectSources {
  /** The working directory or workspace folder; `flags` and `editor` name files relative to it. */
  readonly folder: string;
  /** These win over `cokernel.json`, which wins over `editor`. */
  readonly flags?: ProjectSettings;
  readonly editor?: ProjectSettings;
}

/** The project of a design file. `read` comes to know the files that it was made from. */
export function loadProject(
  store: FileStore,
  file: string,
  { folder, flags, editor }: ProjectSources,
  read: Dependencies = new Dependencies(),
): Project {
  const readFile = (name: string): SourceFile =>
    read.track(name, () => store.find(name)) ?? store.read(name);
  const projectFile = read.track(
    projectFileName,
    () => findProjectFile(path.dirname(path.resolve(folder, file))) ?? findProjectFile(folder),
  );
  const root = projectFile === undefined ? folder : path.dirname(projectFile);
  try {
    const own = projectFile === undefined ? {} : readProjectFile(readFile(projectFile));
    const library =
      flags?.library === undefined && own.library !== undefined
        ? loadLibrary(own.library, root, readFile)
        : loadLibrary(flags?.library ?? editor?.library ?? [], folder, readFile);
    return { root, library, seed: flags?.seed ?? own.seed ?? editor?.seed ?? defaultSettings.seed };
  } catch (fault) {
    if (!(fault instanceof InputError)) throw fault;
    return { root, library: genericLibrary, seed: defaultSettings.seed, fault };
  }
}

function findProjectFile(start: string): string | undefined {
  for (let folder = start; ; folder = path.dirname(folder)) {
    const file = path.join(folder, projectFileName);
    if (stampOf(file) !== undefined) return file;
    if (folder === path.dirname(folder)) return undefined;
  }
}

export function pathInProject({ root }: Project, file: string): string {
  return path.isAbsolute(file) ? path.relative(root, file).split(path.sep).join('/') : file;
}

/** Turns spans into places in a project. */
export function placesIn(project: Project): (span: Span) => Place {
  const names = new Map<SourceFile, string>();
  return ({ file, start, end }) => {
    let name = names.get(file);
    if (name === undefined) names.set(file, (name = pathInProject(project, file.path)));
    const last = file.positionAt(end);
    return { file: name, ...file.positionAt(start), endLine: last.line, endColumn: last.column };
  };
}
