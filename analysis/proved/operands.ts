import {
  constant,
  countLiterals,
  type Formula,
  not,
  operandsOf,
  substitute,
  variable,
  variablesOf,
  withOperands,
  xor,
} from '../../engine/boolean/formula';
import type { Facts, Question } from '../../engine/facts/problem';
import type { OpenLogic } from '../../engine/netlist/open-logic';
import type { Statement } from '../../language/design';
import { type Finding, finding } from '../../language/findings/catalogue';
import type { LogicSite } from '../../language/logic-site';
import type { Guard } from '../../language/probes';
import type { Span } from '../../language/source';
import { headerText } from '../wording';
import { describeGuard } from './branches';
import type { GeneralModule } from './general-module';
import { atomLiterals, guardLiteral, spansOfParts, usesOf } from './site-uses';

const MOST_LITERALS = 128;

/** That a part of a formula has a value, without which an operand cannot decide the result. */
interface Condition {
  readonly formula: Formula;
  /** Absent where it cannot be said in a few words. */
  readonly part?: Formula;
  readonly value?: boolean;
}

interface Removal {
  readonly part: Formula;
  /** The first is about the operand itself. */
  readonly conditions: readonly Condition[];
  /** The site's formula without the operand. */
  without(): Formula;
}

/** An operand, and whether it ever decides its expression: the test of a stuck-at fault. */
export interface Operand extends Removal {
  readonly site: LogicSite;
  readonly guards: readonly Guard[];
  readonly question: Question;
}

/** For each site, the larger and the later operands come first. */
export function operandsIn(
  general: GeneralModule,
  statements: readonly Statement[],
  logic: OpenLogic,
): Operand[] {
  const sites = statements.flatMap((statement) => (statement.repeats > 0 ? statement.sites() : []));
  return sites.flatMap((site) => {
    const size = countLiterals(site.formula);
    const uses = size < 2 || size > MOST_LITERALS ? undefined : usesOf(general, site);
    if (uses === undefined) return [];
    // To test again what an `else` has ruled out is a matter of style.
    const guardLists = uses.map(({ guards }) =>
      guards.filter(({ kind }) => kind === 'then' || kind === 'item').reverse(),
    );
    if (guardLists.some(({ length }) => length !== guardLists[0].length)) return [];
    const atoms = uses.map((use) => atomLiterals(logic, use));
    const around = guardLists.map((guards) => guards.map((guard) => guardLiteral(logic, guard)));
    const removals =
      general.probes === undefined ? columnsOf(site) : removalsIn(site.formula, [], (all) => all);
    // A parameter that is tested once more shows the reader what it switches.
    const isSetting = ({ part }: Removal): boolean =>
      variablesOf(part).every((atom) => uses[0].settings[atom]);
    return removals
      .filter((removal) => !isSetting(removal))
      .map((removal) => {
        const conjunctions = atoms.map((literals, use) => [
          ...removal.conditions.map(({ formula }) => logic.builder.formula(formula, literals)),
          ...around[use],
        ]);
        const question = { conjunctions, asksOfStates: false };
        return { ...removal, site, guards: guardLists[0], question };
      });
  });
}

const has = (part: Formula, value: boolean): Condition => ({
  formula: value ? part : not(part),
  part,
  value,
});

function removalsIn(
  formula: Formula,
  outer: readonly Condition[],
  inWhole: (replacement: Formula) => Formula,
): Removal[] {
  const operands = operandsOf(formula);
  const replaced = (index: number, replacement: Formula): Formula =>
    inWhole(withOperands(formula, operands.with(index, replacement)));
  const around = operands.map((_, index) => [...passing(formula, index), ...outer]);
  const order = [...operands.keys()].reverse();
  const neutral = formula.kind === 'and';
  const own = (neutral || formula.kind === 'or' ? order : []).map((index) => ({
    part: operands[index],
    conditions: [has(operands[index], !neutral), ...around[index]],
    without: () => replaced(index, constant(neutral)),
  }));
  const inner = order.flatMap((index) =>
    removalsIn(operands[index], around[index], (replacement) => replaced(index, replacement)),
  );
  return [...own, ...inner];
}

/** What lets a change of one operand through its operator. */
function passing(formula: Formula, index: number): Condition[] {
  if (formula.kind === 'and' || formula.kind === 'or') {
    const others = formula.operands.filter((_, other) => other !== index);
    return others.map((other) => has(other, formula.kind === 'and'));
  }
  if (formula.kind !== 'mux') return [];
  if (index > 0) return [has(formula.condition, index === 1)];
  return [{ formula: xor([formula.whenTrue, formula.whenFalse]) }];
}

/** The operands of a cover are its input signals. */
function columnsOf({ formula, atoms }: LogicSite): Removal[] {
  if (atoms.length < 2) return [];
  return [...atoms.keys()].reverse().flatMap((atom) =>
    [false, true].map((value) => {
      const rest = substitute(formula, (at) => (at === atom ? constant(value) : variable(at)));
      const conditions = [{ formula: xor([formula, rest]) }];
      return { part: variable(atom), conditions, without: () => rest };
    }),
  );
}

/** An operand that is proved to have no effect, and the conditions that show it. */
export interface Redundancy {
  readonly operand: Operand;
  readonly conflict: readonly number[];
}

/** One for each site, since the others may be needed once it is gone. */
export function redundancies(
  operands: readonly Operand[],
  answers: Facts['answers'],
): Redundancy[] {
  const found = new Map<LogicSite, Redundancy>();
  operands.forEach((operand, index) => {
    const conflict = answers[index];
    // A conflict without the operand itself is about the code around it.
    if (typeof conflict !== 'object' || !conflict.includes(0)) return;
    if (!found.has(operand.site)) found.set(operand.site, { operand, conflict });
  });
  return [...found.values()];
}

export function redundantFinding(
  general: GeneralModule,
  { operand, conflict }: Redundancy,
): Finding | undefined {
  const { site, part, conditions, guards } = operand;
  if (general.probes === undefined && part.kind === 'variable') {
    const message = `'${site.atoms[part.index].text}' has no effect: the other inputs of this cover decide its value`;
    return finding('redundant', site.span, message);
  }
  const spans = spansOfParts(general, site);
  const span = spans.get(part);
  if (span === undefined) return undefined;
  const quoted = (at: Span): string => `'${headerText(at)}'`;
  const clauses = conflict.slice(1).map((index) => {
    if (index >= conditions.length) return describeGuard(guards[index - conditions.length]);
    const { part: other, value } = conditions[index];
    const at = other && spans.get(other);
    if (at === undefined) return 'it could matter';
    return `${quoted(at) === quoted(span) ? 'the other ' : ''}${quoted(at)} is ${value}`;
  });
  const value = !conditions[0].value;
  const reason =
    clauses.length === 0 ? `always ${value}` : `${value} wherever ${clauses.join(' and ')}`;
  return finding('redundant', span, `${quoted(span)} has no effect: it is ${reason}`);
}
