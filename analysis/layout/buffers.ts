import type { Synthesis } from '../../engine/flow/synthesize';
import type { BufferedLayout } from '../../engine/layout/buffers/buffering';
import { NONE } from '../../engine/netlist/circuit';
import { buffersReportOf } from './buffers-report';
import { sizesOfTypes } from './cell-sizes';
import { synthesisWith } from './changed-cells';
import { estimateInputOf, type LayoutFigures, layoutFiguresOf } from './layout-figures';
import type { LayoutStep, StepMeans } from './steps';

export const bufferStep: LayoutStep = {
  key: 'buffers',
  run: bufferLayout,
  report: (layout) => (layout.buffers ? { buffers: buffersReportOf(layout.buffers, layout) } : {}),
  fault: ({ buffers }) => buffers?.reason,
};

/** The layout with buffers on its wires. Its figures are those of the module with these cells. */
async function bufferLayout(
  layout: LayoutFigures,
  { crew, executor, signal }: StepMeans,
): Promise<LayoutFigures> {
  const { figures, problem, cells } = layout;
  const { circuit, technology = {} } = estimateInputOf(figures, layout, layout.placement);
  const sizes = sizesOfTypes(circuit!.library, cells);
  crew.showProgress('inserting buffers', 1);
  const input = { problem, placement: layout.placement, circuit: circuit!, technology, sizes };
  const buffered = await crew.run('insertBuffers', input);
  if ('reason' in buffered) return layout.with({ buffers: buffered });
  const { buffering, mapped, netlist } = buffered;
  if (buffering.buffers.length === 0) return layout.with({ buffers: buffering });
  const { clusters, remapping } = layout;
  const result = await layoutFiguresOf(
    await figures.withCells(synthesisOf(layout, buffered), executor, signal),
    {
      problem: buffered.problem,
      netlist,
      cells: { ...cells, sizes: Array.from(mapped.types, (type) => sizes[type]!) },
    },
    { ...buffered.placement, ...(clusters && { clusters: carried(clusters, buffered) }) },
    crew,
  );
  if (remapping === undefined || 'reason' in remapping) return result.with({ buffers: buffering });
  const renumbered = { ...remapping, clusters: carried(remapping.clusters, buffered) };
  return result.with({ buffers: buffering, remapping: renumbered });
}

/** Something of each cell, for the cells with buffers, which have `NONE`. */
const carried = (
  values: Int32Array,
  { formerObjects, problem }: BufferedLayout,
  count: number = problem.cellCount,
): Int32Array => formerObjects.slice(0, count).map((former) => values[former] ?? NONE);

/** A buffer is charged to whoever pays for its net, and every other cell as it was. */
function synthesisOf(
  { figures, costs, wires }: LayoutFigures,
  buffered: BufferedLayout,
): Synthesis {
  const { mapped, buffering } = buffered;
  const { asIs } = figures.synthesis;
  const payers = carried(costs.payers, buffered, mapped.cellCount);
  for (const { cell, net } of buffering.buffers) payers[cell] = wires.payers[net];
  return {
    ...synthesisWith(figures, mapped),
    payers,
    asIs: asIs && { ...asIs, nodes: carried(asIs.nodes, buffered, mapped.cellCount) },
  };
}
