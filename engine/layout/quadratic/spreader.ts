import type { Random } from '../../random';
import { ConjugateGradients } from '../conjugate-gradients';
import type { Core } from '../problem';
import type { FreeSpace } from '../rows/free-space';
import { type Bodies, DensityField, type Pushes, within } from './density';
import type { Level } from './levels';
import { addNets } from './net-model';
import { SpringSystem } from './springs';

const BINS_PER_NODE = 1;
/** In a core that is nearly empty, bins and fillers grow larger rather than more than this. */
const MOST_BINS_PER_NODE = 8;
const MOST_FILLERS_PER_NODE = 2;
const FEWEST_BINS = 16;
/** The share of the levelling move at which a fixed point is put. More would overshoot. */
const STRIDE = 0.9;
/** The share of its last move that a body carries on with (Nesterov). */
const MOMENTUM = 0.85;
/** In pitches: what each spring counts as longer than it is, which keeps short ones finite. */
const SLACK = 1.5;
const TOLERANCE = 0.2;
const MOST_ITERATIONS = 6;

/** One coordinate of some bodies. */
interface Axis {
  readonly positions: Float64Array;
  /** Where the last step ended, before momentum carried it on. */
  readonly settled: Float64Array;
  readonly sizes: Float64Array;
  readonly pushes: Float64Array;
  readonly low: number;
  readonly high: number;
}

/**
 * Spreads the nodes of one level, a step at a time. In each, every node is tied to a fixed point of
 * its own, on the way to where the density would be even, and the springs of nets and fixed points
 * are brought near their equilibrium. *Fillers*, which have no nets, hold the room that is spare.
 */
export class Spreader {
  /** The side of a square with the mean area of a node. */
  readonly pitch: number;
  private readonly field: DensityField;
  private readonly fillers: Bodies;
  private readonly nodePushes: Pushes;
  private readonly fillerPushes: Pushes;
  private readonly nodeAxes: readonly Axis[];
  private readonly fillerAxes: readonly Axis[];
  private readonly system: SpringSystem;
  private readonly solver: ConjugateGradients;
  /** The strength of a fixed point for each unit of area, at a pull of 1. */
  readonly unitStrength: number;

  constructor(
    private readonly level: Level,
    core: Core,
    space: FreeSpace,
    random: Random,
  ) {
    const { count, widths, heights, netWeights, netNodes } = level;
    const area = widths.reduce((sum, width, node) => sum + width * heights[node], 0);
    const siteArea = core.siteWidth * core.rowHeight;
    const binsPerNode = (BINS_PER_NODE * core.rows * core.sites * siteArea) / area;
    const binCount = Math.max(FEWEST_BINS, count * Math.min(MOST_BINS_PER_NODE, binsPerNode));
    this.pitch = Math.sqrt(area / count);
    this.field = new DensityField(core, space, binCount);
    this.fillers = fillersFor(space.siteCount * siteArea - area, area / count, count);
    jitter(level, this.pitch, random);
    this.field.measure([level]);
    this.field.scatter(this.fillers, random);

    this.nodePushes = pushesFor(level);
    this.fillerPushes = pushesFor(this.fillers);
    this.nodeAxes = this.axesOf(level, this.nodePushes);
    this.fillerAxes = this.axesOf(this.fillers, this.fillerPushes);
    this.system = new SpringSystem(count, 2 * netNodes.length);
    this.solver = new ConjugateGradients(this.system);
    const weight = netWeights.reduce((sum, each) => sum + each, 0);
    this.unitStrength = Math.max(1, weight) / (area * this.pitch);
  }

  /**
   * At a `pull` of 1, a fixed point one pitch away pulls as hard as a node's share of the nets.
   * `forces` act on the nodes besides, across and up. A mean net pulls with a force of 1.
   */
  step(pull: number, forces?: readonly Float64Array[]): void {
    const { field, level, fillers } = this;
    field.measure([level, fillers]);
    field.push(level, this.nodePushes);
    field.push(fillers, this.fillerPushes);
    for (const [index, axis] of this.nodeAxes.entries()) {
      this.system.clear();
      addNets(this.system, level, axis.positions, SLACK * this.pitch);
      this.addFixedPoints(axis, pull * this.unitStrength);
      if (forces) this.system.push(forces[index]);
      this.solver.solve(axis.positions, { tolerance: TOLERANCE, mostIterations: MOST_ITERATIONS });
      carryOn(axis);
    }
    for (const axis of this.fillerAxes) {
      drift(axis);
      carryOn(axis);
    }
  }

  private addFixedPoints({ positions, pushes }: Axis, strength: number): void {
    const { count, widths, heights } = this.level;
    const { crowding } = this.nodePushes;
    for (let node = 0; node < count; node++) {
      const mass = widths[node] * heights[node] * crowding[node];
      this.system.tie(node, positions[node] + STRIDE * pushes[node], strength * mass);
    }
  }

  private axesOf({ count, x, y, widths, heights }: Bodies, pushes: Pushes): Axis[] {
    const { left, right, bottom, top } = this.field.outline;
    return [
      {
        positions: x,
        settled: x.slice(0, count),
        sizes: widths,
        pushes: pushes.x,
        low: left,
        high: right,
      },
      {
        positions: y,
        settled: y.slice(0, count),
        sizes: heights,
        pushes: pushes.y,
        low: bottom,
        high: top,
      },
    ];
  }
}

function fillersFor(spareArea: number, nodeArea: number, nodeCount: number): Bodies {
  const count = within(Math.round(spareArea / nodeArea), 0, MOST_FILLERS_PER_NODE * nodeCount);
  const sides = new Float64Array(count).fill(Math.sqrt(spareArea / count));
  return {
    count,
    x: new Float64Array(count),
    y: new Float64Array(count),
    widths: sides,
    heights: sides,
  };
}

function pushesFor({ count }: Bodies): Pushes {
  return {
    x: new Float64Array(count),
    y: new Float64Array(count),
    crowding: new Float64Array(count),
  };
}

/** Nodes at one point, with the same nets, would never part. */
function jitter({ count, x, y }: Bodies, pitch: number, random: Random): void {
  for (let node = 0; node < count; node++) {
    x[node] += (random.fraction() - 0.5) * pitch;
    y[node] += (random.fraction() - 0.5) * pitch;
  }
}

function drift({ positions, pushes }: Axis): void {
  for (let body = 0; body < pushes.length; body++) positions[body] += STRIDE * pushes[body];
}

/** Adds momentum, and keeps the bodies in the core. */
function carryOn({ positions, settled, sizes, low, high }: Axis): void {
  for (let body = 0; body < settled.length; body++) {
    const least = low + sizes[body] / 2;
    const most = high - sizes[body] / 2;
    const position = within(positions[body], least, most);
    positions[body] = within(position + MOMENTUM * (position - settled[body]), least, most);
    settled[body] = position;
  }
}
