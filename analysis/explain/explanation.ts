import { lineOf } from '../../language/source';
import type { Explanation } from '../../protocol/explanation';
import { pathInProject, type Project } from '../project';
import { explainSite } from './explain-site';
import { cellMatchesOf } from './site-cells';
import type { Subject } from './subject';

/** What `cokernel explain --json` prints about a signal. */
export function explanationOf(signal: string, subject: Subject, project: Project): Explanation {
  const expressions = subject.parts.flatMap(({ statement, site }) => {
    if (site === undefined) return [];
    const explained = { ...explainSite(site), cells: cellMatchesOf(site, project.library) };
    return [{ span: statement.span, explained }];
  });
  const writers = subject.parts.filter(
    ({ statement }) => !['register', 'condition'].includes(statement.kind),
  );
  if (expressions.length === 1 && writers.length === 1)
    return { schema: 1, signal, ...expressions[0].explained };
  return {
    schema: 1,
    signal,
    support: [],
    complete: false,
    factored: null,
    kernels: [],
    cofactors: [],
    npn: null,
    cells: [],
    reason: `${expressions.length === 0 ? 'no Boolean expression drives' : 'several statements drive'} it`,
    statements: expressions.map(({ span, explained }) => ({
      file: pathInProject(project, span.file.path),
      line: lineOf(span),
      ...explained,
    })),
  };
}
