import type { Budget } from '../budget';
import { annealing } from './annealing/place';
import { clusters, squareClusters } from './clusters/place';
import { minCut } from './min-cut/place';
import type { Placer } from './placer';
import { quadratic } from './quadratic/place';

/** Every placer. The first is the default. */
const placers: readonly Placer[] = [quadratic, minCut, annealing, clusters, squareClusters];

export const placerNames: readonly string[] = placers.map(({ name }) => name);
export const [DEFAULT_PLACER] = placerNames;

export function placerNamed(name: string = DEFAULT_PLACER): Placer {
  const placer = placers.find((each) => each.name === name);
  if (placer === undefined) throw new RangeError(`There is no placer '${name}'`);
  return placer;
}

/** The task behind `runStep`. */
export function stepOfPlacer(
  { placer, input }: { placer: string; input: unknown },
  budget: Budget,
): unknown {
  return placerNamed(placer).step!(input as never, budget);
}
