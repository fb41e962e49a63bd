import type { Module } from '../../engine/netlist/netlist';
import type { ElaboratedModule } from '../../language/design';
import { type Finding, finding } from '../../language/findings/catalogue';
import { factor } from '../../language/refactorings/factor';
import { fixesIn } from './fixes';
import { ownLiteralsOf } from './literals';

/** Its offsets count from the start of its definition, which an edit may move. */
interface Hint {
  readonly start: number;
  readonly end: number;
  readonly message: string;
}

const known = new WeakMap<Module, readonly Hint[]>();

/** A hint at each expression that has a proved factoring. */
export function factorableFindings(module: ElaboratedModule): Finding[] {
  const { file, start: origin } = module.definition.span;
  const hints = known.get(module.netlist) ?? hintsOf(module);
  known.set(module.netlist, hints);
  return hints.map(({ start, end, message }) =>
    finding('factorable', { file, start: origin + start, end: origin + end }, message),
  );
}

function hintsOf(module: ElaboratedModule): Hint[] {
  const origin = module.definition.span.start;
  const statements = ownLiteralsOf(module).factorable.map((index) => module.statements[index]);
  const fixes = fixesIn({ ...module, statements }, { only: [factor] });
  return Array.from(fixes, ({ span, literals: { before, after } }) => ({
    start: span.start - origin,
    end: span.end - origin,
    message: `Factoring takes this from ${before} literals to ${after}`,
  }));
}
