import { type Bit, FIRST_NET, ONE, type Signal, ZERO } from '../../../engine/netlist/netlist';
import type { Guard } from '../../probes';
import { firstToken } from '../../syntax/tokens';
import type * as ast from '../generated/ast';
import { guardOfDefault, guardsOfItem, noteClaimsOfCase } from '../probing/choices';
import { hasAttribute } from '../syntax/attributes';
import { CaseLabels, rowsCoverAll, rowsOverlap } from './case-labels';
import { headerCharge } from './charges';
import type { Environment } from './environment';
import { type ExclusiveChoice, mergeExclusive } from './merge';
import type { Changes } from './process-state';
import type { Slot } from './variable';
import type { Words } from './words';

interface LiveArm {
  readonly arm: ast.CaseArm;
  readonly matches: Bit;
  /** Absent unless all its labels are constant. */
  readonly rows?: readonly string[];
}

/** A table of constants with at least this many arms is a tree of multiplexers, whose halves share. */
const LEAST_TABLE_ARMS = 8;

export function runCase(
  environment: Environment,
  statement: ast.Case,
  qualified: ast.Qualified | undefined,
): void {
  const { module, state, words } = environment;
  const charged = module.charges.enter(environment, statement, headerCharge(statement));
  const header = module.builder.statement;
  const style = statement.isInside ? 'inside' : statement.keyword;
  const { prober } = module;
  if (statement.header.value.$type !== 'Literal')
    prober?.general?.noteSwitch(statement.header.value);
  const labels = new CaseLabels(
    environment,
    style,
    environment.bind(statement.header.value),
    statement.arms.flatMap((arm) => arm.labels),
  );
  const { arms, fallback } = liveArms(environment, statement, labels);
  module.charges.record(
    charged,
    undefined,
    arms.map((arm) => arm.matches),
  );
  if (prober !== undefined)
    noteClaimsOfCase(environment, statement, qualified, arms, fallback !== undefined);
  if (arms.length === 0) return environment.run(fallback);

  const trustsClaims = prober?.general === undefined;
  const qualifier = trustsClaims ? qualified?.qualifier : undefined;
  const claims = (name: string): boolean =>
    trustsClaims &&
    [statement, qualified ?? statement].some((node) => hasAttribute(firstToken(node), name));
  const isCovered = rowsCoverAll(arms.flatMap((arm) => arm.rows ?? []));
  const isParallel = claims('parallel_case') || (qualifier?.startsWith('unique') ?? false);
  const conditions = exclusiveConditions(words, arms, isParallel);
  const taken = runArms(environment, statement, arms, conditions, isCovered ? undefined : fallback);
  module.builder.statement = header;
  // `unique` and `priority` promise a match, which saves a latch. A value given before still holds.
  const promisesMatch =
    qualifier !== undefined && qualifier !== 'unique0' && state.mode !== 'clocked';
  const isFull = (slot: Slot): boolean =>
    isCovered ||
    (fallback === undefined &&
      (claims('full_case') || (promisesMatch && !state.current.has(slot))));
  const lookUp = arms.every(isConstant) ? tableOf(words, labels.nets, arms) : undefined;
  state.apply(mergeExclusive(state, { ...taken, isFull, lookUp }, header));
}

const isConstant = (arm: LiveArm): boolean => arm.rows !== undefined;

function exclusiveConditions(words: Words, arms: readonly LiveArm[], isParallel: boolean): Bit[] {
  if (arms.every(isConstant)) return firstMatches(words, arms);
  return isParallel ? arms.map((arm) => arm.matches) : firstThatHolds(words, arms);
}

function runArms(
  environment: Environment,
  statement: ast.Case,
  arms: readonly LiveArm[],
  conditions: readonly Bit[],
  fallback: ast.Statement | undefined,
): Pick<ExclusiveChoice, 'arms' | 'otherwise'> {
  const { state, words } = environment;
  const { prober } = environment.module;
  const run = (condition: () => Bit, guards: () => Guard[], body?: ast.Statement): Changes =>
    state.branch(condition, () => {
      if (prober === undefined) environment.run(body);
      else prober.branch(environment, guards(), () => environment.run(body));
    });
  const noneMatches = (): Bit => words.notBit(words.reduce('or', conditions));
  return {
    arms: conditions.map((condition, index) => ({
      condition,
      changes: run(
        () => condition,
        () => guardsOfItem(arms[index].arm, arms[index].matches, condition),
        arms[index].arm.body,
      ),
    })),
    otherwise: run(noneMatches, () => guardOfDefault(statement, noneMatches()), fallback),
  };
}

