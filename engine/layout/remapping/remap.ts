import type { Budget } from '../../budget';
import type { Library } from '../../library/library';
import type { MappedCircuit } from '../../mapping/mapped-circuit';
import { type Constraints, noConstraints } from '../../timing/constraints';
import { timeGraph } from '../../timing/static-timing';
import type { Parasitics } from '../estimates/technology';
import type { PlacerOptions } from '../placer';
import type { Placement, PlacementProblem, Rectangle } from '../problem';
import { planLayout } from './plan';
import { Process } from './process';
import type { Remapping } from './remapping';
import { repair, type Scales } from './repair';
import { findTreeClusters } from './tree-clusters';
import { outcomeOf, type Setting, wire, type Wired } from './wired';

/** The cells may take this much more than at first: by the library's areas, and in the rows. */
const MOST_GROWTH = 1.05;

export interface RemapInput {
  /** Mapped, and legally placed. */
  readonly mapped: MappedCircuit;
  readonly problem: PlacementProblem;
  readonly placement: Placement;
  readonly library: Library;
  readonly constraints?: Constraints;
  readonly parasitics: Parasitics;
  /** For each cell of the library. One of no width is not chosen. */
  readonly widths: Float64Array;
  readonly heights: Float64Array;
  readonly options: PlacerOptions;
  /** To tell where the gain comes from: repair only the floorplan, or only place the given cells. */
  readonly only?: 'floorplan' | 'placing';
}

export interface Remapped {
  readonly mapped: MappedCircuit;
  /** Legal in the same core. */
  readonly placement: Placement;
  readonly remapping: Remapping;
}

/** Maps a placed circuit again together with its layout. The result never has less slack. */
export function mapWithLayout(input: RemapInput, budget: Budget): Remapped {
  const { library, only } = input;
  const { setting, baseline } = begin(input, budget);
  const scales = scalesOf(baseline, setting);
  const planned = scales && only !== 'placing' ? planLayout(baseline, setting, scales) : undefined;
  const start = only === 'floorplan' ? (planned ?? baseline) : fasterOf(baseline, planned);
  const result = fasterOf(start, scales && repair(start, setting, scales, only !== 'placing'));
  const { mapped, placement } = result;
  return {
    mapped,
    placement,
    remapping: {
      ...clustersOf(result, library),
      baseline: outcomeOf(baseline),
      planned: planned && outcomeOf(planned),
      start: start === baseline ? 'baseline' : 'planned',
      result: outcomeOf(result),
    },
  };
}

const fasterOf = (one: Wired, other?: Wired): Wired =>
  other !== undefined && other.timing.slack > one.timing.slack ? other : one;

/** Clocks that time no path are left out, so that the longest path counts. */
export function begin(input: RemapInput, budget: Budget): { setting: Setting; baseline: Wired } {
  const { mapped, placement, problem, library, parasitics, options } = input;
  const { constraints = noConstraints } = input;
  const process = new Process(library, input.widths, input.heights, parasitics);
  const setting = {
    process,
    parasitics,
    constraints,
    problem,
    mappedCount: mapped.cellCount,
    options,
    budget,
  };
  const urgencies = new Float64Array(mapped.netCount).fill(NaN);
  const baseline = wire({ mapped, placement, urgencies }, setting);
  if (baseline.timing.slack < Infinity || constraints.clocks.length === 0)
    return { setting, baseline };
  return begin({ ...input, constraints: { ...constraints, clocks: [] } }, budget);
}

/** Nothing, if no path passes a cell. */
function scalesOf(baseline: Wired, { process }: Setting): Scales | undefined {
  const { delay, path } = timeGraph(baseline.timing.graph, noConstraints);
  const { area, slack } = baseline.timing;
  if (path === undefined || !(delay > 0 && area > 0 && Number.isFinite(slack))) return undefined;
  const footprintOf = ({ mapped }: Wired): number =>
    mapped.types.reduce((sum, type) => sum + process.footprintOf(type), 0);
  const footprint = footprintOf(baseline);
  return {
    arcDelay: delay / path.steps.length,
    price: delay / area,
    fullnessOf: (wired) =>
      Math.max(wired.timing.area / area, footprintOf(wired) / footprint) / MOST_GROWTH,
  };
}

/** A register that has no cell of the library is a cluster of its own. */
function clustersOf(
  { mapped, problem, placement: { x, y } }: Wired,
  library: Library,
): Pick<Remapping, 'clusters' | 'rectangles'> {
  const trees = findTreeClusters(mapped, library);
  const clusters = new Int32Array(problem.cellCount).map(
    (_, cell) => trees.clusters[cell] ?? trees.roots.length + cell - mapped.cellCount,
  );
  const rectangles = new Map<number, Rectangle>();
  clusters.forEach((cluster, cell) => {
    const [across, up] = [problem.widths[cell] / 2, problem.heights[cell] / 2];
    const box = rectangles.get(cluster);
    rectangles.set(cluster, {
      left: Math.min(box?.left ?? Infinity, x[cell] - across),
      bottom: Math.min(box?.bottom ?? Infinity, y[cell] - up),
      right: Math.max(box?.right ?? -Infinity, x[cell] + across),
      top: Math.max(box?.top ?? -Infinity, y[cell] + up),
    });
  });
  return {
    clusters,
    rectangles: Array.from({ length: rectangles.size }, (_, cluster) => rectangles.get(cluster)!),
  };
}
