import { HypergraphBuilder } from '../../engine/layout/partition/hypergraph';
import {
  type Core,
  type LayoutNetlist,
  outlineOf,
  type PlacementProblem,
  type Rectangle,
} from '../../engine/layout/problem';
import type { Bookshelf, BookshelfNode } from '../../language/formats/layout/bookshelf';
import { boxOfNode } from './bookshelf-core';
import { fixedPadsOf, fixPads, type PadsByName } from './fixed-pads';
import type { LayoutSettings } from './settings';

export interface BookshelfProblem {
  readonly problem: PlacementProblem;
  /** For each object. */
  readonly nodes: readonly BookshelfNode[];
  readonly objectOfNode: Int32Array;
}

/** A net of weight 0 still wants to be short, where that costs nothing. */
const LEAST_WEIGHT = 1e-3;

/**
 * A terminal in the core is a fixed cell, and any other a pad. A pad stays where the `.pl` has it,
 * unless the settings name a method for pads.
 */
export function problemOfBookshelf(
  netlist: Bookshelf,
  core: Core,
  settings: LayoutSettings,
): BookshelfProblem {
  const outline = outlineOf(core);
  const isCell = (node: BookshelfNode): boolean =>
    node.kind === 'movable' || (node.kind === 'terminal' && overlap(boxOfNode(node), outline));
  const cells = netlist.nodes.filter(isCell);
  const nodes = [...cells, ...netlist.nodes.filter((node) => !isCell(node))];
  const objects = new Map(nodes.map((node, object) => [node, object]));
  const objectOfNode = Int32Array.from(netlist.nodes, (node) => objects.get(node)!);
  const keepsPads = (settings.pads ?? 'fixed') === 'fixed';
  const isFixed = Uint8Array.from(nodes, ({ kind, position }, object) =>
    Number(kind !== 'movable' && position !== undefined && (keepsPads || object < cells.length)),
  );
  const column = (of: (node: BookshelfNode) => number): Float64Array =>
    Float64Array.from(nodes, of);
  const problem: PlacementProblem = {
    cellCount: cells.length,
    padCount: nodes.length - cells.length,
    ...netsOf(netlist, objectOfNode),
    endsPaths: new Uint8Array(cells.length),
    core,
    // No pad is in a cell's way.
    widths: column(({ width }) => width).fill(0, cells.length),
    heights: column(({ height }) => height).fill(0, cells.length),
    isFixed,
    given: {
      x: column(({ position, width }) => (position?.x ?? 0) + width / 2),
      y: column(({ position, height }) => (position?.y ?? 0) + height / 2),
    },
  };
  const posed = { problem, nodes, objectOfNode };
  fixPads(problem, fixedPadsOf(settings), terminalsByName(posed));
  return posed;
}

export function terminalsByName({ problem, nodes }: BookshelfProblem): PadsByName {
  const { cellCount } = problem;
  return new Map(nodes.slice(cellCount).map(({ name }, pad) => [name, [cellCount + pad]]));
}

const overlap = (one: Rectangle | undefined, other: Rectangle): boolean =>
  one !== undefined &&
  Math.min(one.right, other.right) > Math.max(one.left, other.left) &&
  Math.min(one.top, other.top) > Math.max(one.bottom, other.bottom);

function netsOf(
  { nodes, nets }: Bookshelf,
  objectOfNode: Int32Array,
): Pick<LayoutNetlist, 'graph' | 'isDriven'> & { netWeights: Float64Array } {
  const pinCount = nets.reduce((sum, { pins }) => sum + pins.length, 0);
  const builder = new HypergraphBuilder(nodes.length, nets.length, pinCount);
  const isDriven: number[] = [];
  const weights: number[] = [];
  for (const { pins, weight = 1 } of nets) {
    const driver = pins.find(({ drives }) => drives);
    if (driver !== undefined) builder.addPin(objectOfNode[driver.node]);
    for (const { node } of pins) builder.addPin(objectOfNode[node]);
    if (builder.netSize < 2) builder.dropNet();
    else {
      builder.endNet(1);
      isDriven.push(Number(driver !== undefined));
      weights.push(Math.max(LEAST_WEIGHT, weight));
    }
  }
  const graph = builder.finish();
  return { graph, isDriven: Uint8Array.from(isDriven), netWeights: Float64Array.from(weights) };
}
