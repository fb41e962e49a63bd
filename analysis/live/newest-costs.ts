import type { ElaboratedModule, Statement } from '../../language/design';
import { lineOf, textOf } from '../../language/source';
import { costOf, type CostWording } from '../explain/cost';
import type { ShownModule } from './shown-figures';

/** What the present statements cost by the figures at hand. `awaited` says why others have none. */
export function newestCosts(
  present: ElaboratedModule,
  shown: ShownModule | undefined,
  awaited: string,
): CostWording {
  return (statement) => {
    if (shown === undefined) return costOf(statement, awaited);
    const { result, stale, follow, source } = shown;
    if (typeof result === 'string') return costOf(statement, stale ? awaited : result);
    if (!stale && result.module.statements.includes(statement)) return costOf(statement, result);
    const [line, text] = [lineOf(statement.span), textOf(statement.span)];
    const alikeIn = ({ statements }: ElaboratedModule, move: typeof follow): Statement[] =>
      statements.filter(
        ({ span }) =>
          span.file.path === source.path && move(lineOf(span)) === line && textOf(span) === text,
      );
    const place = alikeIn(present, (same) => same).indexOf(statement);
    const earlier: Statement | undefined = alikeIn(result.module, follow)[place];
    return earlier ? `${costOf(earlier, result)} (stale)` : costOf(statement, awaited);
  };
}
