import * as path from 'node:path';
import type { Library } from '../engine/library/library';
import type { Finding } from '../language/findings/catalogue';
import type { SourceFile, Span } from '../language/source';
import type { Place } from '../protocol/report';
import type {
  CoveringChoice,
  Effort,
  Goal,
  MemoryChoice,
  StatePolarity,
} from '../protocol/settings';
import type { Budgets } from './budgets/budget';
import type { InputError } from './errors';
import type { ChosenFabric } from './fabrics/settings';
import type { LayoutSettings } from './layout/settings';
import type { PowerSettings } from './power/settings';
import type { Configuration } from './projects/configuration';
import type { TimingSettings } from './timing/settings';

/** All that figures depend on, apart from the design's text. */
export interface Project {
  /** The folder of `cokernel.json`, or without one the folder that the work was started in. */
  readonly root: string;
  readonly library: Library;
  /** The `cokernel.json` that names the library or the target, if one does. */
  readonly libraryChosenIn?: string;
  /** Why the chosen library cannot be used, where `library` is the last good one instead. */
  readonly libraryFault?: InputError;
  readonly effort: Effort;
  readonly goal: Goal;
  readonly covering?: CoveringChoice;
  /** The design is a netlist, whose own gates or LUTs are the cells. */
  readonly asIs?: boolean;
  readonly skipPower?: boolean;
  /** A module without ports may be the top, if it is named or there is no other. */
  readonly admitsPortless?: boolean;
  readonly timing?: TimingSettings;
  readonly layout?: LayoutSettings;
  /** Only if `layout` names one, and no flag chooses cells or a target. The library is then its LUTs. */
  readonly fabric?: ChosenFabric;
  readonly power?: PowerSettings;
  readonly seed: number;
  readonly memories?: MemoryChoice;
  readonly statePolarity?: StatePolarity;
  /** The codes of the findings that are not shown. */
  readonly silenced?: ReadonlySet<string>;
  readonly configuration?: Configuration;
  /** Absent if no module has one. */
  readonly budgets?: Budgets;
  /** What `cokernel.json` has to tell; absent if there is none. */
  readonly file?: { readonly configurations: string[]; readonly warnings: readonly Finding[] };
  /** Why the settings cannot be used. Findings can still be had, and figures cannot. */
  readonly fault?: InputError;
}

export function pathInProject({ root }: Pick<Project, 'root'>, file: string): string {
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
