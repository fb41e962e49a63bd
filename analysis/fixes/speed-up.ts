import { chainArrival, expandAbout, rebalance } from '../../engine/algebra/late-input';
import { countLiterals, type Formula } from '../../engine/boolean/formula';
import { Budget } from '../../engine/budget';
import type { Library } from '../../engine/library/library';
import type { ElaboratedModule, Statement } from '../../language/design';
import type { LogicSite } from '../../language/logic-site';
import { speedUp } from '../../language/refactorings/speed-up';
import type { TextEdit } from '../../language/source';
import { formatDelay, formatGates, markOf } from '../wording';
import type { FixSource } from './fix';
import { areEqual, provedTrial, type Restructuring, restructuringSource } from './restructuring';
import { measure, stageFor, type StatementTime, type Times } from './times';

const EXPANSION_WORK = 50_000;
/** An expansion may make an expression so many times longer. */
const MOST_GROWTH = 2;
/** Less than this share of a value's arrival is what any edit may move it by. */
const LEAST_GAIN = 0.03;

export const speedUpSource: FixSource = restructuringSource(speedUp, async (request, statement) => {
  const sites = statement.sites().filter(({ atoms }) => atoms.length > 2);
  if (sites.length === 0) return undefined;
  const stage = stageFor(request);
  const before = await measure(request, request, stage);
  if (before === undefined) return undefined;
  const old = before.of(statement);
  let best: (Proposal & { after: Times; time: StatementTime }) | undefined;
  for (const proposal of sites.flatMap((site) => proposalsFor(request, site, before))) {
    const trial = await provedTrial(request, proposal.edits);
    const after = trial && (await measure(request, trial, stage));
    if (after === undefined || after.lateness > before.lateness) continue;
    const time = after.of(counterpartOf(statement, request.module, after.figures.module));
    const needed = best?.time.lateness ?? old.lateness - LEAST_GAIN * old.arrival;
    if (time.isSlack === old.isSlack && time.lateness < needed) best = { ...proposal, after, time };
  }
  const { library } = before.figures.project;
  const textOf = ({ isSlack, lateness }: StatementTime): string =>
    formatDelay(isSlack ? -lateness : lateness, library.units.delay);
  if (best === undefined || textOf(old) === textOf(best.time)) return undefined;
  const growth = growthText(best.after.figures.cells.count - before.figures.cells.count, library);
  const from = (old.isSlack ? 'slack ' : markOf(before.figures)) + textOf(old).split(' ')[0];
  const gain = `${from} → ${textOf(best.time)}, ${growth}`;
  return { title: best.title, gain, span: statement.span, edits: best.edits };
});

interface Proposal {
  readonly title: string;
  readonly edits: readonly TextEdit[];
}

/** Those that are proved with the atoms free, and that save a gate on paper. */
function proposalsFor(request: Restructuring, site: LogicSite, times: Times): Proposal[] {
  const { restructurer } = request;
  const arrivals = restructurer.inputsOf(site).map(({ nets, levels }) => {
    const latest = nets.reduce((time, net) => Math.max(time, times.arrivalOf(net)), 0);
    return Math.round(latest / times.gateDelay) + levels;
  });
  const late = arrivals.indexOf(Math.max(...arrivals));
  if (late < 0 || arrivals[late] === Math.min(...arrivals)) return [];
  const { formula, atoms } = site;
  const name = atoms[late].text.replace(/\s+/g, ' ').trim();
  const timeOf = (each: Formula): number => chainArrival(each, arrivals);
  const balanced = rebalance(formula, arrivals, late);
  const expansions = expandAbout(formula, late, new Budget(EXPANSION_WORK))
    .filter((each) => countLiterals(each) <= MOST_GROWTH * countLiterals(formula))
    .map((each) => rebalance(each, arrivals, late))
    .filter((each) => timeOf(each) < timeOf(balanced));
  const write = (method: string, forms: readonly Formula[]): Proposal[] =>
    forms
      .filter((form) => timeOf(form) < timeOf(formula))
      .flatMap((form) => restructurer.regroup(site, form, late) ?? [])
      .filter(({ reread }) => areEqual(formula, reread))
      .slice(0, 1)
      .map(({ edits }) => ({ title: `Speed up '${name}' by ${method}`, edits }));
  return [...write('rebalancing', [balanced]), ...write('Shannon expansion', expansions)];
}

/** New statements stand only before the one that they were split from. */
function counterpartOf(
  statement: Statement,
  before: ElaboratedModule,
  after: ElaboratedModule,
): Statement | undefined {
  return after.statements.at(before.statements.indexOf(statement) - before.statements.length);
}

function growthText(cells: number, library: Library): string {
  return (cells === 0 ? '±' : cells > 0 ? '+' : '−') + formatGates(Math.abs(cells), library);
}
