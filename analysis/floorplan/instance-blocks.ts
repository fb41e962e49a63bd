import { type BlockNet, wiresOf } from '../../engine/layout/floorplan/wires';
import type { PlacementProblem } from '../../engine/layout/problem';
import { NONE } from '../../engine/netlist/circuit';
import { DesignError } from '../errors';
import type { ModuleFigures } from '../figures/module-figures';
import { layoutProblemOf, type ModuleProblem } from '../layout/problem';
import { defaultUtilization } from '../layout/settings';
import { count } from '../wording';
import { type FloorplanSubject, listNames } from './subject';

/** An instance's block may be this many times as long as it is wide. */
const MOST_RATIO = 3;

/**
 * Each instance down to `depth` levels is a soft block, with all that is inside it. The top, and an
 * instance above that depth, has a block for its own logic. Blocks are in the order of their first
 * cells, which no name and no order of statements changes.
 */
export function subjectOfModule(figures: ModuleFigures, depth: number = 1): FloorplanSubject {
  const { name } = figures.module.definition;
  const posed = layoutProblemOf(figures);
  const { problem } = posed;
  if (problem.cellCount === 0) throw new DesignError(`'${name}' has no cells to floorplan`);
  const ownerOfInstance = ownersOf(figures, depth);
  const owners = instancesOfCells(figures, posed).map((instance) => ownerOfInstance[instance]);
  const blockOfOwner = new Map([...new Set(owners)].map((owner, block) => [owner, block]));
  const blockOfCell = owners.map((owner) => blockOfOwner.get(owner)!);
  const utilization = figures.project.layout?.utilization ?? defaultUtilization;
  const areas = new Array<number>(blockOfOwner.size).fill(0);
  blockOfCell.forEach((block, cell) => {
    areas[block] += (problem.widths[cell] * problem.heights[cell]) / utilization;
  });
  const { instances } = figures.costs.mapping.lowering.flat;
  const pathOf = (instance: number): string => instances[instance].prefix.slice(0, -1);
  const ownName = instances.some(({ prefix }) => prefix === `${name}.`) ? `(${name})` : name;
  const parents = new Set(
    instances.flatMap(({ parent }, at) => (ownerOfInstance[at] === at ? parent : [])),
  );
  const empty = [...new Set(ownerOfInstance)].filter(
    (owner) => owner !== 0 && !blockOfOwner.has(owner) && !parents.has(owner),
  );
  const origin = new Float64Array(areas.length);
  return {
    name,
    blocks: areas.map((area) => ({ area, leastRatio: 1 / MOST_RATIO, mostRatio: MOST_RATIO })),
    names: [...blockOfOwner.keys()].map((owner) => (owner === 0 ? ownName : pathOf(owner))),
    wires: wiresOf(netsBetween(problem, blockOfCell), { x: origin, y: origin }),
    notes: notesOn(figures, areas.length, empty.map(pathOf), depth),
  };
}

/** For each instance, the one whose block holds it. A library's cell is no block of its own. */
function ownersOf({ costs }: ModuleFigures, depth: number): number[] {
  const [owners, levels] = [[0], [0]];
  for (const { parent, module } of costs.mapping.lowering.flat.instances.slice(1)) {
    const isBlock = levels[parent] < depth && !module.isLibraryCell;
    owners.push(isBlock ? owners.length : owners[parent]);
    levels.push(isBlock ? levels[parent] + 1 : Infinity);
  }
  return owners;
}

/** The instance that each cell of the layout is charged to. */
function instancesOfCells({ costs }: ModuleFigures, { netlist }: ModuleProblem): number[] {
  const { lowering, mapped } = costs.mapping;
  const passed = Array.from(netlist.passedRegisters, (at) => mapped.boundary.registers[at].node);
  return [...costs.payers, ...passed].map((node) =>
    node === NONE ? 0 : lowering.flat.instanceOfNode[node],
  );
}

/** Ports have no place yet, and are left out. */
function netsBetween({ graph }: PlacementProblem, blockOfCell: readonly number[]): BlockNet[] {
  return Array.from({ length: graph.netCount }, (_, net) => {
    const objects = graph.netCells.subarray(graph.netStart[net], graph.netStart[net + 1]);
    return { members: [...objects].flatMap((object) => blockOfCell[object] ?? []), weight: 1 };
  });
}

function notesOn(figures: ModuleFigures, blocks: number, empty: string[], depth: number): string[] {
  const { name } = figures.module.definition;
  const { instances } = figures.costs.mapping.lowering.flat;
  const notes: string[] = [];
  const children = ownersOf(figures, depth).filter((owner, at) => owner === at).length - 1;
  if (children === 0) {
    notes.push(
      `'${name}' has no instances, so it is one block. A floorplan arranges the modules of a hierarchy; 'cokernel place' arranges the cells of a flat design.`,
    );
  } else if (blocks <= 2 && new Set(ownersOf(figures, instances.length)).size > children + 1) {
    notes.push(
      `'floorplan --depth ${depth + 1}' gives the instances further down their own blocks.`,
    );
  }
  if (empty.length > 0) notes.push(`No cell is charged to ${listNames(empty)}: no block is drawn.`);
  if (figures.blackBoxes > 0) {
    notes.push(
      `The floorplan leaves out ${count(figures.blackBoxes, 'black box', 'black boxes')}, of unknown size.`,
    );
  }
  return notes;
}
