import type { Die } from '../../../protocol/views/placement';
import type { LayoutFigures } from '../../layout/layout-figures';
import { count, formatDelay, formatNumber } from '../../wording';
import { drawnMapOf, frameOf } from './frame';

export function buffersOf(layout: LayoutFigures): Partial<Die> {
  const [inserted, predicted] = [insertedOf(layout), predictedOf(layout)];
  return {
    ...inserted,
    ...predicted,
    totals: [...(inserted.totals ?? []), ...(predicted.totals ?? [])],
  };
}

function insertedOf({ buffers: buffering, problem, figures }: LayoutFigures): Partial<Die> {
  if (buffering === undefined || 'reason' in buffering) return {};
  const { buffers, before, after } = buffering;
  const { xOf, yOf } = frameOf(problem.core);
  const [from, to] = [before, after].map(({ delay }) =>
    formatDelay(delay, figures.project.library.units.delay),
  );
  if (buffers.length === 0) return { totals: ['no buffer inserted'] };
  return {
    totals: [`${count(buffers.length, 'buffer')} inserted: estimated delay from ${from} to ${to}`],
    buffers: buffers.map(({ cell, wanted }) => ({
      cell,
      wanted: { x: xOf(wanted.x), y: yOf(wanted.y) },
    })),
  };
}

function predictedOf({ bufferPlan: plan }: LayoutFigures): Partial<Die> {
  if (plan === undefined) return {};
  if ('reason' in plan) return { notes: [`No buffers are predicted: ${plan.reason}.`] };
  const sum = plan.demand.reduce((total, buffers) => total + buffers, 0);
  return {
    totals: [`${formatNumber(sum, 1)} buffers predicted`],
    predictedBuffers: drawnMapOf(plan.tiling, (tile) => plan.demand[tile]),
  };
}
