import { factorFormula } from '../../engine/algebra/factor-formula';
import { formulaOfCover } from '../../engine/boolean/cover';
import { countLiterals, type Formula, operandsOf } from '../../engine/boolean/formula';
import { isop } from '../../engine/boolean/isop';
import { Budget } from '../../engine/budget';
import type { ElaboratedModule } from '../../language/design';
import type { CostExplanation } from '../../protocol/explanation';
import type { Figures } from '../figures/figures';
import { MOST_DONT_CARE_ATOMS, siteDontCares } from '../proved/site-dont-cares';
import type { Snapshot } from '../snapshot';
import { type Executor, pause } from '../threads/executor';
import { compareCosts } from './cost';
import { atLength } from './explain-site';
import { type Explained, printCube } from './explained';
import type { Block, Section } from './layout';
import type { Part, Subject } from './subject';
import { chartOf, chosenCover } from './working';

const FACTORING_WORK = 100_000;

/** What can be said of a statement only with the rest of its module, and takes too long for a hover. */
export interface Surroundings {
  readonly cost?: CostExplanation;
  /** The combinations of its atoms that never occur; without a formula, they were not worked out. */
  readonly dontCares?: { readonly formula?: Formula };
}

/** For the parts that are shown at length. `figures` may be the reason why there are none. */
export async function surroundingsOf(
  snapshot: Snapshot,
  { module, parts }: Subject,
  figures: Figures | string | undefined,
  executor: Executor,
): Promise<Map<Part, Surroundings>> {
  const found = new Map<Part, Surroundings>();
  for (const part of parts.slice(0, atLength.mostItems)) {
    const cost =
      typeof figures === 'object'
        ? await compareCosts(snapshot, figures, part.statement, executor)
        : undefined;
    await pause(snapshot.signal);
    found.set(part, { cost, dontCares: dontCaresOf(snapshot, module, part) });
  }
  return found;
}

export function dontCaresOf(
  snapshot: Snapshot,
  module: ElaboratedModule,
  { site }: Pick<Part, 'site'>,
): Surroundings['dontCares'] {
  if (site === undefined || operandsOf(site.formula).length === 0) return undefined;
  const absent = siteDontCares(snapshot, module, site);
  return { formula: absent && formulaOfCover(isop(absent)) };
}

export function dontCareSections(
  explained: Explained,
  dontCares: Surroundings['dontCares'],
): Section[] {
  return dontCares ? [{ title: "Don't cares", blocks: dontCareBlocks(explained) }] : [];
}

function dontCareBlocks(explained: Explained): Block[] {
  const { dontCares, formula } = explained;
  if (dontCares === undefined) {
    const isWide = explained.atoms.length > MOST_DONT_CARE_ATOMS;
    return [
      `Not worked out: ${isWide ? `it has more than ${MOST_DONT_CARE_ATOMS} atoms` : 'the nets of its atoms are not known'}`,
    ];
  }
  if (dontCares.kind === 'constant' && !dontCares.value) {
    return ["None found: the module's own logic rules out no combination of these atoms"];
  }
  const factored = (each: Formula): Formula => factorFormula(each, new Budget(FACTORING_WORK));
  const blocks = [
    "The module's own logic proves that this never holds",
    { code: printCube(explained, factored(dontCares)) },
  ];
  const chart = chartOf(explained);
  const least =
    typeof chart === 'string' ? undefined : factored(formulaOfCover(chosenCover(chart)));
  if (least === undefined || countLiterals(least) >= countLiterals(factored(formula)))
    return blocks;
  return [...blocks, 'So this has the same value', { code: explained.print(least) }];
}
