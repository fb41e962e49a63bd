import { estimateInputOf } from '../analysis/layout/layout-figures';
import { placeModule } from '../analysis/layout/place';
import { inPlace } from '../analysis/threads/executor';
import { Budget } from '../engine/budget';
import { biasOf } from '../engine/layout/donath';
import { estimate, type Estimates, timingOf } from '../engine/layout/estimates/estimate';
import { steinerForestOf } from '../engine/layout/estimates/steiner-forest';
import { routeGlobally, type RoutingInput } from '../engine/layout/routing/global';
import { type Subject, synthesized } from './routing-subjects';
import { correlation } from './suite';

/** Besides with all its tracks, each placement is routed with so few that the demand has these peaks. */
const PEAKS = [1.3, 1.6, 2];

/** One placement, estimated and routed. */
export interface Trial {
  readonly name: string;
  /** Absent with all tracks. */
  readonly peak?: number;
  readonly complete: boolean;
  readonly exponent: number;
  readonly crowding: number;
  readonly lengths: Record<
    'routed' | 'predicted' | 'steiner' | 'halfPerimeter' | 'donath' | 'donathsModel',
    number
  >;
  /** Of the longest path: without wires, with Steiner trees, as reported, and with routes. */
  readonly delays: Record<'bare' | 'steiner' | 'predicted' | 'routed', number>;
  readonly peaks: Record<'predicted' | 'routed', number>;
  /** Over the tiles, of the congestion map with the routed use. */
  readonly correlation: number;
  /** Of the processor. */
  readonly seconds: Record<'placing' | 'routing', number>;
}

function secondsSince(start: NodeJS.CpuUsage): number {
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

function delayOf(timing: Estimates['timing']): number {
  if ('reason' in timing) throw new Error(`There is no delay with wires: ${timing.reason}.`);
  return timing.delay;
}

export async function trialsOf(subject: Subject): Promise<Trial[]> {
  const figures = await synthesized(subject);
  if (figures === undefined) return [];
  const { rent } = figures;
  if ('reason' in rent) throw new Error(`${subject[0]} has no Rent exponent: ${rent.reason}.`);
  const donath = rent.donath.totalMicrometres ?? NaN;
  const start = process.cpuUsage();
  const layout = await placeModule(figures, inPlace);
  const placing = secondsSince(start);
  const { problem, placement } = layout;
  const whole: RoutingInput = { ...estimateInputOf(figures, layout, placement), problem };
  const forest = steinerForestOf(problem.graph, placement, new Budget());
  const [bare, withTrees] = [0, 1].map((growth) => delayOf(timingOf(whole, forest, growth)));
  return [undefined, ...PEAKS].map((peak) => {
    const trackShare = peak === undefined ? 1 : layout.estimates.congestion.peakDemand / peak;
    const input = { ...whole, technology: { ...whole.technology, trackShare } };
    const { congestion, ...estimates } = estimate(input, new Budget());
    const routingStart = process.cpuUsage();
    const { complete, length, timing, tileUses } = routeGlobally(input, new Budget());
    const seconds = { placing, routing: secondsSince(routingStart) };
    return {
      name: subject[0],
      peak,
      complete,
      exponent: rent.exponent,
      crowding: congestion.crowding,
      lengths: {
        routed: length,
        predicted: estimates.predictedRouted,
        steiner: estimates.steiner,
        halfPerimeter: estimates.halfPerimeter,
        donath,
        donathsModel: donath * biasOf(rent.exponent),
      },
      delays: {
        bare,
        steiner: withTrees,
        predicted: delayOf(estimates.timing),
        routed: delayOf(timing),
      },
      peaks: { predicted: congestion.peak, routed: Math.max(...tileUses) },
      correlation: correlation([...congestion.uses], [...tileUses]),
      seconds,
    };
  });
}
