import { inline } from '../../language/refactorings/inline';
import { meet } from '../../language/source';
import { sumLiterals } from '../figures/literals';
import { ownLiteralsOf } from '../local/literals';
import { count } from '../wording';
import type { FixSource } from './fix';
import { literalsText, provedTrial, restructuringSource } from './restructuring';

export const inlineSource: FixSource = restructuringSource(inline, async (request, statement) => {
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
});
