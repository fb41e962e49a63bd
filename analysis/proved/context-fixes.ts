import { simplifications } from '../../engine/algebra/simplify-formula';
import { countLiterals, type Formula } from '../../engine/boolean/formula';
import { type TruthTable, wordCountOf } from '../../engine/boolean/truth-table';
import { Budget } from '../../engine/budget';
import type { Statement } from '../../language/design';
import { countLiteralsOver, type LogicSite } from '../../language/logic-site';
import { removeRedundant, simplifyInContext } from '../../language/refactorings/in-context';
import type { Action } from '../../language/refactorings/refactoring';
import { type Fix, type FixRequest, type FixSource, statementsOf } from '../fixes/fix';
import { areEqual, isOwnLogic, literalsText, provedTrial } from '../fixes/restructuring';
import { pause } from '../threads/executor';
import { headerText } from '../wording';
import { type GeneralModule, generalModuleOf } from './general-module';
import { operandsIn, redundancies } from './operands';
import { MOST_DONT_CARE_ATOMS } from './site-dont-cares';
import { spansOfParts, usesOf } from './site-uses';
import { statelessFacts } from './fact-problem';
import { allDontCares } from './surroundings';

const FACTORING_WORK = 200_000;
const MOST_LITERALS = 64;
/** Fix-all takes the first fix and starts again, so the later statements wait. */
const STATEMENTS_PER_JOB = 256;

const hasOperands = (site: LogicSite): boolean => countLiterals(site.formula) > 1;

export const isSmall = (site: LogicSite): boolean =>
  site.atoms.length <= MOST_DONT_CARE_ATOMS && countLiterals(site.formula) <= MOST_LITERALS;

/** The module for any parameters, and its statements that a request touches and `mayApply` passes. */
export function subjectsOf(
  request: FixRequest,
  mayApply: (statement: Statement) => boolean,
): { general: GeneralModule; statements: Statement[] } | undefined {
  const { snapshot, module } = request;
  const own = statementsOf(request).filter((each) => isOwnLogic(module, each) && mayApply(each));
  const general = own.length === 0 ? undefined : generalModuleOf(snapshot, module);
  return general && { general, statements: own };
}

export const removeRedundantSource: FixSource = {
  action: removeRedundant,
  isInstant: false,
  async *find(request) {
    const subjects = subjectsOf(request, (statement) => statement.sites().some(hasOperands));
    if (subjects === undefined) return;
    const { general, statements } = subjects;
    for (let start = 0; start < statements.length; start += STATEMENTS_PER_JOB)
      yield* removalsIn(request, general, statements.slice(start, start + STATEMENTS_PER_JOB));
  },
};

async function* removalsIn(
  request: FixRequest,
  general: GeneralModule,
  statements: readonly Statement[],
): AsyncGenerator<Fix> {
  const logic = general.newLogic();
  const operands = operandsIn(general, statements, logic);
  const questions = operands.map(({ question }) => question);
  const { answers } = await statelessFacts(request, logic, [], questions);
  for (const { operand } of redundancies(operands, answers)) {
    const { site, part } = operand;
    const fix = await fixWith(request, removeRedundant, site, operand.without());
    const span = spansOfParts(general, site).get(part);
    const text = span ? headerText(span) : part.kind === 'variable' && site.atoms[part.index].text;
    if (fix !== undefined) yield text ? { ...fix, title: `Remove the redundant '${text}'` } : fix;
  }
}

export const simplifySource: FixSource = {
  action: simplifyInContext,
  isInstant: false,
  async *find(request) {
    const fits = (site: LogicSite): boolean => hasOperands(site) && isSmall(site);
    const subjects = subjectsOf(request, (statement) => statement.sites().some(fits));
    for (const statement of subjects?.statements ?? []) {
      for (const site of statement.sites().filter(fits)) {
        const uses = usesOf(subjects!.general, site);
        const dontCares = uses && allDontCares(subjects!.general, uses);
        const fix = dontCares && (await simplified(request, site, dontCares));
        if (fix !== undefined) yield fix;
        await pause(request.snapshot.signal);
      }
    }
  },
};

export const shortForms = (formula: Formula, dontCares: TruthTable): Formula[] =>
  simplifications(formula, dontCares, new Budget(FACTORING_WORK));

/** The fewest literals that a site takes without help from outside. */
export function literalsAlone({ formula, atoms }: LogicSite): number {
  const words = new Int32Array(wordCountOf(atoms.length));
  return countLiterals(shortForms(formula, { variableCount: atoms.length, words })[0]);
}

/** An expression that never matters is unused, and is left to that finding. */
async function simplified(
  request: FixRequest,
  site: LogicSite,
  dontCares: TruthTable,
): Promise<Fix | undefined> {
  const { words } = dontCares;
  if (words.every((word) => word === 0) || words.every((word) => word === -1)) return undefined;
  const [shortest] = shortForms(site.formula, dontCares);
  if (countLiterals(shortest) >= literalsAlone(site)) return undefined;
  return fixWith(request, simplifyInContext, site, shortest);
}

/** The first way to write a formula that is shorter, reads back as that formula, and keeps the module's function. */
async function fixWith(
  request: FixRequest,
  action: Action,
  site: LogicSite,
  formula: Formula,
): Promise<Fix | undefined> {
  const before = countLiteralsOver(site.atoms, site.formula);
  const rewrite = site
    .rewrite(formula)
    .find(({ reread, literals }) => literals < before && areEqual(reread, formula));
  if (rewrite === undefined || !(await provedTrial(request, rewrite.edits))) return undefined;
  const gain = literalsText(before, rewrite.literals);
  return { action, gain, span: site.span, edits: rewrite.edits };
}
