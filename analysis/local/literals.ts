import type { Statement } from '../../language/design';
import { countLiteralsOver, type LogicSite } from '../../language/logic-site';
import { factoredForm } from '../../language/refactorings/factored-form';
import type { Literals } from '../../protocol/report';

/** The sums over a statement's Boolean expressions. `factored` is never above `written`. */
export function literalsOf(statement: Statement): Literals {
  let written = 0;
  let factored = 0;
  for (const site of statement.sites()) {
    const literals = literalsOfSite(site);
    written += literals.written;
    factored += literals.factored;
  }
  return { written, factored };
}

export function literalsOfSite({ formula, atoms }: LogicSite): Literals {
  const written = countLiteralsOver(atoms, formula);
  const factored = countLiteralsOver(atoms, factoredForm(formula) ?? formula);
  return { written, factored: Math.min(written, factored) };
}
