import {
  type BufferPlan,
  compareWithPlan,
  criticalLengthOf,
  planBuffers,
} from '../../engine/layout/buffers/demand-plan';
import { correlationOf } from '../../engine/layout/estimates/correlation';
import type { RentResult } from '../../engine/layout/rent';
import type { BufferPlanReport } from '../../protocol/buffer-plan';
import { tidyNumber } from '../figures/costs';
import type { ModuleFigures } from '../figures/module-figures';
import { rentJobOf } from '../figures/rent-job';
import { finiteOrNull } from '../timing/report';
import type { LayoutFigures } from './layout-figures';
import type { LayoutStep, StepMeans } from './steps';
import { tileMapOf } from './tile-map';

/** It comes before the buffers are inserted, so that they have no part in the prediction. */
export const bufferPlanStep: LayoutStep = {
  key: 'buffers',
  run: async (layout, means) => layout.with({ bufferPlan: await planOf(layout, means) }),
  report({ bufferPlan, buffers }) {
    if (bufferPlan === undefined) return {};
    if ('reason' in bufferPlan) return { bufferPlan };
    const inserted = buffers === undefined || 'reason' in buffers ? [] : buffers.buffers;
    return { bufferPlan: planReportOf(bufferPlan, inserted) };
  },
};

async function planOf(
  { figures, costs, problem, estimates: { timing } }: LayoutFigures,
  { executor, signal }: StepMeans,
): Promise<LayoutFigures['bufferPlan']> {
  if ('reason' in timing) return timing;
  const { library } = costs.mapping;
  const criticalLength = criticalLengthOf(library, timing.parasitics);
  if (criticalLength === Infinity) return { reason: 'no buffer would shorten the delay of a wire' };
  const rent = await rentFitOf(figures, { executor, signal });
  if ('reason' in rent) return { reason: `there is no Rent exponent: ${rent.reason}` };
  return planBuffers(problem, rent, criticalLength);
}

/** The figures of a netlist as it is may have left the fit out. */
async function rentFitOf(
  { fittedRent, costs, project }: ModuleFigures,
  { executor, signal }: Pick<StepMeans, 'executor' | 'signal'>,
): Promise<RentResult> {
  if (!('reason' in fittedRent)) return fittedRent;
  const { mapped, library } = costs.mapping;
  return executor.run(rentJobOf(mapped, library, project.seed), signal);
}

function planReportOf(
  plan: BufferPlan,
  buffers: Parameters<typeof compareWithPlan>[1],
): BufferPlanReport {
  const { tiling, demand } = plan;
  const { inserted, usedShare, overflow } = compareWithPlan(plan, buffers);
  return {
    exponent: tidyNumber(plan.exponent),
    coefficient: tidyNumber(plan.coefficient),
    criticalLength: tidyNumber(plan.criticalLength),
    tileWidth: tidyNumber(tiling.tileWidth),
    tileHeight: tidyNumber(tiling.tileHeight),
    plannedTiles: tileMapOf(tiling, (tile) => demand[tile]),
    insertedTiles: tileMapOf(tiling, (tile) => inserted[tile]),
    planned: tidyNumber(demand.reduce((sum, count) => sum + count, 0)),
    inserted: buffers.length,
    usedShare: finiteOrNull(usedShare),
    overflow: tidyNumber(overflow),
    correlation: finiteOrNull(correlationOf(demand, inserted)),
  };
}
