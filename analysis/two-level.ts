import type { TwoLevelOptions, TwoLevelResult } from '../engine/flow/two-level';
import { lowerDontCares } from '../engine/netlist/dont-cares';
import { costOf } from '../engine/twolevel/cube-space';
import type { ElaboratedModule } from '../language/design';
import { twoLevelText } from '../language/formats/pla/two-level';
import { pastLimit } from '../language/limits';
import type { Snapshot } from './snapshot';
import { count, formatNumber } from './wording';

export interface TwoLevelSettings {
  readonly method: TwoLevelOptions['method'];
  /** Use the external don't cares of a design that is not a PLA. A PLA's are always used. */
  readonly useDontCares?: boolean;
}

export interface TwoLevelOutcome {
  /** Absent if the minimum was asked for and not proved. */
  readonly text?: string;
  /** What the minimization reached, or else why there is no text. */
  readonly summary?: string;
}

export function twoLevelForm(
  snapshot: Snapshot,
  top: ElaboratedModule,
  { method, useDontCares }: TwoLevelSettings,
): TwoLevelOutcome {
  const lowering = snapshot.lower(top);
  const dontCares = useDontCares ? lowerDontCares(top.netlist, lowering) : undefined;
  const result = twoLevelText(lowering, { method, definition: top.definition, dontCares });
  const { text, table, start, stoppedBy } = result;
  if (start === undefined || table.on === undefined) return { text };
  const { cubes, inputLiterals, outputLiterals } = costOf(table.space, table.on);
  if (method === 'exact' && stoppedBy !== undefined) {
    const what = `no minimum was proved (the best cover found has ${count(cubes, 'cube')})`;
    return { summary: pastLimit(stoppedBy, what) };
  }
  const size =
    `${count(cubes, 'cube')}, from ${formatNumber(start.cubeCount)}; ` +
    `${formatNumber(inputLiterals)} input and ${count(outputLiterals, 'output literal')}`;
  return { text, summary: size + proofOf(result) };
}

function proofOf({ proved, primeCount, stoppedBy }: TwoLevelResult): string {
  if (stoppedBy !== undefined) return `; ${pastLimit(stoppedBy, 'Espresso stopped early')}`;
  if (primeCount === undefined) return '';
  const claim =
    proved === 'literals'
      ? 'the fewest cubes, and with them the fewest input literals'
      : 'the fewest cubes, though fewer literals were not ruled out';
  return `; of ${count(primeCount, 'prime')}, proved to be ${claim}`;
}
