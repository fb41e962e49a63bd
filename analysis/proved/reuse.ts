import { countLiterals, variablesOf } from '../../engine/boolean/formula';
import { Budget } from '../../engine/budget';
import { FunctionGuesser } from '../../engine/facts/divisors';
import type { WordFact } from '../../engine/facts/problem';
import { type Literal, nodeOf, TRUE } from '../../engine/netlist/aig';
import type { OpenLogic } from '../../engine/netlist/open-logic';
import { absentCombinations } from '../../engine/verify/combinations';
import type { DeclaredSignal, Statement } from '../../language/design';
import { countLiteralsOver, type LogicSite } from '../../language/logic-site';
import { canName, passOn, reuseSignal, withSignal } from '../../language/refactorings/reuse-signal';
import { meet, type TextEdit } from '../../language/source';
import type { Fix, FixRequest, FixSource } from '../fixes/fix';
import { literalsText, provedTrial } from '../fixes/restructuring';
import { pause } from '../threads/executor';
import { isSmall, literalsAlone, shortForms, subjectsOf } from './context-fixes';
import { statelessFacts } from './fact-problem';
import { type GeneralModule, placeOf } from './general-module';
import { Signals } from './signals';
import { DONT_CARE_WORK } from './site-dont-cares';
import { atomLiterals, usesOf } from './site-uses';

const MOST_DIVISORS_TRIED = 12;
const MOST_TRIALS = 3;
const MOST_GRAPH_NODES = 200_000;

const mayHaveDivisor = (site: LogicSite): boolean =>
  !site.isBitByBit && site.atoms.length > 1 && isSmall(site);

export const reuseSource: FixSource = {
  action: reuseSignal,
  isInstant: false,
  async *find(request) {
    const isContinuous = ({ span }: Statement): boolean =>
      !request.module.blocks.some((block) => meet(block, span));
    const subjects = subjectsOf(
      request,
      (statement) => isContinuous(statement) || statement.sites().some(mayHaveDivisor),
    );
    if (subjects === undefined) return;
    const stock = stockOf(subjects.general);
    if (stock.logic.builder.nodeCount > MOST_GRAPH_NODES) return;
    for (const statement of subjects.statements) {
      const whole = isContinuous(statement) ? await asTwin(request, stock, statement) : undefined;
      if (whole !== undefined) yield whole;
      for (const site of whole === undefined ? statement.sites().filter(mayHaveDivisor) : []) {
        const fix = await withDivisor(request, stock, statement, site);
        if (fix !== undefined) yield fix;
      }
      await pause(request.snapshot.signal);
    }
  },
};

/** The signals that a module has already. */
interface Stock {
  readonly general: GeneralModule;
  readonly logic: OpenLogic;
  readonly signals: Signals;
  readonly words: readonly (readonly Literal[])[];
  facts?: readonly WordFact[];
}

const stocks = new WeakMap<GeneralModule, Stock>();

function stockOf(general: GeneralModule): Stock {
  if (!stocks.has(general)) {
    const [logic, signals] = [general.newLogic(), new Signals(general)];
    const words = signals.subjects.map(({ bits }) => bits.map(logic.literalOf));
    stocks.set(general, { general, logic, signals, words });
  }
  return stocks.get(general)!;
}

/** An edit that makes a block read a new signal may leave its sensitivity list short. */
async function isSound(request: FixRequest, edit: TextEdit): Promise<boolean> {
  const trial = await provedTrial(request, [edit]);
  const warnings = ({ module }: Pick<FixRequest, 'module'>): number =>
    module.findings.filter(({ severity }) => severity === 'warning').length;
  return trial !== undefined && warnings(trial) <= warnings(request);
}

