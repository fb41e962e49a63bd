import { Budget } from '../../engine/budget';
import { placeOnFabric } from '../../engine/layout/fabric-placement/place';
import { routeOnFabric } from '../../engine/layout/fabric-routing/route';
import {
  type Grade,
  GRADES,
  type JointInput,
  type JointProblem,
  MOVE_SETS,
  type MoveSet,
} from '../../engine/layout/joint/joint';
import { placeAndRoute } from '../../engine/layout/joint/place-and-route';
import { mean, type Measurement, type Suite } from '../suite';
import { DESIGN_SIZES, designOf } from './analog-designs';
import { check, type Solution, solutionOf } from './checker';
import { solveExactly } from './encoding';
import { graphCase, islandCase, several } from './small-cases';

const GRAPH_CASES = 240;
const ISLAND_CASES = 40;
const SEEDS = [1, 2, 3];
/** Price's shortened schedule, which tells the methods apart. */
const HURRIED_MOVES = 300;
/** The mean success rates of his Table 4, in percent. He gives none for the other pairs. */
const CLAIMED: Partial<Record<`${MoveSet}, ${Grade}`, number>> = {
  'directed, spanning': 100,
  'directed, steiner': 90,
  'undirected, spanning': 93.3,
  'undirected, steiner': 80,
};

/** Throws unless the checker finds no fault, and the same open nets. */
function confirm(problem: JointProblem, solution: Solution, claimed: readonly number[]): void {
  const { faults, openNets } = check(problem, solution);
  if (faults.length > 0 || openNets.join() !== claimed.join())
    throw new Error(`The checker disagrees: ${JSON.stringify({ faults, openNets, claimed })}`);
}

function together(
  problem: JointProblem,
  options: Partial<JointInput>,
): { open: number; moves: number } {
  const input = {
    ...problem,
    seed: 1,
    effort: 'default',
    stopsWhenComplete: true,
    ...options,
  } as const;
  const { sites, routing, moves } = placeAndRoute(input, new Budget());
  confirm(problem, solutionOf(sites, routing.routes), routing.openNets);
  return { open: routing.openNets.length, moves };
}

/** Whether the negotiated router completes the annealer's placement. */
function inTurn(problem: JointProblem, seed: number): boolean {
  const { sites } = placeOnFabric(
    { ...problem, seed, effort: 'fast', moves: 'weighted' },
    new Budget(),
  );
  const { complete, routes } = routeOnFabric({ ...problem, sites, channelWidth: 1 }, new Budget());
  if (complete) confirm(problem, solutionOf(sites, routes), []);
  return complete;
}

const percentOf = (outcomes: readonly boolean[]): number => 100 * mean(outcomes.map(Number));

function isSolvable(problem: JointProblem): boolean {
  const answer = solveExactly(problem);
  if (typeof answer === 'string') return false;
  confirm(problem, answer, []);
  return true;
}

function againstSat(kind: string, cases: readonly JointProblem[]): Measurement[] {
  const solvable = cases.filter(isSolvable);
  // A solution of a case that the solver refutes would be a fault of the encoding.
  const refuted = cases.filter((problem) => !solvable.includes(problem));
  if (refuted.some((problem) => together(problem, { movesPerStep: 50 }).open === 0))
    throw new Error('A case is solved that the SAT solver refutes.');
  const solved = solvable.filter((problem) => together(problem, {}).open === 0);
  const unlocked = solvable.filter(({ lockedWires = [] }) => lockedWires.length === 0);
  return [
    {
      name: `${kind}: have a solution`,
      unit: 'cases',
      measured: solvable.length,
      peerName: 'all',
      peer: cases.length,
    },
    {
      name: `${kind}: solved together`,
      unit: 'cases',
      measured: solved.length,
      peerName: 'SAT',
      peer: solvable.length,
      least: 0.95,
      target: 1,
    },
    {
      name: `${kind} without locked wires: solved by placing, then routing, at any of ${SEEDS.length} seeds`,
      unit: 'cases',
      measured: unlocked.filter((problem) => SEEDS.some((seed) => inTurn(problem, seed))).length,
      peerName: 'together',
      peer: unlocked.filter((problem) => solved.includes(problem)).length,
    },
  ];
}

function allSix(designs: readonly JointProblem[]): Measurement[] {
  const claim = { unit: 'designs', peerName: 'Price, together', peer: designs.length };
  return [
    {
      ...claim,
      name: 'six designs: routed together',
      measured: designs.filter((design) => together(design, {}).open === 0).length,
    },
    {
      ...claim,
      name: `six designs: routed by placing, then routing, at any of ${SEEDS.length} seeds`,
      measured: designs.filter((design) => SEEDS.some((seed) => inTurn(design, seed))).length,
    },
  ];
}

function everyMethod(designs: readonly JointProblem[]): Measurement[] {
  const methods = MOVE_SETS.flatMap((moveSet) =>
    GRADES.map((grade) => {
      const options = { moveSet, grade, movesPerStep: HURRIED_MOVES };
      const runs = designs.flatMap((design) =>
        SEEDS.map((seed) => together(design, { ...options, seed })),
      );
      return {
        name: `${moveSet}, ${grade}` as const,
        routed: percentOf(runs.map(({ open }) => open === 0)),
        open: mean(runs.map(({ open }) => open)),
        moves: mean(runs.map(({ moves }) => moves)),
      };
    }),
  );
  const [favourite] = methods;
  const peerName = favourite.name;
  return methods.flatMap(({ name, routed, open, moves }) => [
    name.startsWith('random')
      ? {
          name: `${name}: runs that fail`,
          unit: '%',
          measured: 100 - routed,
          peerName: 'Price',
          peer: 100,
        }
      : {
          name: `${name}: runs that route`,
          unit: '%',
          measured: routed,
          peerName: name in CLAIMED ? 'Price' : peerName,
          peer: CLAIMED[name] ?? favourite.routed,
        },
    { name: `${name}: left open`, unit: 'nets', measured: open, peerName, peer: favourite.open },
    { name: `${name}: tried`, unit: 'moves', measured: moves, peerName, peer: favourite.moves },
  ]);
}

/** Placing and routing together: against the SAT solver, Price's claims, and placing before routing. */
export const joint: Suite = {
  name: 'joint',
  run() {
    const designs = DESIGN_SIZES.map(designOf);
    return [
      ...againstSat('small graphs', several(GRAPH_CASES, graphCase)),
      ...againstSat('small islands', several(ISLAND_CASES, islandCase)),
      ...allSix(designs),
      ...everyMethod(designs),
    ];
  },
};
