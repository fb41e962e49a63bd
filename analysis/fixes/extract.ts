import { extract } from '../../language/refactorings/extract';
import { count } from '../wording';
import type { FixSource } from './fix';
import { KernelSearch, savingOf } from './kernel-search';
import { literalsText, provedTrial, restructuringSource } from './restructuring';

export const extractSource: FixSource = restructuringSource(extract, async (request, statement) => {
  const found = statement
    .sites()
    .filter(({ atoms }) => atoms.length > 1)
    .flatMap((site) => new KernelSearch(request, statement, site).extractions())
    .sort((one, other) => savingOf(other) - savingOf(one));
  for (const { name, edits, statements, before, after } of found.slice(0, 2)) {
    if ((await provedTrial(request, edits)) === undefined) continue;
    const title = `Extract '${name}' from ${count(statements, 'statement')}`;
    return { title, gain: literalsText(before, after), span: statement.span, edits };
  }
  return undefined;
});
