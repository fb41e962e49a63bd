import { type Fabric, FabricError } from '../../engine/layout/fabric/fabric';
import { MOST_CHANNEL_WIDTH } from '../../engine/layout/fabric/limits';
import type { FabricRouting } from '../../engine/layout/fabric-routing/fabric-routing';
import { blockCountsOf, type PackedNetlist } from '../../engine/layout/packing/packed-netlist';
import type { Crew } from '../../engine/layout/tasks';
import type { BoxNode } from '../../engine/netlist/netlist';
import {
  type FabricMethod,
  fabricMoveChoices,
  jointCostChoices,
  jointMoveChoices,
} from '../../protocol/fabric';
import { DesignError, InputError } from '../errors';
import type { ModuleFigures } from '../figures/module-figures';
import { crewOf, type CrewOptions } from '../layout/crew';
import type { LayoutSettings } from '../layout/settings';
import type { Executor } from '../threads/executor';
import { count } from '../wording';
import { FabricFigures, type FabricLayout } from './figures';
import { hasLocks, Locks } from './locks';
import { fitFabric, type OpenedFabric } from './open-fabric';

/** Annealing and routing work on a block about this many times as long as most jobs do on a node. */
const SLOWNESS = 400;

export interface FabricOptions extends Partial<CrewOptions> {
  /** The settings' locks are this module's, so a name that it lacks is an error. */
  readonly checksLocks?: boolean;
}

/** A packed module and a fabric that it fits. */
interface Posed extends Pick<FabricLayout, 'fabric' | 'netlist' | 'locked'> {
  readonly figures: ModuleFigures;
  readonly locks?: Locks;
  readonly crew: Crew;
}

interface Solved {
  readonly sites: Int32Array;
  readonly routing?: FabricRouting;
}

/** Packs, places and routes a module on its project's fabric. Throws a `UserError` if it has no place there. */
export async function placeModuleOnFabric(
  figures: ModuleFigures,
  executor: Executor,
  { checksLocks = false, ...options }: FabricOptions = {},
): Promise<FabricFigures> {
  const size = SLOWNESS * (figures.cells.count + figures.registers);
  const crew = crewOf(executor, { size, ...options });
  try {
    return new FabricFigures(figures, await layOut(await pose(figures, crew, checksLocks)));
  } catch (error) {
    if (!(error instanceof FabricError)) throw error;
    const { name } = figures.project.fabric!.description;
    const cause = error.message.replace(/^\w/, (first) => first.toLowerCase()).replace(/\.$/, '');
    throw new DesignError(`the design does not fit the fabric '${name}': ${cause}`);
  }
}

async function pose(figures: ModuleFigures, crew: Crew, checksLocks: boolean): Promise<Posed> {
  const { mapped } = figures.costs.mapping;
  const opened = fabricWithLuts(figures);
  const { lutSize, luts, inputs } = opened.description.block;
  const netlist = await crew.run('pack', {
    mapped,
    limits: { lutInputs: lutSize, luts, inputs, clocks: 1 },
    boxTypes: boxTypesOf(figures),
  });
  const fabric = fabricHolding(netlist, opened);
  if (!hasLocks(figures.project.layout)) return { figures, crew, netlist, fabric };
  const locks = new Locks(figures, netlist, fabric, checksLocks);
  return { figures, crew, netlist, fabric, locks, locked: locks.ofBlocks() };
}

/** For each black box, the type of site that it needs. */
export function boxTypesOf({ costs }: ModuleFigures): string[] {
  const { mapped, lowering } = costs.mapping;
  const { nodes } = lowering.flat.module;
  return mapped.boundary.boxes.map(({ node }) => (nodes[node] as BoxNode).type);
}

/** A built-in fabric's LUTs grow to those of the netlist. */
function fabricWithLuts({ project, cells }: ModuleFigures): OpenedFabric {
  const other = Object.keys(cells.byType).find((type) => !/^LUT\d+$/.test(type));
  if (other !== undefined) {
    throw new DesignError(`a fabric has no site for the cell '${other}'; leave out --as-is`);
  }
  const { description, keys } = project.fabric!;
  const lutSize = project.library.lutInputs!;
  if (keys.size > 0 || lutSize <= description.block.lutSize) return { description, keys };
  const block = { ...description.block, lutSize, inputs: lutSize };
  return { description: { ...description, block }, keys };
}

