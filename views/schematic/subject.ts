import type { Graph, SchematicData } from '../../protocol/views/schematic';
import type { Cursor } from '../../protocol/views/sources';
import { placesAt, placeText, statementsAt } from '../sources';

export type Form = 'written' | 'mapped';

/** What the picture is the cone of. */
export interface Subject {
  /** Stays the same through edits. */
  readonly key: string;
  readonly title: string;
  readonly roots: ReadonlySet<number>;
}

/** The statement at the cursor, or else the critical path, or else the outputs. */
export function subjectOf(data: SchematicData, form: Form, cursor?: Cursor): Subject {
  const graph = data[form];
  const statements = data.statements.slice(0, data.firstDeclaration);
  const first = cursor && placesAt(statements, cursor).at(0);
  if (cursor === undefined || first === undefined) return wholeOf(graph, '');
  const chosen = statementsAt(statements, cursor);
  // As written, a child is one box.
  for (const statement of form === 'written' ? chosen : []) {
    if (statements[statement].parent >= 0) chosen.add(statements[statement].parent);
  }
  const own = partsWhere(graph, (part) => chosen.has(graph.parts.statements[part]));
  const roots = new Set([...own, ...[...chosen].flatMap((each) => graph.standIns[each] ?? [])]);
  const { name, instance } = statements[first];
  const title = `${name} (${placeText(statements[first])})`;
  if (roots.size === 0) return wholeOf(graph, `${title} has no gates of its own. `);
  const earlier = statements.slice(0, first).filter((each) => each.name === name).length;
  return { key: `${instance} ${name} ${earlier}`, title: `Cone of ${title}`, roots };
}

function wholeOf(graph: Graph, preface: string): Subject {
  const hasPath = graph.path.length > 0;
  const roots = hasPath
    ? graph.path.map(([part]) => part).reverse()
    : partsWhere(graph, (part) => graph.types[graph.parts.types[part]].shape === 'output');
  const title = `${preface}Cone of the ${hasPath ? 'critical path' : 'outputs'}`;
  return { key: '', title, roots: new Set(roots) };
}

const partsWhere = (graph: Graph, holds: (part: number) => boolean): number[] =>
  [...graph.parts.types.keys()].filter(holds);
