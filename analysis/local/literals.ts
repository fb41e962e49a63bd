import { LRUCache } from 'lru-cache';
import type { Module } from '../../engine/netlist/netlist';
import type { ElaboratedModule, Statement } from '../../language/design';
import { countLiteralsOver, type LogicSite } from '../../language/logic-site';
import { factoredForm } from '../../language/refactorings/factored-form';
import type { Literals } from '../../protocol/report';

export interface OwnLiterals {
  readonly byStatement: readonly Literals[];
  /** The indices of the statements with an expression that has a shorter form. */
  readonly factorable: readonly number[];
}

const counted = new WeakMap<Module, OwnLiterals>();

/** Reads each expression once for a netlist, however many snapshots share it. */
export function ownLiteralsOf(module: ElaboratedModule): OwnLiterals {
  const known = counted.get(module.netlist);
  if (known !== undefined) return known;
  const factorable: number[] = [];
  const byStatement = module.statements.map((statement, index) => {
    const { literals, isFactorable } = countOf(statement);
    if (isFactorable) factorable.push(index);
    return literals;
  });
  counted.set(module.netlist, { byStatement, factorable });
  return { byStatement, factorable };
}

interface Count {
  readonly literals: Literals;
  readonly isFactorable: boolean;
}

/** By the key of a statement's sites, which outlasts an edit to any other statement. */
const counts = new LRUCache<string, Count>({
  maxSize: 8_000_000,
  sizeCalculation: (_, key) => key.length + 100,
});

function countOf(statement: Statement): Count {
  const key = statement.siteKey?.();
  const known = key === undefined ? undefined : counts.get(key);
  if (known !== undefined) return known;
  const sites = statement.sites();
  const isFactorable = sites.some(({ formula }) => factoredForm(formula) !== undefined);
  const count = { literals: literalsOfSites(sites), isFactorable };
  if (key !== undefined) counts.set(key, count);
  return count;
}

/** The sums over a statement's Boolean expressions. `factored` is never above `written`. */
export function literalsOf(statement: Statement): Literals {
  return literalsOfSites(statement.sites());
}

function literalsOfSites(sites: readonly LogicSite[]): Literals {
  let written = 0;
  let factored = 0;
  for (const site of sites) {
    const literals = literalsOfSite(site);
    written += literals.written;
    factored += literals.factored;
  }
  return { written, factored };
}

export function literalsOfSite({ formula, atoms }: Pick<LogicSite, 'formula' | 'atoms'>): Literals {
  const written = countLiteralsOver(atoms, formula);
  const factored = countLiteralsOver(atoms, factoredForm(formula) ?? formula);
  return { written, factored: Math.min(written, factored) };
}
