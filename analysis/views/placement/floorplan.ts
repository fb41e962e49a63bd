import type { Die } from '../../../protocol/views/placement';
import type { ModuleFigures } from '../../figures/module-figures';
import { floorplanOf } from '../../floorplan/floorplan';
import { subjectOfModule } from '../../floorplan/instance-blocks';
import type { Means } from '../../live/layout-history';
import { count, formatNumber } from '../../wording';
import { SourceTable } from '../source-table';
import { netsOf, round, sizeText } from './frame';

export const whyNoFloorplan = ({ costs }: ModuleFigures): string | undefined =>
  costs.mapping.lowering.flat.instances.slice(1).every(({ module }) => module.isLibraryCell)
    ? 'the module has no instances to arrange'
    : undefined;

/** The floorplan of `cokernel floorplan`. Each block leads to the statement of its instance. */
export async function floorplanPictureOf(
  figures: ModuleFigures,
  { executor, signal, progress }: Means,
): Promise<Die> {
  progress?.report('floorplanning', 0);
  const subject = subjectOfModule(figures);
  const plan = await floorplanOf(subject, figures.project, executor, { signal });
  const { blocks } = plan;
  const { flat } = figures.costs.mapping.lowering;
  const table = new SourceTable(figures.module, flat, figures.project);
  const instances = new Map(flat.instances.map(({ prefix }, instance) => [prefix, instance]));
  const statementOf = blocks.map(({ name }) => table.ofInstance(instances.get(`${name}.`) ?? 0));
  return {
    module: subject.name,
    title: 'floorplan',
    hasBlocks: true,
    totals: [
      count(blocks.length, 'block'),
      `die ${sizeText(plan)}`,
      `dead space ${formatNumber(100 * plan.deadSpace, 1)}%`,
      `wirelength ${formatNumber(plan.halfPerimeter, 1)} µm between blocks`,
    ],
    notes: plan.notes,
    core: { width: round(plan.width), height: round(plan.height), rows: 1 },
    cellCount: blocks.length,
    x: blocks.map(({ x, width }) => round(x + width / 2)),
    y: blocks.map(({ y, height }) => round(plan.height - y - height / 2)),
    shapeOf: [...blocks.keys()],
    shapes: blocks.map(({ name, width, height }) => ({
      name,
      width: round(width),
      height: round(height),
    })),
    statementOf,
    statements: table.statements,
    firstDeclaration: table.statements.length,
    ...netsOf(subject.wires.graph),
  };
}
