import { NONE } from '../../engine/netlist/circuit';
import { type Finding, finding } from '../../language/findings/catalogue';
import type { SourceFile } from '../../language/source';
import type { Costs } from '../figures/costs';
import { mostBlamed } from '../layout/blame';
import { originOf, spanWithin } from '../timing/source-path';
import { formatNumber } from '../wording';
import type { StackFigures } from './figures';
import { formatTemperature } from './wording';

/** On the statements whose cells do most to make the worst hot spot. */
export function hotSpotFindings(
  { stack, heat }: StackFigures,
  costs: Costs,
  file?: SourceFile,
): Finding[] {
  if (heat?.hotSpot === undefined) return [];
  const { tile, layer, excess, blame } = heat.hotSpot;
  const temperature = formatTemperature(stack.ambient + heat.temperatures.rises[tile]);
  const [where, whole] = stack.layers > 1 ? [` in layer ${layer}`, 'layer'] : ['', 'die'];
  const spot = `A hot spot${where} reaches ${temperature}, ${formatNumber(excess, 1)} K above the ${whole}'s mean`;
  return mostBlamed(blame, (cell) =>
    spanWithin(originOf(costs, costs.payers[cell] ?? NONE).spans, file),
  ).map(({ span, share }) =>
    finding('hot-spot', span, `${spot}; ${share} of the surplus heat there is this line's`),
  );
}
