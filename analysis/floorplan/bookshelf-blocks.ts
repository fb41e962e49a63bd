import type { Block } from '../../engine/layout/floorplan/problem';
import { wiresOf } from '../../engine/layout/floorplan/wires';
import { finding } from '../../language/findings/catalogue';
import type { BookshelfNode } from '../../language/formats/layout/bookshelf';
import { DesignError } from '../errors';
import type { BookshelfDesign } from '../layout/bookshelf-files';
import { count } from '../wording';
import { type FloorplanSubject, listNames } from './subject';

/** A length outside these would be lost in the sums, or in the digits that are written. */
const [SHORTEST, LONGEST] = [1e-6, 1e12];

/** The movable nodes are the blocks. A terminal counts as a point, if a `.pl` places it. */
export function subjectOfBookshelf({ name, netlist }: BookshelfDesign): FloorplanSubject {
  const movable = netlist.nodes.filter(({ kind }) => kind === 'movable');
  const terminals = netlist.nodes.filter(({ kind }) => kind !== 'movable');
  checkSizes(name, movable);
  const nodes = [...movable, ...terminals.filter(({ position }) => position !== undefined)];
  const indices = new Map(nodes.map((node, index) => [node, index]));
  const nets = netlist.nets.map(({ pins, weight = 1 }) => ({
    members: pins.flatMap(({ node }) => indices.get(netlist.nodes[node]) ?? []),
    weight,
  }));
  const given = {
    x: Float64Array.from(nodes, ({ position, width }) => (position?.x ?? 0) + width / 2),
    y: Float64Array.from(nodes, ({ position, height }) => (position?.y ?? 0) + height / 2),
  };
  return {
    name,
    blocks: movable.map(blockOf),
    names: movable.map((node) => node.name),
    wires: wiresOf(nets, given),
    notes: notesOn(terminals),
  };
}

const blockOf = ({ width, height, soft }: BookshelfNode): Block =>
  soft ?? { shapes: [{ width, height }] };

function checkSizes(name: string, blocks: readonly BookshelfNode[]): void {
  if (blocks.length === 0) throw new DesignError(`'${name}' has no blocks to floorplan`);
  const faulty = blocks.filter(({ width, height, soft }) =>
    [width, height, soft?.leastRatio ?? 1, soft?.mostRatio ?? 1].some(
      (length) => !(length >= SHORTEST && length <= LONGEST),
    ),
  );
  if (faulty.length === 0) return;
  throw new DesignError(
    `'${name}' cannot be floorplanned`,
    faulty.map((block) =>
      finding(
        'invalid',
        block.span,
        `The block '${block.name}' needs sides and aspect ratios from 1e-6 to 1e12`,
      ),
    ),
  );
}

function notesOn(terminals: readonly BookshelfNode[]): string[] {
  const unplaced = terminals.filter(({ position }) => position === undefined).length;
  const solid = terminals.filter(
    ({ kind, width, height }) => kind === 'terminal' && width * height > 0,
  );
  const names = listNames(
    solid.map(({ name }) => name),
    3,
  );
  return [
    ...(unplaced > 0
      ? [`The wires leave out ${count(unplaced, 'terminal')} that no .pl places.`]
      : []),
    ...(solid.length > 0 ? [`Fixed nodes count as points, which blocks may cover: ${names}.`] : []),
  ];
}
