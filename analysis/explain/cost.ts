import { lower } from '../../engine/netlist/lower';
import type { ElaboratedModule, Statement } from '../../language/design';
import type { CostExplanation } from '../../protocol/explanation';
import { Tally, tidyNumber } from '../figures/costs';
import type { Figures } from '../figures/figures';
import { isSettled } from '../figures/module-figures';
import { describeFreeReason } from '../figures/why-free';
import type { Snapshot } from '../snapshot';
import type { Executor } from '../threads/executor';
import { cellNoun, formatArea, formatDelay, formatGates, formatNumber, markOf } from '../wording';
import { rowOf, type Section } from './layout';
import { logicOf } from './operators';

/** A sentence on what a statement costs. */
export type CostWording = (statement: Statement) => string;

export function costOf(statement: Statement, figures: Figures | string): string {
  if (typeof figures === 'string') return `No gate count: ${figures}`;
  const reason = isSettled(figures) ? figures.whyFree(statement) : undefined;
  if (reason !== undefined) return `Costs nothing: ${describeFreeReason(reason)}`;
  const { cells, arrival, slack } =
    figures.statements[figures.module.statements.indexOf(statement)];
  const { library } = figures.project;
  const gates = markOf(figures) + formatGates(cells.count, library, statement.repeats);
  if (cells.count === 0) return gates;
  const time = (delay: number): string => markOf(figures) + formatDelay(delay, library.units.delay);
  return [
    `${gates}: ${typesOf(cells.byType)}`,
    formatArea(cells.area, library),
    ...(arrival === null ? [] : [`arrives at ${time(arrival)}`]),
    ...(slack < Infinity ? [`slack ${time(slack)}`] : []),
    ...(figures.partial ? ['partial'] : []),
  ].join('; ');
}

const typesOf = (byType: Readonly<Record<string, number>>): string =>
  Object.entries(byType)
    .map(([name, amount]) => `${amount} × ${name}`)
    .join(', ');

/** What a statement costs in its module, and what it would as a module of its own. */
export async function compareCosts(
  snapshot: Snapshot,
  figures: Figures,
  statement: Statement,
  executor: Executor,
): Promise<CostExplanation> {
  const { module } = figures;
  const { cells, arrival, slack } = figures.statements[module.statements.indexOf(statement)];
  return {
    inPlace: { ...cellFields(cells), arrival, slack: slack < Infinity ? tidyNumber(slack) : null },
    alone: await costAlone(snapshot, module, statement, executor),
  };
}

const cellFields = ({
  count,
  area,
  byType,
}: Tally): Pick<Tally, 'area' | 'byType'> & { cells: number } => ({ cells: count, area, byType });

async function costAlone(
  { project, signal }: Snapshot,
  module: ElaboratedModule,
  statement: Statement,
  executor: Executor,
): Promise<CostExplanation['alone']> {
  const logic = logicOf(module, statement);
  if (logic === undefined || logic.results.length === 0) return null;
  const { library, effort, goal, seed, covering } = project;
  const { circuit } = lower(logic.module);
  const { aig } = circuit;
  const size = aig.nodeCount;
  const optimized = await executor.run(
    { name: 'optimize', input: { aig, options: { effort, goal, seed } }, size },
    signal,
  );
  const options = { library, effort, goal, covering };
  const result = await executor.run(
    { name: 'synthesize', input: { circuit, optimized, options }, size },
    signal,
  );
  if ('unmappable' in result) return null;
  const { cells } = result.library ?? library;
  const tally = new Tally();
  for (let cell = 0; cell < result.mapped.cellCount; cell++)
    tally.add(cells[result.mapped.types[cell]]);
  return { ...cellFields(tally), delay: tidyNumber(result.timing.delay) };
}

export function costSections({ alone, inPlace }: CostExplanation, { project }: Figures): Section[] {
  if (alone === null || alone.cells + inPlace.cells === 0) return [];
  const { library } = project;
  const time = (delay: number | null): string =>
    delay === null ? 'n/a' : formatDelay(delay, library.units.delay);
  const row = (
    name: string,
    { cells, area, byType }: typeof alone | typeof inPlace,
    ...times: string[]
  ): string[] => [name, formatNumber(cells), formatNumber(area), ...times, typesOf(byType)];
  const rows = [
    row('Alone', alone, time(alone.delay), ''),
    row('In place', inPlace, time(inPlace.arrival), time(inPlace.slack)),
  ];
  const noun = cellNoun(library);
  const headings = [
    '',
    `${noun[0].toUpperCase()}${noun.slice(1)}s`,
    'Area',
    'Arrival',
    'Slack',
    'Cells',
  ];
  return [
    {
      title: 'Cost',
      blocks: [
        {
          headings,
          rows: { items: rows.map((each) => rowOf(...each)), omitted: 0 },
          plainColumns: [...headings.keys()],
        },
        'Alone, the statement is a module of its own. In place, it shares logic with other lines, and waits for its inputs',
      ],
    },
  ];
}
