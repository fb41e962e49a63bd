import { basename } from 'node:path';
import { placeCells } from '../analysis/layout/place';
import { cellPowersOf } from '../analysis/stacks/powers';
import { stackOf } from '../analysis/stacks/settings';
import { inPlace } from '../analysis/threads/executor';
import { Budget } from '../engine/budget';
import { outlineOf } from '../engine/layout/problem';
import { balanceLayers } from '../engine/layout/stacking/balance';
import { balanceOf, objectiveOf } from '../engine/layout/stacking/balance-objective';
import type { StackedPlacement, StackingInput } from '../engine/layout/stacking/placement';
import { meshFor } from '../engine/layout/thermal/mesh';
import { powerMapOf } from '../engine/layout/thermal/power-map';
import { solveTemperatures } from '../engine/layout/thermal/solve';
import { pitchOf } from '../engine/layout/thermal/stack';
import type { Temperatures } from '../engine/layout/thermal/temperatures';
import type { StackMethod } from '../protocol/stack';
import { netsOf, wirelengthOf } from '../test/layout/checker';
import { stackFaultsOf, viasIn } from '../test/layout/stack-checker';
import { SEEDS } from './checked-placement';
import { corpusFiles } from './commands';
import { dealtStack } from './dealt-stack';
import { figuresOfNetlist } from './pads';
import { geometricMean, type Measurement, type Suite } from './suite';

const LAYERS = 4;
const PLAIN = 'no thermal forces';
const UNITS = { rise: 'K', mean: 'K', gradient: 'K/mm', wire: 'µm', vias: '', coarseRise: 'K' };
const NAMES = {
  rise: 'peak rise',
  mean: 'mean rise',
  gradient: 'gradient',
  wire: 'wire with vias',
  vias: 'vias',
  coarseRise: 'peak rise',
};

type Figure = keyof typeof UNITS;
type Figures = Record<Figure, number>;

interface Placed extends StackingInput {
  readonly placement: StackedPlacement;
}

/** One circuit with one seed. The objectives are shares of that where the balancing started. */
interface Trial extends Record<StackMethod, Figures> {
  readonly name: string;
  readonly objective: number;
  readonly objectiveFromDealt: number;
}

async function placedBy(file: string, method: StackMethod, seed: number): Promise<Placed> {
  const choices = { stack: { layers: LAYERS, method } };
  const figures = await figuresOfNetlist(file, choices, seed);
  const { problem, placement } = await placeCells(figures, inPlace);
  const stack = stackOf(figures.project.layout)!;
  const powers = cellPowersOf(figures, problem, stack);
  if ('reason' in powers) throw new Error(powers.reason);
  const options = { seed, effort: 'default', movesPads: true } as const;
  return {
    problem,
    stack,
    powers: powers.watts,
    options,
    placement: placement as StackedPlacement,
  };
}

/** On the report's mesh, with each element divided this many times along each axis. */
function temperaturesOf(
  { problem, stack, powers, placement }: Placed,
  times: number,
): Temperatures {
  const usual = meshFor(outlineOf(problem.core), problem.cellCount / LAYERS);
  const { columns, rows, slices } = usual;
  const mesh = { ...usual, columns: times * columns, rows: times * rows, slices: times * slices };
  return solveTemperatures(stack, mesh, powerMapOf(mesh, LAYERS, problem, placement, powers));
}

function checked(placed: Placed): Placed {
  const faults = stackFaultsOf(placed.problem, placed.placement, LAYERS);
  if (faults.length > 0) throw new Error(faults.join('\n'));
  return placed;
}

function figuresOf(placed: Placed): Figures {
  const { problem, stack, placement } = checked(placed);
  const nets = netsOf(problem);
  const vias = viasIn(nets, placement);
  const { peak, mean, gradient } = temperaturesOf(placed, 2);
  return {
    rise: peak,
    mean,
    gradient: gradient / 1000,
    wire: wirelengthOf(nets, placement) + pitchOf(stack) * vias,
    vias,
    coarseRise: temperaturesOf(placed, 1).peak,
  };
}

