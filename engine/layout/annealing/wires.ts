import { outlineOf, type Placement, type PlacementProblem, type Rectangle } from '../problem';
import type { Shore } from './shore';

/** Positions are whole numbers: a site is `1 << FINENESS` steps wide, and a row as many high. */
export const FINENESS = 8;
/** The difference of two positions must fit 32 bits. */
const FARTHEST = 2 ** 29;

/**
 * A net with more pins keeps the box that it had at the start, and a pin pays for lying outside.
 * So no move takes longer than a walk over this many pins for each of its nets.
 */
export const MOST_PINS_FOLLOWED = 200;

// Without branches: these comparisons cannot be predicted.
const lesser = (a: number, b: number): number => (b + ((a - b) & ((a - b) >> 31))) | 0;
const greater = (a: number, b: number): number => (a - ((a - b) & ((a - b) >> 31))) | 0;

/**
 * The weighted half-perimeter of a placement, by difference. Objects `move` on trial, `change` tells
 * what that costs, and then the trial is kept or undone.
 *
 * Each net holds its two least and two greatest positions on each axis. They give the box of the
 * other pins, whichever pin moves, so a trial walks only the nets that two of its objects share.
 */
export class Wires {
  /** The x and the y of each object's centre, from the core's lower left corner. */
  readonly positions: Int32Array;
  /** A step across and a step up, in µm. */
  readonly stepX: number;
  readonly stepY: number;
  private readonly netStart: Int32Array;
  private readonly netCells: Int32Array;
  private readonly cellStart: Int32Array;
  private readonly cellNets: Int32Array;
  private readonly weights: Float64Array;
  private readonly floats: Uint8Array;
  private readonly ring: Rectangle;
  /** Four for each axis of each net, in rising order. */
  private readonly extremes: Int32Array;
  /** For each net, the last trial that moved a pin, negated if it moved several. */
  private readonly lastTrials: Int32Array;
  private readonly netChanges: Float64Array;
  private readonly sharedNets: Int32Array;
  private sharedCount = 0;
  /** For each object on trial: its number, and the x and the y that it left. */
  private readonly moved: Int32Array;
  private movedEnd = 0;
  private trial = 1;
  /** In an array, since the engine would allocate each new value of a field. */
  private readonly unsharedChange = new Float64Array(1);

  constructor(problem: PlacementProblem, { x, y }: Placement, shore?: Shore) {
    const { core, netWeights } = problem;
    const { graph } = shore ?? problem;
    this.floats = shore?.floats ?? new Uint8Array(graph.netCount);
    this.ring = shore?.ring ?? outlineOf(core);
    this.netStart = graph.netStart;
    this.netCells = graph.netCells;
    this.cellStart = graph.cellStart;
    this.cellNets = graph.cellNets;
    this.weights = netWeights;
    this.stepX = core.siteWidth / (1 << FINENESS);
    this.stepY = core.rowHeight / (1 << FINENESS);
    this.positions = new Int32Array(2 * x.length);
    for (let object = 0; object < x.length; object++) {
      this.positions[2 * object] = stepsIn(x[object] - core.left, this.stepX);
      this.positions[2 * object + 1] = stepsIn(y[object] - core.bottom, this.stepY);
    }
    this.extremes = new Int32Array(8 * graph.netCount);
    this.lastTrials = new Int32Array(graph.netCount);
    this.netChanges = new Float64Array(graph.netCount);
    this.sharedNets = new Int32Array(graph.netCount);
    this.moved = new Int32Array(3 * x.length);
    for (let net = 0; net < graph.netCount; net++) this.measure(net);
  }

  /** An object moves at most once in a trial. */
  move(object: number, x: number, y: number): void {
    const { positions, moved, extremes, cellNets, lastTrials, netChanges, trial } = this;
    const oldX = positions[2 * object];
    const oldY = positions[2 * object + 1];
    positions[2 * object] = x;
    positions[2 * object + 1] = y;
    moved[this.movedEnd] = object;
    moved[this.movedEnd + 1] = oldX;
    moved[this.movedEnd + 2] = oldY;
    this.movedEnd += 3;
    let change = 0;
    for (let pin = this.cellStart[object], end = this.cellStart[object + 1]; pin < end; pin++) {
      const net = cellNets[pin];
      const lastTrial = lastTrials[net];
      if ((lastTrial === trial || lastTrial === -trial) && this.isFollowed(net)) {
        if (lastTrial === trial) change -= this.share(net);
        continue;
      }
      const across = growth(extremes, net << 3, oldX, x);
      const up = growth(extremes, (net << 3) + 4, oldY, y);
      lastTrials[net] = trial;
      let length = across * this.stepX + up * this.stepY;
      if (this.floats[net] === 1) length += this.shoreChange(net, oldX, oldY, x, y);
      change += netChanges[net] = this.weights[net] * length;
    }
    this.unsharedChange[0] += change;
  }

  /** What the trial adds to the cost. */
  change(): number {
    let change = this.unsharedChange[0];
    for (let index = 0; index < this.sharedCount; index++)
      change += this.changeByWalking(this.sharedNets[index]);
    return change;
  }

  keep(): void {
    const { moved, positions, cellNets, cellStart } = this;
    for (let index = 0; index < this.movedEnd; index += 3) {
      const object = moved[index];
      for (let axis = 0; axis < 2; axis++) {
        const from = moved[index + 1 + axis];
        const to = positions[2 * object + axis];
        if (from === to) continue;
        for (let pin = cellStart[object], end = cellStart[object + 1]; pin < end; pin++)
          this.follow(cellNets[pin], axis, from, to);
      }
    }
    this.endTrial();
  }

