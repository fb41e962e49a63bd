import { PadRing } from '../pads/pad-ring';
import type { Hypergraph } from '../partition/hypergraph';
import type { Placement, PlacementProblem, Rectangle } from '../problem';

/** A pin's record: the left, right, bottom and top of the box round the others, and a weight. */
const RECORD = 5;
const WEIGHT = 4;

/**
 * For each pin, the box round the other pins of its net. With those, what a cell's move costs is a
 * short sum with no branch, however large its nets are.
 *
 * A *floating* pad has no position: its net is taken to reach the nearest side of the pad ring.
 */
export class NetBoxes {
  private readonly graph: Hypergraph;
  private readonly x: Float64Array;
  private readonly y: Float64Array;
  private readonly weights: Float64Array;
  private readonly ring: Rectangle;
  /** The pins of each net that have a position: their objects and their records. */
  private readonly netStart: Int32Array;
  private readonly objects: Int32Array;
  private readonly recordOfPin: Int32Array;
  private readonly floats: Uint8Array;
  /** In the order of `graph.cellNets`. */
  private readonly records: Float64Array;
  /** For each net, the box without the outermost pin on each side. Moves inside it change nothing. */
  private readonly innerBoxes: Float64Array;
  private readonly lengths: Float64Array;
  /** The nets that the move under way may change. */
  private readonly touched: Int32Array;
  private touchedCount = 0;
  private readonly isTouched: Uint8Array;

