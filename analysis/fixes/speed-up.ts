import { chainArrival, expandAbout, rebalance } from '../../engine/algebra/late-input';
import { countLiterals, type Formula } from '../../engine/boolean/formula';
import { Budget } from '../../engine/budget';
import type { Library } from '../../engine/library/library';
import type { ElaboratedModule, Statement } from '../../language/design';
import type { LogicSite } from '../../language/logic-site';
import { speedUp } from '../../language/refactorings/speed-up';
import type { TextEdit } from '../../language/source';
import { DesignError } from '../errors';
import type { Figures } from '../figures/figures';
import { type Stage, Stages } from '../live/stages';
import type { Executor } from '../threads/executor';
import { formatDelay, formatGates, markOf } from '../wording';
import type { FixSource } from './fix';
import { areEqual, provedTrial, type Restructuring, restructuringSource } from './restructuring';
import type { Trial } from './trial';

/** A module of up to so many nodes is synthesized for each proposal; a larger one is estimated. */
const MOST_NODES_SETTLED = 600;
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
  const old = arrivalOf(before, statement);
  let best: (Proposal & { arrival: number; cells: number }) | undefined;
  for (const proposal of sites.flatMap((site) => proposalsFor(request, site, before))) {
    const trial = await provedTrial(request, proposal.edits);
    const after = trial && (await measure(request, trial, stage));
    if (after === undefined || after.delay > before.delay) continue;
    const arrival = arrivalOf(after, counterpartOf(statement, request.module, after.module));
    if (Number.isFinite(arrival) && arrival < (best?.arrival ?? old * (1 - LEAST_GAIN)))
      best = { ...proposal, arrival, cells: after.cells.count - before.cells.count };
  }
  if (best === undefined) return undefined;
  const { library } = before.project;
  const [from, to] = [old, best.arrival].map((time) => formatDelay(time, library.units.delay));
  if (from === to) return undefined;
  const gain = `${markOf(before)}${from.split(' ')[0]} → ${to}, ${growthText(best.cells, library)}`;
  return { title: best.title, gain, span: statement.span, edits: best.edits };
});

interface Proposal {
  readonly title: string;
  readonly edits: readonly TextEdit[];
}

/** Those that are proved with the atoms free, and that save a gate on paper. */
function proposalsFor(request: Restructuring, site: LogicSite, figures: Figures): Proposal[] {
  const { restructurer } = request;
  const gateDelay = figures.delay / Math.max(1, figures.aig.levels);
  const arrivals = restructurer.inputsOf(site).map(({ nets, levels }) => {
    const latest = nets.reduce((time, net) => Math.max(time, figures.arrivalOf(net)), 0);
    return Math.round(latest / gateDelay) + levels;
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

const stageFor = ({ snapshot, module }: Restructuring): Stage =>
  snapshot.project.effort !== 'high' &&
  snapshot.lower(module).circuit.aig.nodeCount <= MOST_NODES_SETTLED
    ? 'refined'
    : 'quick';

const ownStages = new WeakMap<Executor, Stages>();

/** Undefined if the figures are partial or for other parameters, or if the library falls short. */
async function measure(
  request: Restructuring,
  { snapshot, module }: Trial,
  stage: Stage,
): Promise<Figures | undefined> {
  const { executor } = request;
  const stages = request.stages ?? ownStages.get(executor) ?? new Stages(executor);
  ownStages.set(executor, stages);
  const retire = (): void => snapshot.retire();
  request.snapshot.signal.addEventListener('abort', retire);
  try {
    const figures = await stages[stage](snapshot, module.definition);
    return figures.module === module && !figures.partial ? figures : undefined;
  } catch (error) {
    if (error instanceof DesignError) return undefined;
    throw error;
  } finally {
    request.snapshot.signal.removeEventListener('abort', retire);
  }
}

const arrivalOf = ({ statements }: Figures, statement: Statement | undefined): number =>
  statements.find((each) => each.statement === statement)?.arrival ?? NaN;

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