  undo(): void {
    const { moved, positions } = this;
    for (let index = 0; index < this.movedEnd; index += 3) {
      positions[2 * moved[index]] = moved[index + 1];
      positions[2 * moved[index] + 1] = moved[index + 2];
    }
    this.endTrial();
  }

  /** Keeps the trial if it adds less than `allowance` to the cost, and tells whether it did. */
  settle(allowance: number): boolean {
    const isKept = this.change() < allowance;
    if (isKept) this.keep();
    else this.undo();
    return isKept;
  }

  private endTrial(): void {
    this.movedEnd = 0;
    this.sharedCount = 0;
    this.unsharedChange[0] = 0;
    this.trial++;
  }

  private isFollowed(net: number): boolean {
    return this.netStart[net + 1] - this.netStart[net] <= MOST_PINS_FOLLOWED;
  }

  /** Marks a net for walking, and gives what had been counted for it. */
  private share(net: number): number {
    this.lastTrials[net] = -this.trial;
    this.sharedNets[this.sharedCount++] = net;
    return this.netChanges[net];
  }

  private changeByWalking(net: number): number {
    const { positions, netCells, extremes } = this;
    let left = FARTHEST;
    let right = -FARTHEST;
    let bottom = FARTHEST;
    let top = -FARTHEST;
    for (let pin = this.netStart[net], end = this.netStart[net + 1]; pin < end; pin++) {
      const x = positions[netCells[pin] << 1];
      const y = positions[(netCells[pin] << 1) + 1];
      left = lesser(left, x);
      right = greater(right, x);
      bottom = lesser(bottom, y);
      top = greater(top, y);
    }
    const at = net << 3;
    const across = right - left - (extremes[at + 3] - extremes[at]);
    const up = top - bottom - (extremes[at + 7] - extremes[at + 4]);
    const length = across * this.stepX + up * this.stepY;
    if (this.floats[net] === 0) return this.weights[net] * length;
    const before = this.wayToRing(
      extremes[at],
      extremes[at + 3],
      extremes[at + 4],
      extremes[at + 7],
    );
    return this.weights[net] * (length + this.wayToRing(left, right, bottom, top) - before);
  }

  /** How much farther from the ring a net is once one of its pins has moved. */
  private shoreChange(net: number, oldX: number, oldY: number, x: number, y: number): number {
    const left = leastOfOthers(this.extremes, net << 3, oldX);
    const right = mostOfOthers(this.extremes, net << 3, oldX);
    const bottom = leastOfOthers(this.extremes, (net << 3) + 4, oldY);
    const top = mostOfOthers(this.extremes, (net << 3) + 4, oldY);
    return (
      this.wayToRing(lesser(left, x), greater(right, x), lesser(bottom, y), greater(top, y)) -
      this.wayToRing(
        lesser(left, oldX),
        greater(right, oldX),
        lesser(bottom, oldY),
        greater(top, oldY),
      )
    );
  }

  private wayToRing(left: number, right: number, bottom: number, top: number): number {
    const { ring, stepX, stepY } = this;
    const across = Math.min(left * stepX - ring.left, ring.right - right * stepX);
    const up = Math.min(bottom * stepY - ring.bottom, ring.top - top * stepY);
    return Math.max(0, Math.min(across, up));
  }

  private follow(net: number, axis: number, from: number, to: number): void {
    const at = (net << 3) + (axis << 2);
    const isInside =
      lesser(from, to) > this.extremes[at + 1] && greater(from, to) < this.extremes[at + 2];
    if (!isInside && this.isFollowed(net)) this.findExtremes(net, axis);
  }

  private measure(net: number): void {
    for (let axis = 0; axis < 2; axis++) {
      this.findExtremes(net, axis);
      if (this.isFollowed(net)) continue;
      const at = 8 * net + 4 * axis;
      this.extremes[at + 1] = this.extremes[at];
      this.extremes[at + 2] = this.extremes[at + 3];
    }
  }

  private findExtremes(net: number, axis: number): void {
    const { positions, netCells, extremes } = this;
    let least = FARTHEST;
    let nextLeast = FARTHEST;
    let nextMost = -FARTHEST;
    let most = -FARTHEST;
    for (let pin = this.netStart[net], end = this.netStart[net + 1]; pin < end; pin++) {
      const position = positions[(netCells[pin] << 1) + axis];
      nextLeast = lesser(nextLeast, greater(least, position));
      least = lesser(least, position);
      nextMost = greater(nextMost, lesser(most, position));
      most = greater(most, position);
    }
    const at = (net << 3) + (axis << 2);
    extremes[at] = least;
    extremes[at + 1] = nextLeast;
    extremes[at + 2] = nextMost;
    extremes[at + 3] = most;
  }
}

// The extremes of a net on one axis begin at `at`, and one of its pins lies at `own`.
const leastOfOthers = (extremes: Int32Array, at: number, own: number): number =>
  extremes[at + +(own === extremes[at])];
const mostOfOthers = (extremes: Int32Array, at: number, own: number): number =>
  extremes[at + 3 - +(own === extremes[at + 3])];

/** How a net's span grows when one pin moves. */
function growth(extremes: Int32Array, at: number, from: number, to: number): number {
  const low = leastOfOthers(extremes, at, from);
  const high = mostOfOthers(extremes, at, from);
  return (greater(high, to) - lesser(low, to) - greater(high, from) + lesser(low, from)) | 0;
}

export const stepsIn = (length: number, step: number): number =>
  Math.max(-FARTHEST, Math.min(FARTHEST, Math.round(length / step)));