  constructor(problem: PlacementProblem, { x, y }: Placement, floatsPads: boolean) {
    const { graph, cellCount, isFixed } = problem;
    const { netCount, netStart, netCells, cellStart, cellNets } = graph;
    this.graph = graph;
    this.x = x;
    this.y = y;
    this.weights = problem.netWeights;
    this.ring = new PadRing(problem.core, problem.padCount).outline;
    this.netStart = new Int32Array(netCount + 1);
    this.objects = new Int32Array(netStart[netCount]);
    this.recordOfPin = new Int32Array(netStart[netCount]);
    this.floats = new Uint8Array(netCount);
    this.records = new Float64Array(RECORD * netStart[netCount]);
    this.innerBoxes = new Float64Array(4 * netCount);
    this.lengths = new Float64Array(netCount);
    this.touched = new Int32Array(netCount);
    this.isTouched = new Uint8Array(netCount);

    const nextOwn = cellStart.slice();
    let count = 0;
    for (let net = 0; net < netCount; net++) {
      for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
        const object = netCells[pin];
        const own = nextOwn[object]++;
        this.records[RECORD * own + WEIGHT] = this.weights[cellNets[own]] / 2;
        if (floatsPads && object >= cellCount && isFixed[object] === 0) this.floats[net] = 1;
        else {
          this.objects[count] = object;
          this.recordOfPin[count++] = RECORD * own;
        }
      }
      this.netStart[net + 1] = count;
      if (count > this.netStart[net]) this.refresh(net);
    }
  }

  /** The weighted length of all nets. */
  get total(): number {
    return this.lengths.reduce((sum, length, net) => sum + length * this.weights[net], 0);
  }

  /** What it costs to move one cell while all others stay. */
  costOfMove(cell: number, toX: number, toY: number): number {
    const { records } = this;
    const { cellStart } = this.graph;
    const fromX = this.x[cell];
    const fromY = this.y[cell];
    let cost = 0;
    for (
      let at = RECORD * cellStart[cell], end = RECORD * cellStart[cell + 1];
      at < end;
      at += RECORD
    ) {
      const left = records[at];
      const right = records[at + 1];
      const bottom = records[at + 2];
      const top = records[at + 3];
      const across = reach(toX, left, right) - reach(fromX, left, right);
      const up = reach(toY, bottom, top) - reach(fromY, bottom, top);
      cost += records[at + WEIGHT] * (across + up);
    }
    return cost;
  }

  /** Notes the nets that a move may change. Tells whether another cell's move changes one too. */
  touch(cell: number, toX: number, toY: number): boolean {
    const { innerBoxes, isTouched } = this;
    const { cellStart, cellNets } = this.graph;
    const left = Math.min(this.x[cell], toX);
    const right = Math.max(this.x[cell], toX);
    const bottom = Math.min(this.y[cell], toY);
    const top = Math.max(this.y[cell], toY);
    let isShared = false;
    for (let own = cellStart[cell]; own < cellStart[cell + 1]; own++) {
      const net = cellNets[own];
      const at = 4 * net;
      const isInside =
        left > innerBoxes[at] &&
        right < innerBoxes[at + 1] &&
        (bottom === top || (bottom > innerBoxes[at + 2] && top < innerBoxes[at + 3]));
      if (isInside) continue;
      if (isTouched[net] === 1) isShared = true;
      else this.touched[this.touchedCount++] = net;
      isTouched[net] = 1;
    }
    return isShared;
  }

  /** What the touched nets cost at the present positions, beyond what they did. */
  costOfTouched(): number {
    let cost = 0;
    for (let index = 0; index < this.touchedCount; index++) {
      const net = this.touched[index];
      cost += this.weights[net] * (this.measure(net) - this.lengths[net]);
    }
    return cost;
  }

  /** Ends a move, which was either made or taken back. */
  settle(isMade: boolean): void {
    for (let index = 0; index < this.touchedCount; index++) {
      const net = this.touched[index];
      this.isTouched[net] = 0;
      if (isMade) this.refresh(net);
    }
    this.touchedCount = 0;
  }

  private measure(net: number): number {
    const { x, y, objects, ring } = this;
    const first = this.netStart[net];
    let left = x[objects[first]];
    let right = left;
    let bottom = y[objects[first]];
    let top = bottom;
    for (let pin = first + 1, end = this.netStart[net + 1]; pin < end; pin++) {
      const pinX = x[objects[pin]];
      const pinY = y[objects[pin]];
      if (pinX < left) left = pinX;
      if (pinX > right) right = pinX;
      if (pinY < bottom) bottom = pinY;
      if (pinY > top) top = pinY;
    }
    const length = right - left + top - bottom;
    if (this.floats[net] === 0) return length;
    const gap = Math.min(
      left - ring.left,
      ring.right - right,
      bottom - ring.bottom,
      ring.top - top,
    );
    return length + Math.max(0, gap);
  }

  private refresh(net: number): void {
    if (this.floats[net] === 1) this.refreshFloating(net);
    else {
      this.lengths[net] = this.refreshAxis(net, this.x, 0) + this.refreshAxis(net, this.y, 2);
    }
  }

  /** Writes two sides of each pin's box, from `side` on, and returns the net's extent. */
  private refreshAxis(net: number, positions: Float64Array, side: number): number {
    const { objects, recordOfPin, records } = this;
    const first = this.netStart[net];
    const end = this.netStart[net + 1];
    let low = positions[objects[first]];
    let high = low;
    let nextLow = Infinity;
    let nextHigh = -Infinity;
    let lowPin = first;
    let highPin = first;
    for (let pin = first + 1; pin < end; pin++) {
      const position = positions[objects[pin]];
      if (position < low) {
        nextLow = low;
        low = position;
        lowPin = pin;
      } else if (position < nextLow) nextLow = position;
      if (position > high) {
        nextHigh = high;
        high = position;
        highPin = pin;
      } else if (position > nextHigh) nextHigh = position;
    }
    for (let pin = first; pin < end; pin++) {
      records[recordOfPin[pin] + side] = low;
      records[recordOfPin[pin] + side + 1] = high;
    }
    records[recordOfPin[lowPin] + side] = this.innerBoxes[4 * net + side] = nextLow;
    records[recordOfPin[highPin] + side + 1] = this.innerBoxes[4 * net + side + 1] = nextHigh;
    return high - low;
  }

  /** Stretches the boxes to the side of the ring that is nearest now. */
  private refreshFloating(net: number): void {
    const { ring, records, recordOfPin, x, y, objects } = this;
    const first = this.netStart[net];
    const end = this.netStart[net + 1];
    this.refreshAxis(net, x, 0);
    this.refreshAxis(net, y, 2);
    this.lengths[net] = this.measure(net);
    const at = recordOfPin[first];
    const toLeft = Math.min(records[at], x[objects[first]]) - ring.left;
    const toRight = ring.right - Math.max(records[at + 1], x[objects[first]]);
    const toBottom = Math.min(records[at + 2], y[objects[first]]) - ring.bottom;
    const toTop = ring.top - Math.max(records[at + 3], y[objects[first]]);
    const least = Math.min(toLeft, toRight, toBottom, toTop);
    const side = least === toLeft ? 0 : least === toRight ? 1 : least === toBottom ? 2 : 3;
    const edge =
      side === 0 ? ring.left : side === 1 ? ring.right : side === 2 ? ring.bottom : ring.top;
    if (end - first === 1) {
      // The pad follows its only cell along the side, so that way the box is as wide as the ring.
      records[at] = ring.left;
      records[at + 1] = ring.right;
      records[at + 2] = ring.bottom;
      records[at + 3] = ring.top;
      records[at + (side ^ 1)] = edge;
    } else if (least > 0) {
      for (let pin = first; pin < end; pin++) records[recordOfPin[pin] + side] = edge;
    }
  }
}

/** Twice the distance from a position to an interval, plus the interval's length. */
function reach(position: number, low: number, high: number): number {
  return Math.abs(position - low) + Math.abs(position - high);
}