/** An arm that surely matches is the fallback, and ends the list. */
function liveArms(
  environment: Environment,
  statement: ast.Case,
  labels: CaseLabels,
): { arms: LiveArm[]; fallback?: ast.Statement } {
  const { words, module } = environment;
  const arms: LiveArm[] = [];
  let sure: ast.CaseArm | undefined;
  for (const arm of statement.arms) {
    if (arm.labels.length === 0) continue;
    const possible = (sure ? [] : arm.labels)
      .map(
        (label) =>
          module.prober?.general?.label(environment, label, () => labels.label(label)) ??
          labels.label(label),
      )
      .filter(({ matches }) => matches !== ZERO);
    const matches = words.reduce(
      'or',
      possible.map((label) => label.matches),
    );
    const rows = possible.flatMap(({ row }) => row ?? []);
    if (matches < FIRST_NET)
      module.prober?.branch(environment, guardsOfItem(arm, sure ? ONE : matches, matches));
    if (matches === ONE) sure = arm;
    else if (matches >= FIRST_NET)
      arms.push({
        arm,
        matches,
        rows: rows.length === possible.length ? rows : undefined,
      });
    else module.charges.disable(environment, arm.body, [statement.header, ...(sure ?? arm).labels]);
  }
  const written = statement.arms.find((arm) => arm.labels.length === 0);
  if (sure !== undefined)
    module.charges.disable(environment, written?.body, [statement.header, ...sure.labels]);
  return { arms, fallback: (sure ?? written)?.body };
}

/** Each arm's condition, less those of the earlier arms that overlap it. */
function firstMatches(words: Words, arms: readonly LiveArm[]): Bit[] {
  const exact = new Map<string, Bit>();
  const wild: { row: string; matches: Bit }[] = [];
  return arms.map(({ matches, rows = [] }) => {
    const earlier = new Set<Bit>();
    for (const row of rows) {
      const candidates = row.includes('-')
        ? [...exact]
        : exact.has(row)
          ? [[row, exact.get(row)!] as const]
          : [];
      for (const [other, condition] of candidates)
        if (rowsOverlap(row, other)) earlier.add(condition);
      for (const other of wild) if (rowsOverlap(row, other.row)) earlier.add(other.matches);
    }
    for (const row of rows) {
      if (row.includes('-')) wild.push({ row, matches });
      else if (!exact.has(row)) exact.set(row, matches);
    }
    return words.andBit(matches, words.notBit(words.reduce('or', [...earlier])));
  });
}

function firstThatHolds(words: Words, arms: readonly LiveArm[]): Bit[] {
  let anyEarlier = ZERO;
  return arms.map(({ matches }) => {
    const condition = words.andBit(matches, words.notBit(anyEarlier));
    anyEarlier = words.orBit(anyEarlier, matches);
    return condition;
  });
}

function tableOf(
  words: Words,
  selector: Signal,
  arms: readonly LiveArm[],
): ((values: readonly Signal[], otherwise: Signal) => Signal) | undefined {
  const rows = arms.flatMap((arm) => arm.rows ?? []);
  if (
    arms.length < LEAST_TABLE_ARMS ||
    2 ** selector.length > 4 * rows.length ||
    rows.some((row) => row.includes('-'))
  )
    return undefined;
  return (values, otherwise) => {
    const table = new Array<Signal | undefined>(2 ** selector.length).fill(undefined);
    arms.forEach((arm, index) =>
      arm.rows?.forEach(
        (row) => (table[parseInt([...row].reverse().join(''), 2)] ??= values[index]),
      ),
    );
    return words.index(
      selector,
      table.map((word) => word ?? otherwise),
    );
  };
}
