import type { Library } from '../../engine/library/library';
import type { ElaboratedModule } from '../../language/design';
import { type Finding, finding } from '../../language/findings/catalogue';
import type { Span } from '../../language/source';
import type { Measures } from '../../protocol/report';
import { tidyNumber } from '../figures/costs';
import { formatMeasure, measureNames, measuresOf } from '../figures/measures';
import type { ModuleFigures } from '../figures/module-figures';
import { reportOf } from '../figures/report';
import { pathInProject } from '../project';
import type { Snapshot } from '../snapshot';
import { formatNumber } from '../wording';
import type { Limit, ModuleBudget } from './budget';
import { limitFaults } from './faults';
import { gapsOf } from './gaps';
import { readSavedReport } from './saved-report';

const MOST_RELATED = 10;
/** As many as a report has. */
const MOST_PLACES = 6;

/** A figure that is past the most that a limit allows. */
interface Excess {
  readonly limit: Limit;
  readonly text: string;
}

export const isUndecided = ({ code, severity }: Finding): boolean =>
  code === 'budget' && severity === 'warning';

/** For the editor. Another instance's parameters are not those that the budget is for. */
export function budgetFindings(snapshot: Snapshot, figures: ModuleFigures): Finding[] {
  const { module, project, instance } = figures;
  const budget = project.budgets?.byModule.get(module.definition.name);
  if (budget === undefined || instance !== undefined || project.libraryFault !== undefined)
    return [];
  if (limitFaults(project, budget).length > 0) return [];
  const found = undecidedByGaps(snapshot, module, budget) ?? judge(figures, budget);
  return found === undefined ? [] : [found];
}

/** A warning if the module's figures would leave out more than the budget declares. */
export function undecidedByGaps(
  snapshot: Snapshot,
  module: ElaboratedModule,
  budget: ModuleBudget,
): Finding | undefined {
  const gaps = gapsOf(snapshot, module, budget.blackBoxes);
  if (gaps.length === 0) return undefined;
  const hasBoxes = gaps.some(({ code }) => code === 'black-box');
  const advice = hasBoxes ? "; list the black boxes that it may leave out in 'blackBoxes'" : '';
  return undecided(module, `its figures are partial${advice}`, gaps);
}

/** The finding of a budget that has no faults and no gaps, unless it is kept. */
export function judge(figures: ModuleFigures, budget: ModuleBudget): Finding | undefined {
  const { module, project } = figures;
  const { units } = project.library;
  const { limits, growth } = budget;
  const present = measuresOf(reportOf(figures));
  const excesses = limits.flatMap((limit) => excessOf(limit, present, limit.amount, units));
  if (growth !== undefined) {
    const saved = readSavedReport(project, growth.against.text, budget.module);
    const file = `'${pathInProject(project, growth.against.text)}'`;
    if (!saved.partial || figures.partial) {
      for (const limit of growth.limits)
        excesses.push(...growthExcessOf(limit, present, saved.measures, file, units));
    } else if (excesses.length === 0) {
      const place = { span: growth.against.span, message: 'The report is named here' };
      return undecided(module, `the figures in ${file} are partial; save them again`, [place]);
    }
  }
  return excesses.length === 0 ? undefined : exceeded(module, excesses);
}

function excessOf(
  limit: Limit,
  present: Measures,
  most: number,
  units: Library['units'],
  origin: string = '',
): Excess[] {
  const { measure } = limit;
  const value = present[measure]!;
  if (value <= most) return [];
  const looksEqual = formatMeasure(measure, value, units) === formatMeasure(measure, most, units);
  const [valueText, mostText] = [value, most].map((each) =>
    formatMeasure(measure, each, units, looksEqual ? MOST_PLACES : undefined),
  );
  return [{ limit, text: `${measureNames[measure]} ${valueText}, at most ${mostText}${origin}` }];
}

function growthExcessOf(
  limit: Limit,
  present: Measures,
  saved: Measures,
  file: string,
  units: Library['units'],
): Excess[] {
  const { measure, amount, isPercent } = limit;
  const before = saved[measure]!;
  const most = tidyNumber(before + (isPercent ? (before * amount) / 100 : amount));
  const allowance = formatNumber(amount, MOST_PLACES) + (isPercent ? '%' : '');
  const origin = ` (${formatMeasure(measure, before, units)} in ${file}, plus ${allowance})`;
  return excessOf(limit, present, most, units, origin);
}

function exceeded({ definition }: ElaboratedModule, excesses: readonly Excess[]): Finding {
  const texts = excesses.map(({ text }) => text).join('; ');
  return {
    ...finding('budget', definition.nameSpan, `'${definition.name}' is over its budget: ${texts}`),
    related: excesses.map(({ limit: { span, measure } }) => ({
      span,
      message: `The limit on ${measureNames[measure]}`,
    })),
  };
}

function undecided(
  { definition }: ElaboratedModule,
  reason: string,
  causes: readonly { span: Span; message: string }[],
): Finding {
  const message = `The budget of '${definition.name}' is undecided: ${reason}`;
  return {
    ...finding('budget', definition.nameSpan, message),
    severity: 'warning',
    related: causes.slice(0, MOST_RELATED).map(({ span, message }) => ({ span, message })),
  };
}
