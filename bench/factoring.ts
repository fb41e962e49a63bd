import { ownLiteralsOf } from '../analysis/local/literals';
import { openFiles } from '../analysis/open-files';
import { fanoutFreeForm } from '../engine/algebra/fanout-free';
import { formulaOfCover } from '../engine/boolean/cover';
import { formulasEquivalent } from '../engine/boolean/equivalence';
import { countLiterals, type Formula } from '../engine/boolean/formula';
import { Budget } from '../engine/budget';
import { Random } from '../engine/random';
import { factoredForm } from '../language/refactorings/factored-form';
import { abc, corpusFiles, outputOf } from './commands';
import { randomFanoutFreeCover } from './fanout-free-functions';
import { geometricMean, type Measurement, type Suite, sum } from './suite';

const PROOF_WORK = 2_000_000;
const FANOUT_FREE = { functions: 10, variables: 52, literals: [24_000, 26_000] } as const;
/** Lee and Wang's time for 52 variables and 24,192 literals, on a Sun Blade 2500. */
const PUBLISHED_MILLISECONDS = 2100;

interface Literals {
  readonly written: number;
  readonly factored: number;
}

function checkEquivalent(form: Formula, formula: Formula, place: string): void {
  if (formulasEquivalent(form, formula, new Budget(), PROOF_WORK) !== true)
    throw new Error(`A factored form of ${place} was not proved equivalent.`);
}

/** The figures that the editor shows, summed over the `.names`. Each form is proved. */
function ourLiterals(file: string): Literals {
  const snapshot = openFiles([file]);
  const module = snapshot.elaborate(snapshot.definitions[0]);
  const { byStatement } = ownLiteralsOf(module);
  for (const { formula } of module.statements.flatMap((statement) => statement.sites()))
    checkEquivalent(factoredForm(formula) ?? formula, formula, file);
  return {
    written: sum(byStatement.map(({ written }) => written)),
    factored: sum(byStatement.map(({ factored }) => factored)),
  };
}

/** Its first line is the network's own; a second is that of the external don't cares. */
function abcLiterals(file: string): Literals {
  const statistics = outputOf(abc(`read "${file}"; print_stats -f`));
  const figure = (name: string): number =>
    Number(new RegExp(`lit\\(${name}\\) *= *(\\d+)`).exec(statistics)?.[1]);
  return { written: figure('sop'), factored: figure('fac') };
}

function factoredLiterals(): Measurement[] {
  const files = corpusFiles('mcnc', '.blif');
  const [ours, peers] = [files.map(ourLiterals), files.map(abcLiterals)];
  const line = (name: string, key: keyof Literals, combine: typeof geometricMean): Measurement => ({
    name: `${key} literals of ${files.length} circuits: ${name}`,
    unit: '',
    measured: combine(ours.map((literals) => literals[key])),
    peerName: 'print_stats -f',
    peer: combine(peers.map((literals) => literals[key])),
  });
  return [
    line('total', 'written', sum),
    { ...line('mean', 'factored', geometricMean), target: 0.97 },
    { ...line('total', 'factored', sum), target: 0.97 },
  ];
}

/** Nothing is warmed up, so the slowest is as a rule the first. */
function recognition(): Measurement {
  const { functions, variables, literals } = FANOUT_FREE;
  const random = new Random(1);
  const times = Array.from({ length: functions }, () => {
    const formula = formulaOfCover(randomFanoutFreeCover(variables, literals, random));
    const start = performance.now();
    const form = fanoutFreeForm(formula, new Budget());
    const milliseconds = performance.now() - start;
    if (!form || countLiterals(form) !== variables)
      throw new Error('A fanout-free function was not recognized.');
    checkEquivalent(form, formula, 'a fanout-free function');
    return milliseconds;
  });
  return {
    name: `fanout-free, ${variables} variables: slowest of ${functions}`,
    unit: 'ms',
    measured: Math.max(...times),
    peerName: 'Lee and Wang, as published',
    peer: PUBLISHED_MILLISECONDS,
    target: 0.1,
  };
}

export const factoring: Suite = {
  name: 'factoring',
  run: () => [recognition(), ...factoredLiterals()],
};
