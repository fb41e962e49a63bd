import type { Statement } from '../../language/design';
import { inline } from '../../language/refactorings/inline';
import { meet } from '../../language/source';
import { sumLiterals } from '../figures/literals';
import { ownLiteralsOf } from '../local/literals';
import { count } from '../wording';
import { type Fix, type FixRequest, type FixSource, statementsOf } from './fix';
import {
  literalsText,
  provedTrial,
  type Restructuring,
  restructuringSource,
} from './restructuring';

export const inlineSource: FixSource = restructuringSource(inline, inlineAt, driversAt);

/** The statements at a place, and those that drive a signal which is declared there. */
function driversAt(request: FixRequest): Statement[] {
  const { module, touching } = request;
  const declared = module.signals.filter(({ span }) => touching && meet(span, touching));
  const names = new Set(declared.map(({ name }) => name));
  const drivers = module.statements.filter(({ targets }) => names.has(targets[0]));
  return [...new Set([...statementsOf(request), ...drivers])];
}

async function inlineAt(
  request: Restructuring,
  statement: Statement,
): Promise<Omit<Fix, 'action'> | undefined> {
  const { module, restructurer } = request;
  const inlining = statement.kind === 'condition' ? undefined : restructurer.inline(statement);
  const trial = inlining && (await provedTrial(request, inlining.edits));
  if (inlining === undefined || trial === undefined) return undefined;
  const { name, edits, uses, isKept } = inlining;
  const [before, after] = [module, trial.module].map((each) => ownLiteralsOf(each).byStatement);
  const touched = before.filter((_, index) =>
    [statement.span, ...uses].some((span) => meet(span, module.statements[index].span)),
  );
  const literals = sumLiterals(touched).written;
  const growth = sumLiterals(after).written - sumLiterals(before).written;
  return {
    title: `Inline '${name}'${isKept ? ` in ${count(uses.length, 'place')}, and keep it` : ''}`,
    gain: (isKept ? '' : 'one wire fewer, ') + literalsText(literals, literals + growth),
    span: statement.span,
    edits,
  };
}
