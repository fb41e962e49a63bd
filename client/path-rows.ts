import type { TimingResult } from '../protocol/messages';
import type { PathReport, PathStepReport } from '../protocol/report';
import { rounded } from './report-rows';

export interface PathRow {
  readonly label: string;
  readonly description: string;
  readonly step: PathStepReport;
}

export interface PathSection {
  readonly title: string;
  readonly path: PathReport;
  readonly rows: readonly PathRow[];
}

/** Each clock's worst path, the tightest first; without any, the longest path. */
export function pathSections({ clocks, path, unit }: TimingResult): PathSection[] {
  const time = (value: number): string => `${rounded(value)} ${unit}`;
  const sectionOf = (title: string, path: PathReport): PathSection => ({
    title,
    path,
    rows: path.steps.map((step) => ({
      label: `${time(step.arrival)}  ${subjectOf(step)}`,
      description: [
        `+${time(step.delay)}`,
        `${step.file}:${step.line}`,
        step.cells.map(({ type }) => type).join(' '),
      ]
        .filter((text) => text !== '')
        .join(' · '),
      step,
    })),
  });
  const ofClocks = clocks
    .flatMap(({ name, slack, path }) =>
      slack === null || path === null ? [] : { name, slack, path },
    )
    .sort((first, second) => first.slack - second.slack)
    .map(({ name, slack, path }) => sectionOf(`${name}: slack ${time(slack)}`, path));
  return ofClocks.length > 0 || path === null ? ofClocks : [sectionOf('longest path', path)];
}

export function pathTitle(module: string, { from, to, sensitizable }: PathReport): string {
  const verdict = sensitizable ? ' · can be sensitized' : ' · cannot be statically sensitized';
  return `${module}: from ${from} to ${to}${sensitizable === null ? '' : verdict}`;
}

function subjectOf({ kind, name, instance }: PathStepReport): string {
  if (kind === 'logic') return instance === '' ? name : `${instance}: ${name}`;
  return `${kind === 'setup' ? 'set-up of' : kind} ${name}`;
}