function fabricHolding(netlist: PackedNetlist, opened: OpenedFabric): Fabric {
  const [[, logic], [, pads], ...boxes] = blockCountsOf(netlist);
  return fitFabric(opened, { logic, pads, boxes: boxes.map(([type, count]) => ({ type, count })) });
}

async function layOut(posed: Posed): Promise<FabricLayout> {
  const { figures, fabric, netlist, locked, crew } = posed;
  const { layout: settings = {} } = figures.project;
  const method = methodOf(settings);
  const given = settings.channelWidth ?? fabric.description.channelWidth;
  const width = given === 'least' ? undefined : given;
  const { sites, routing } = method.joint
    ? await solveJointly(posed, method, width)
    : await solveInTurn(posed, method, settings.route !== false, width);
  const placed = { fabric, netlist, sites, locked, method };
  if (routing === undefined) return placed;
  const { mapped, library } = figures.costs.mapping;
  const timing = await crew.run('timeOnFabric', { ...placed, mapped, library, routing });
  return { ...placed, routing: { ...routing, isLeast: width === undefined, timing } };
}

function methodOf(settings: LayoutSettings): FabricMethod {
  const { joint, route, moves = fabricMoveChoices[0], lockedWires, reserved } = settings;
  const { jointMoves = jointMoveChoices[0], jointCost = jointCostChoices[0] } = settings;
  if (joint && route !== false) return { joint, moves: jointMoves, cost: jointCost };
  if (!lockedWires?.length && !reserved?.length) return { joint: false, moves };
  throw new InputError(
    "only placing and routing together keeps locked wires and what is reserved; add --joint or 'joint'",
  );
}

async function solveInTurn(
  { figures, fabric, netlist, locked, crew }: Posed,
  { moves }: FabricMethod & { joint: false },
  isRouted: boolean,
  channelWidth?: number,
): Promise<Solved> {
  const { seed, effort } = figures.project;
  crew.showProgress(`placing ${count(netlist.blockCount, 'block')}`, 0);
  const { sites } = await crew.run('placeOnFabric', {
    fabric,
    netlist,
    locked,
    seed,
    effort,
    moves,
  });
  if (!isRouted) return { sites };
  const width = channelWidth ? count(channelWidth, 'track') : 'the fewest tracks';
  crew.showProgress(`routing ${count(netlist.graph.netCount, 'net')} on ${width}`, 0.3);
  return {
    sites,
    routing: await crew.run('routeOnFabric', { fabric, netlist, sites, channelWidth }),
  };
}

/** Without a width, it starts from the least of placing and routing in turn, and steps down or up. */
async function solveJointly(
  posed: Posed,
  { moves: moveSet, cost: grade }: FabricMethod & { joint: true },
  width?: number,
): Promise<Solved> {
  const { figures, fabric, netlist, locked, locks, crew } = posed;
  const { seed, effort, layout } = figures.project;
  const attemptAt = (channelWidth: number): Promise<Required<Solved>> => {
    crew.showProgress(`placing and routing together on ${count(channelWidth, 'track')}`, 0.5);
    const problem = {
      fabric,
      netlist,
      locked,
      channelWidth,
      ...locks?.ofWiresAndSites(channelWidth),
    };
    return crew.run('placeAndRoute', { ...problem, seed, effort, moveSet, grade });
  };
  if (width !== undefined) return attemptAt(width);
  if (layout?.lockedWires?.length || layout?.reserved?.some(({ text }) => !locks!.isSite(text))) {
    throw new InputError(
      "a wire's name holds for one channel width; give one with --channel-width or 'channelWidth'",
    );
  }
  const { routing } = await solveInTurn(posed, { joint: false, moves: 'weighted' }, true);
  const start = routing!.channelWidth;
  let best = await attemptAt(start);
  for (let less = start - 1; less >= 1 && best.routing.complete; less--) {
    const attempt = await attemptAt(less);
    if (!attempt.routing.complete) return best;
    best = attempt;
  }
  const most = Math.min(2 * start, MOST_CHANNEL_WIDTH);
  for (let more = start + 1; more <= most && !best.routing.complete; more++) {
    best = await attemptAt(more);
  }
  return best;
}