function objectiveRatioOf(start: Placed, end: StackedPlacement): number {
  const unit = balanceOf(start, start.placement);
  return objectiveOf(balanceOf(start, end), unit) / objectiveOf(unit, unit);
}

async function trialOn(file: string, seed: number): Promise<Trial> {
  const plain = await placedBy(file, 'wirelength', seed);
  const thermal = await placedBy(file, 'thermal', seed);
  const balanced = await placedBy(file, 'balance', seed);
  const dealt = checked({ ...plain, placement: dealtStack(plain, plain.placement) });
  const annealed = checked({ ...dealt, placement: balanceLayers(dealt, new Budget()) });
  return {
    name: basename(file, '.blif'),
    wirelength: figuresOf(plain),
    thermal: figuresOf(thermal),
    balance: figuresOf(balanced),
    objective: objectiveRatioOf(plain, balanced.placement),
    objectiveFromDealt: objectiveRatioOf(dealt, annealed.placement),
  };
}

function lineOf(
  trials: readonly Trial[],
  method: StackMethod,
  figure: Figure,
  claim?: string,
): Measurement {
  const meanOf = (side: StackMethod): number =>
    geometricMean(trials.map((trial) => trial[side][figure]));
  const circuit = trials.every(({ name }) => name === trials[0].name) ? trials[0].name : 'all';
  return {
    name: `${method}: ${NAMES[figure]} of ${circuit}`,
    unit: UNITS[figure],
    measured: meanOf(method),
    peerName: claim === undefined ? PLAIN : `${PLAIN}; Goplen and Sapatnekar: ${claim}`,
    peer: meanOf('wirelength'),
  };
}

function meshLineOf(trials: readonly Trial[]): Measurement {
  const errorOf = ({ rise, coarseRise }: Figures): number => Math.abs(coarseRise / rise - 1);
  const worst = trials
    .flatMap(({ wirelength, thermal, balance }) => [wirelength, thermal, balance])
    .reduce((one, other) => (errorOf(other) > errorOf(one) ? other : one));
  return {
    name: "peak rise on the report's mesh, at worst",
    unit: 'K',
    measured: worst.coarseRise,
    peerName: 'twice as fine',
    peer: worst.rise,
    least: 0.98,
    target: 1.02,
  };
}

function objectiveLinesOf(trials: readonly Trial[]): Measurement[] {
  const line = (key: 'objective' | 'objectiveFromDealt', peerName: string): Measurement => ({
    name: 'balance: objective of all',
    unit: '',
    measured: geometricMean(trials.map((trial) => trial[key])),
    peerName,
    peer: 1,
  });
  return [
    line('objectiveFromDealt', 'clusters dealt to squares; Kureychik and Kulakov: 0.90 to 0.95'),
    line('objective', PLAIN),
  ];
}

export const thermal: Suite = {
  name: 'thermal',
  async run() {
    const circuits: Trial[][] = [];
    for (const file of corpusFiles('placement', '.blif')) {
      circuits.push([]);
      for (const seed of SEEDS) circuits.at(-1)!.push(await trialOn(file, seed));
    }
    const all = circuits.flat();
    return [
      ...circuits.map((trials) => lineOf(trials, 'thermal', 'rise')),
      ...circuits.map((trials) => lineOf(trials, 'thermal', 'wire')),
      { ...lineOf(all, 'thermal', 'rise', '0.88'), target: 0.9 },
      { ...lineOf(all, 'thermal', 'wire', '1.055'), target: 1.06 },
      lineOf(all, 'thermal', 'gradient', '0.83'),
      lineOf(all, 'thermal', 'mean', '0.987'),
      lineOf(all, 'thermal', 'vias'),
      ...objectiveLinesOf(all),
      ...(['rise', 'wire', 'vias'] as const).map((figure) => lineOf(all, 'balance', figure)),
      meshLineOf(all),
    ];
  },
};
