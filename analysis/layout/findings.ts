import type { CongestedRegion } from '../../engine/layout/estimates/congested-regions';
import type { Estimates } from '../../engine/layout/estimates/estimate';
import type { MappedNetlist } from '../../engine/layout/mapped-netlist';
import type { PlacementProblem } from '../../engine/layout/problem';
import type { GlobalRouting } from '../../engine/layout/routing/global';
import { type Finding, finding } from '../../language/findings/catalogue';
import type { SourceFile, Span } from '../../language/source';
import type { Costs } from '../figures/costs';
import type { StackFigures } from '../stacks/figures';
import { hotSpotFindings } from '../stacks/hot-spot';
import { originOf, sourcePathOf, spanWithin } from '../timing/source-path';
import { formatDelay, formatNumber } from '../wording';
import { mostBlamed, percent } from './blame';
import { netNamerOf } from './net-names';
import { overflowFindings } from './overflow';
import { chargeNets } from './wire-costs';

/** A long wire spans this many row heights, and costs this share of its path's delay. */
const LONG_ROWS = 25;
const LONG_SHARE = 0.05;
const MOST_LONG_WIRES = 3;

export interface PlacedModule {
  readonly costs: Costs;
  readonly netlist: MappedNetlist;
  readonly problem: Pick<PlacementProblem, 'core'>;
  readonly estimates: Estimates;
  readonly routing?: GlobalRouting;
  readonly stack?: StackFigures;
}

/** With `file`, logic from other files is put down to the instance in that file. */
export function layoutFindings(placed: PlacedModule, file?: SourceFile): Finding[] {
  const { costs, netlist, estimates, routing, stack } = placed;
  const payers = chargeNets(costs, netlist);
  const spans = new Map<number, Span>();
  const spanOfNet = (net: number): Span => {
    const node = payers[net];
    if (!spans.has(node)) spans.set(node, spanWithin(originOf(costs, node).spans, file));
    return spans.get(node)!;
  };
  // Routes settle what congestion only foretells.
  const congested = routing
    ? overflowFindings(routing, spanOfNet, netNamerOf(costs, netlist, payers))
    : estimates.congestedRegions.flatMap((region) => blameRegion(region, spanOfNet));
  const hot = stack ? hotSpotFindings(stack, costs, file) : [];
  return [...longWires(placed, spanOfNet), ...congested, ...hot].filter(
    ({ code, span }, index, all) =>
      index === all.findIndex((other) => other.code === code && other.span === span),
  );
}

function longWires(
  { costs, problem, estimates: { timing, netLengths } }: PlacedModule,
  spanOfNet: (net: number) => Span,
): Finding[] {
  if ('reason' in timing || timing.criticalPath === undefined) return [];
  const { criticalPath: path, criticalWires } = timing;
  const whole = path.arrival + path.setup;
  const long = criticalWires
    .filter(({ distance }) => distance >= LONG_ROWS * problem.core.rowHeight)
    // Of a net with many readers, only the stretch to the critical one counts.
    .filter(({ net, distance, delay }) => (delay * distance) / netLengths[net] > LONG_SHARE * whole)
    .sort((one, other) => other.delay - one.delay);
  if (long.length === 0) return [];
  const { from, to, stages } = sourcePathOf(costs, path);
  const time = (value: number): string => formatDelay(value, costs.mapping.library.units.delay);
  const route = `The critical path from '${from}' to '${to}' takes ${time(whole)}`;
  return long.slice(0, MOST_LONG_WIRES).map(({ net, step, distance, delay }) => {
    const wire = `a wire of this line spans ${micrometres(distance)} and adds ${time(delay)}`;
    const reader =
      stages.find(({ steps }) => steps.includes(path.steps[step + 1])) ?? stages.at(-1)!;
    return {
      ...finding('long-wire', spanOfNet(net), `${route}; ${wire}`),
      related: [{ span: reader.spans.at(-1)!, message: 'The wire leads here' }],
    };
  });
}

function blameRegion(
  { box, peak, netLengths }: CongestedRegion,
  spanOfNet: (net: number) => Span,
): Finding[] {
  const size = `${formatNumber(box.right - box.left, 0)} × ${micrometres(box.top - box.bottom)}`;
  const region = `A region of ${size} needs up to ${percent(peak)} of its tracks`;
  return mostBlamed(netLengths, spanOfNet).map(({ span, share }) =>
    finding('congestion', span, `${region}; ${share} of the wire there is this line's`),
  );
}

const micrometres = (length: number): string => `${formatNumber(length, 0)} µm`;
