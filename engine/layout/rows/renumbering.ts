import { type Hypergraph, HypergraphBuilder, pinCountOf } from '../partition/hypergraph';
import { copyOf, type Placement, type PlacementProblem } from '../problem';

/**
 * A problem with its cells and nets numbered as they lie, row by row. A sweep over a large core
 * then finds each cell's neighbours in the processor's cache.
 */
export class Renumbering {
  readonly problem: PlacementProblem;
  readonly placement: Placement;
  /** The former number of each object. */
  private readonly objects: Int32Array;

  constructor(problem: PlacementProblem, placement: Placement) {
    const { x, y } = placement;
    const objects = (this.objects = Int32Array.from(x, (_, object) => object));
    const cells = objects.subarray(0, problem.cellCount);
    cells.sort((one, other) => y[one] - y[other] || x[one] - x[other]);
    const { graph, nets } = renumberGraph(problem.graph, objects);
    const renumber = (former: Placement): Placement => ({
      x: pick(former.x, objects),
      y: pick(former.y, objects),
    });
    this.placement = renumber(placement);
    this.problem = {
      ...problem,
      graph,
      isDriven: pick(problem.isDriven, nets),
      netWeights: pick(problem.netWeights, nets),
      endsPaths: pick(problem.endsPaths, cells),
      widths: pick(problem.widths, objects),
      heights: pick(problem.heights, objects),
      isFixed: pick(problem.isFixed, objects),
      given: renumber(problem.given),
    };
  }

  /** A placement of the renumbered problem, in the former numbers. */
  restore(placement: Placement): Placement {
    const restored = copyOf(placement);
    this.objects.forEach((former, object) => {
      restored.x[former] = placement.x[object];
      restored.y[former] = placement.y[object];
    });
    return restored;
  }
}

function pick<Values extends Uint8Array | Float64Array>(values: Values, order: Int32Array): Values {
  return values.map((_, index) => values[order[index]]) as Values;
}

/** Nets come in the order of their first objects. `nets` has the former number of each. */
function renumberGraph(
  former: Hypergraph,
  objects: Int32Array,
): { graph: Hypergraph; nets: Int32Array } {
  const { cellCount, netCount, cellStart, cellNets, netStart, netCells } = former;
  const numbers = new Int32Array(cellCount);
  objects.forEach((object, number) => (numbers[object] = number));
  const builder = new HypergraphBuilder(cellCount, netCount, pinCountOf(former));
  const isAdded = new Uint8Array(netCount);
  const nets: number[] = [];
  for (const object of objects) {
    for (let own = cellStart[object]; own < cellStart[object + 1]; own++) {
      const net = cellNets[own];
      if (isAdded[net] === 1) continue;
      isAdded[net] = 1;
      nets.push(net);
      for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
        builder.addPin(numbers[netCells[pin]]);
      }
      builder.endNet(former.netWeights[net]);
    }
  }
  return { graph: builder.finish(), nets: Int32Array.from(nets) };
}
