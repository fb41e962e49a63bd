import { donathBias } from '../engine/layout/donath';
import { corrections } from '../engine/layout/estimates/detours';
import { FITTED, HELD_OUT, type Subject } from './routing-subjects';
import { type Trial, trialsOf } from './routing-trials';
import { covariance, geometricMean, type Measurement, median, type Suite } from './suite';

/** An estimate, and what routing gave. */
type Pair = (trial: Trial) => readonly [estimated: number, routed: number];

const lengthOf =
  (estimate: keyof Trial['lengths']): Pair =>
  ({ lengths }) => [lengths[estimate], lengths.routed];
const delayOf =
  (estimate: keyof Trial['delays']): Pair =>
  ({ delays }) => [delays[estimate], delays.routed];
const wireDelayOf =
  (estimate: keyof Trial['delays']): Pair =>
  ({ delays }) => [delays[estimate] - delays.bare, delays.routed - delays.bare];
const peakOf: Pair = ({ peaks }) => [peaks.predicted, peaks.routed];

const isRoomy = ({ peak }: Trial): boolean => peak === undefined;
const nameOf = ({ name, peak }: Trial): string => (peak ? `${name} at a peak of ${peak}` : name);
const ratioOf = ([estimated, routed]: ReturnType<Pair>): number => estimated / routed;

/** The corrections as the fitted circuits give them now, beside those in use. */
function fitLines(trials: readonly Trial[]): Measurement[] {
  const roomy = trials.filter(isRoomy);
  const tiling = 1 / geometricMean(roomy.map(lengthOf('steiner')).map(ratioOf)) - 1;
  // Least squares through the origin.
  const slopeOf = (pair: Pair, base: number): number =>
    trials.reduce((sum, trial) => sum + trial.crowding * (1 / ratioOf(pair(trial)) - base), 0) /
    trials.reduce((sum, { crowding }) => sum + crowding ** 2, 0);
  const offsets = roomy.map(({ exponent }) => exponent - donathBias.usualExponent);
  const biases = roomy.map(lengthOf('donathsModel')).map(ratioOf);
  const slope = covariance(offsets, biases.map(Math.log)) / covariance(offsets, offsets);
  const factor = geometricMean(biases.map((bias, at) => bias / Math.exp(slope * offsets[at])));
  const fits: [string, number, number][] = [
    ['length added by the tiles', tiling, corrections.tiling],
    ['length added by crowding', slopeOf(lengthOf('steiner'), 1 + tiling), corrections.length],
    ['wire delay added by crowding', slopeOf(wireDelayOf('steiner'), 1), corrections.delay],
    ["Donath's bias", factor, donathBias.factor],
    ["slope of Donath's bias", slope, donathBias.slope],
  ];
  return fits.map(([name, measured, peer]) => ({
    name: `fitted: ${name}`,
    unit: '',
    measured,
    peerName: 'in use',
    peer,
  }));
}

/** An estimate over the routed figure: the mean, the least and the greatest. */
function errorLines(
  name: string,
  trials: readonly Trial[],
  pair: Pair,
  limits: Pick<Measurement, 'least' | 'target'> = {},
): Measurement[] {
  const ratio = (trial: Trial): number => ratioOf(pair(trial));
  const ordered = trials.toSorted((one, other) => ratio(one) - ratio(other));
  const line = (what: string, measured: number): Measurement => ({
    name: `${name}, ${what}`,
    unit: '',
    measured,
    peerName: 'routed',
    peer: 1,
    ...limits,
  });
  return [
    line(`mean (${trials.length})`, geometricMean(trials.map(ratio))),
    line(`least: ${nameOf(ordered[0])}`, ratio(ordered[0])),
    line(`greatest: ${nameOf(ordered.at(-1)!)}`, ratio(ordered.at(-1)!)),
  ];
}

/** With a target, the least must meet it. */
function correlationLines(name: string, trials: readonly Trial[], least?: number): Measurement[] {
  const [worst] = trials.toSorted((one, other) => one.correlation - other.correlation);
  const line = (what: string, measured: number): Measurement => ({
    name: `${name}: correlation of congestion with the routed use, ${what}`,
    unit: '',
    measured,
    peerName: 'perfect',
    peer: 1,
  });
  return [
    line(`median (${trials.length})`, median(trials.map(({ correlation }) => correlation))),
    {
      ...line(`least: ${nameOf(worst)}`, worst.correlation),
      ...(least !== undefined && { least, target: 1 }),
    },
  ];
}

function heldOutLines(trials: readonly Trial[]): Measurement[] {
  const roomy = trials.filter(isRoomy);
  const groups = {
    'all tracks': roomy,
    crowded: trials.filter((trial) => !isRoomy(trial) && trial.complete),
    'over capacity': trials.filter((trial) => !isRoomy(trial) && !trial.complete),
  };
  return [
    ...errorLines("Donath's model", roomy, lengthOf('donathsModel')),
    ...errorLines("Donath's length, corrected", roomy, lengthOf('donath')),
    ...errorLines('half-perimeter', roomy, lengthOf('halfPerimeter')),
    ...Object.entries(groups).flatMap(([name, group]) => {
      if (group.length === 0) return [];
      // What is left over capacity is no layout, and its figures depend on when the router gave up.
      const hasTargets = name !== 'over capacity';
      const limits = hasTargets ? { least: 0.9, target: 1.1 } : {};
      return [
        ...errorLines(`${name}: Steiner length`, group, lengthOf('steiner')),
        ...errorLines(`${name}: predicted length`, group, lengthOf('predicted'), limits),
        ...(hasTargets
          ? [
              ...errorLines(`${name}: wire delay of the trees`, group, wireDelayOf('steiner')),
              ...errorLines(`${name}: predicted wire delay`, group, wireDelayOf('predicted')),
            ]
          : []),
        ...errorLines(`${name}: predicted delay`, group, delayOf('predicted')),
        ...errorLines(`${name}: peak congestion`, group, peakOf),
        ...correlationLines(name, group, hasTargets ? 0.8 : undefined),
      ];
    }),
  ];
}

function completionLines(trials: readonly Trial[]): Measurement[] {
  return [...new Set(trials.map(({ peak }) => peak))].map((peak) => {
    const some = trials.filter((trial) => trial.peak === peak);
    return {
      name: `routed within capacity ${peak ? `at a peak of ${peak}` : 'with all tracks'}`,
      unit: '',
      measured: some.filter(({ complete }) => complete).length,
      peerName: 'all',
      peer: some.length,
    };
  });
}

const timeLine = (trial: Trial): Measurement => ({
  name: `routing ${nameOf(trial)}${trial.complete ? '' : ', left over capacity'}`,
  unit: 's',
  measured: trial.seconds.routing,
  peerName: 'placing',
  peer: trial.seconds.placing,
  target: trial.complete ? 2 : undefined,
});

async function allTrialsOf(subjects: readonly Subject[]): Promise<Trial[]> {
  const trials: Trial[] = [];
  for (const subject of subjects) trials.push(...(await trialsOf(subject)));
  return trials;
}

export const routing: Suite = {
  name: 'routing',
  async run() {
    const fitted = await allTrialsOf(FITTED);
    const heldOut = await allTrialsOf(HELD_OUT);
    return [
      ...fitLines(fitted),
      ...heldOutLines(heldOut),
      ...completionLines([...fitted, ...heldOut]),
      ...heldOut.filter(({ name }) => name === 'picorv32').map(timeLine),
    ];
  },
};