/** Makes a duplicate pass its original on. */
async function asTwin(
  request: FixRequest,
  stock: Stock,
  statement: Statement,
): Promise<Fix | undefined> {
  const { signals, logic, words } = stock;
  const index = signals.subjects.findIndex(({ name }) => name === statement.targets[0]);
  const signal = signals.subjects[index];
  if (signal === undefined || placeOf(signals.spanOf(signal)) !== placeOf(statement.span))
    return undefined;
  stock.facts ??= (await statelessFacts(request, logic, words, [])).always;
  const twins = signals.twinsOf(index, stock.facts, ({ name, span }) =>
    canName(statement, name, span),
  );
  const edit = twins && passOn(statement, twins.original.name, twins.isOpposite);
  if (twins === undefined || edit === undefined || !(await isSound(request, edit)))
    return undefined;
  const title = `Reuse '${twins.original.name}'`;
  const gain = 'no logic of its own';
  return { action: reuseSignal, title, gain, span: statement.span, edits: [edit] };
}

/** Resubstitution: a signal that the atoms decide is one more variable, with don't cares for what it rules out. */
async function withDivisor(
  request: FixRequest,
  stock: Stock,
  statement: Statement,
  site: LogicSite,
): Promise<Fix | undefined> {
  const { general, logic } = stock;
  const uses = usesOf(general, site);
  if (uses?.length !== 1) return undefined;
  const atoms = atomLiterals(logic, uses[0]);
  const alone = literalsAlone(site);
  const before = countLiteralsOver(site.atoms, site.formula);
  const options = divisorsOf(stock, statement, atoms).flatMap((signal) => {
    const { name, bits } = signal;
    const occasion = { literals: [...atoms, logic.literalOf(bits[0])], when: TRUE };
    const budget = new Budget(DONT_CARE_WORK);
    const absent = absentCombinations(logic.builder, [occasion], atoms.length + 1, budget);
    const [formula] = shortForms(site.formula, absent);
    const helps = variablesOf(formula).includes(atoms.length) && countLiterals(formula) < alone;
    // Of two signals that are equal, the later is the duplicate.
    const isOriginal =
      site.isWholeValue &&
      countLiterals(formula) === 1 &&
      statement.kind !== 'condition' &&
      stock.signals.spanOf(signal).start > statement.span.start;
    const reuse = helps && !isOriginal ? withSignal(statement, site, name, formula) : undefined;
    return reuse !== undefined && reuse.literals < before ? { name, ...reuse } : [];
  });
  options.sort((first, second) => first.literals - second.literals);
  for (const { name, edit, literals } of options.slice(0, MOST_TRIALS)) {
    if (!(await isSound(request, edit))) continue;
    const gain = literalsText(before, literals);
    return { action: reuseSignal, title: `Reuse '${name}'`, gain, span: site.span, edits: [edit] };
  }
  return undefined;
}

/** The one-bit signals that the statement may read, and that seem to be functions of some atoms. */
function divisorsOf(
  { general, logic, signals, words }: Stock,
  statement: Statement,
  atoms: readonly Literal[],
): DeclaredSignal[] {
  const block = general.module.blocks.find((each) => meet(each, statement.span));
  const taken = new Set(atoms.map(nodeOf));
  const indices = [...words.keys()].filter((index) => {
    const signal = signals.subjects[index];
    return (
      words[index].length === 1 &&
      logic.builder.isAnd(nodeOf(words[index][0])) &&
      !taken.has(nodeOf(words[index][0])) &&
      !statement.targets.includes(signal.name) &&
      canName(statement, signal.name, signal.span) &&
      (block === undefined || signals.blockOf(signal) !== block)
    );
  });
  if (indices.length === 0) return [];
  const { aig } = logic.builder.finish([...atoms, ...indices.map((index) => words[index][0])]);
  const isFunction = new FunctionGuesser(aig).functionsOf([...aig.outputs.slice(0, atoms.length)]);
  return indices
    .filter((_, place) => isFunction(aig.outputs[atoms.length + place]))
    .slice(0, MOST_DIVISORS_TRIED)
    .map((index) => signals.subjects[index]);
}
