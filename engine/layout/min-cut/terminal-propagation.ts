import { NONE } from '../../netlist/circuit';
import { meanWeightOf } from '../half-perimeter';
import { type Hypergraph, HypergraphBuilder } from '../partition/hypergraph';
import { type PlacementProblem, rowsFor, sitesFor } from '../problem';

export const TERMINALS = 2;
/** Gains are whole numbers: a net of average weight costs this much from one half to the other. */
const STEPS = 8;
/** No net counts for more average nets than this, which bounds the number of gain buckets. */
const HEAVIEST_NET = 64;
/** A net with more pins is left out of a region that is too small to hold half of them. */
const LARGE_NET = 100;

/** A line through a region, seen along the axis that crosses it. */
export interface CutLine {
  /** Of each object. */
  readonly coordinates: Float64Array;
  /** Of the lower half, and of the higher. */
  readonly centres: readonly [number, number];
}

export interface RegionGraph {
  /** Its cells 0 and 1 are the terminals. Weights are areas, in sites. */
  readonly graph: Hypergraph;
  /** For each cell of the region, that of the graph. */
  readonly vertices: Int32Array;
  readonly area: number;
  readonly smallestArea: number;
}

/**
 * Makes the graph of a region, where a fixed terminal on each side stands for the pins outside. A
 * net is weighted so that the cut is the half-perimeter that it adds, with each cell at the centre
 * of its half. So a pin on the cut line pulls neither way, and a far one pulls fully.
 */
export class TerminalPropagation {
  private readonly vertexOf: Int32Array;
  private readonly isListed: Uint8Array;
  private readonly netCosts: Float64Array;

  constructor(private readonly problem: PlacementProblem) {
    const { graph, netWeights } = problem;
    this.vertexOf = new Int32Array(graph.cellCount).fill(NONE);
    this.isListed = new Uint8Array(graph.netCount);
    const mean = meanWeightOf(problem);
    this.netCosts = netWeights.map((weight) => STEPS * Math.min(HEAVIEST_NET, weight / mean));
  }

  /** Cells with the same entry in `clusters` become one. */
  graphOf(cells: Int32Array, line: CutLine, clusters?: Int32Array): RegionGraph {
    const { core, widths, heights } = this.problem;
    const { vertices, vertexCount } = numbered(cells, clusters);
    const { nets, pinCount } = this.netsOn(cells);
    const builder = new HypergraphBuilder(vertexCount, 2 * nets.length, 2 * pinCount + nets.length);
    const weights = builder.cellWeights.fill(0);
    cells.forEach((cell, index) => {
      this.vertexOf[cell] = vertices[index];
      weights[vertices[index]] += sitesFor(widths[cell], core) * rowsFor(heights[cell], core);
    });
    for (const net of nets) this.addNet(builder, net, line);
    for (const cell of cells) this.vertexOf[cell] = NONE;
    const areas = weights.subarray(TERMINALS);
    return {
      graph: builder.finish(),
      vertices,
      area: areas.reduce((sum, area) => sum + area),
      smallestArea: areas.reduce((least, area) => Math.min(least, area)),
    };
  }

  private netsOn(cells: Int32Array): { nets: number[]; pinCount: number } {
    const { cellStart, cellNets, netStart } = this.problem.graph;
    const { isListed } = this;
    const largest = Math.max(LARGE_NET, 2 * cells.length);
    const nets: number[] = [];
    let pinCount = 0;
    for (const cell of cells) {
      pinCount += cellStart[cell + 1] - cellStart[cell];
      for (let pin = cellStart[cell]; pin < cellStart[cell + 1]; pin++) {
        const net = cellNets[pin];
        if (isListed[net] === 0 && netStart[net + 1] - netStart[net] <= largest) nets.push(net);
        isListed[net] = Number(netStart[net + 1] - netStart[net] <= largest);
      }
    }
    for (const net of nets) isListed[net] = 0;
    return { nets, pinCount };
  }

  /**
   * One net, with a terminal, costs what the dearer half adds. Another, without, costs what having
   * cells in both halves adds to that.
   */
  private addNet(builder: HypergraphBuilder, net: number, { coordinates, centres }: CutLine): void {
    const { netStart, netCells } = this.problem.graph;
    let low = Infinity;
    let high = -Infinity;
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      if (this.vertexOf[netCells[pin]] !== NONE) continue;
      low = Math.min(low, coordinates[netCells[pin]]);
      high = Math.max(high, coordinates[netCells[pin]]);
    }
    const lower = Math.max(high, centres[0]) - Math.min(low, centres[0]);
    const higher = Math.max(high, centres[1]) - Math.min(low, centres[1]);
    const both = Math.max(high, centres[1]) - Math.min(low, centres[0]);
    const scale = this.netCosts[net] / (centres[1] - centres[0]);
    this.addPins(builder, net, Math.round(scale * Math.abs(lower - higher)), +(higher < lower));
    this.addPins(builder, net, Math.round(scale * (both - Math.max(lower, higher))), NONE);
  }

  private addPins(builder: HypergraphBuilder, net: number, weight: number, terminal: number): void {
    // A region without width gives no number.
    if (!(weight > 0)) return;
    const { netStart, netCells } = this.problem.graph;
    if (terminal !== NONE) builder.addPin(terminal);
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      const vertex = this.vertexOf[netCells[pin]];
      if (vertex !== NONE) builder.addPin(vertex);
    }
    if (builder.netSize > 1) builder.endNet(weight);
    else builder.dropNet();
  }
}

function numbered(
  cells: Int32Array,
  clusters: Int32Array | undefined,
): { vertices: Int32Array; vertexCount: number } {
  if (clusters === undefined) {
    const vertices = cells.map((_, index) => TERMINALS + index);
    return { vertices, vertexCount: TERMINALS + cells.length };
  }
  const known = new Map<number, number>();
  const vertices = cells.map((cell) => {
    if (!known.has(clusters[cell])) known.set(clusters[cell], TERMINALS + known.size);
    return known.get(clusters[cell])!;
  });
  return { vertices, vertexCount: TERMINALS + known.size };
}
