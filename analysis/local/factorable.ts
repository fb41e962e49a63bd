import type { ElaboratedModule } from '../../language/design';
import { type Finding, finding } from '../../language/findings/catalogue';
import { factor } from '../../language/refactorings/factor';
import { fixesIn } from './fixes';

/** A hint at each expression that has a proved factoring. */
export function factorableFindings(module: ElaboratedModule): Finding[] {
  return Array.from(fixesIn(module, { only: [factor] }), ({ span, literals: { before, after } }) =>
    finding('factorable', span, `Factoring takes this from ${before} literals to ${after}`),
  );
}
