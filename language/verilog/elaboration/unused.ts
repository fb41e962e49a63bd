import { type Finding, finding } from '../../findings/catalogue';
import { textOf } from '../../source';
import { Scanner } from '../syntax/scanner';
import type { VerilogUnit } from '../unit';
import type { Variable } from './variable';

/**
 * Signals that nothing reads under any parameters or macros: every place in the module's text that
 * spells the name must be known to declare or to assign it.
 */
export function unusedSignals(
  unit: VerilogUnit,
  variables: readonly Variable[],
  outputs: ReadonlySet<string>,
): Finding[] {
  const read = new Set(
    variables.filter((variable) => variable.isRead).map((variable) => variable.declaration?.name),
  );
  const candidates = variables.filter(
    ({ name, declaration, signal }) =>
      !read.has(declaration?.name) &&
      !outputs.has(name) &&
      !declaration?.keep &&
      !/unused|^_/i.test(name) &&
      signal?.span.file === unit.span.file &&
      signal.span.start >= unit.span.start &&
      signal.span.end <= unit.span.end,
  );
  if (candidates.length === 0) return [];
  const spellings = countSpellings(unit);
  return candidates.flatMap(({ signal }) => {
    const name = textOf(signal!.span);
    const known = new Set([signal!.span, ...signal!.references].map(({ start }) => start)).size;
    return spellings.get(name) === known
      ? finding('unused', signal!.span, `Nothing reads '${name}'`)
      : [];
  });
}

/** A name in the text of a macro, or a `.*`, could be a use anywhere. */
function countSpellings({ span, file }: VerilogUnit): Map<string, number> {
  const counts = new Map<string, number>();
  for (const text of [textOf(span), ...[...file.macros.values()].map((macro) => macro.text)]) {
    const scanner = new Scanner(text);
    for (
      let kind = scanner.next(), before = '';
      kind !== 'end';
      before = scanner.image, kind = scanner.next()
    ) {
      if (scanner.image === '.*') return new Map();
      const isPortName =
        before === '.' && /^\s*\(/.test(text.slice(scanner.offset, scanner.offset + 80));
      if ((kind === 'word' || kind === 'escaped') && !isPortName)
        counts.set(scanner.image, (counts.get(scanner.image) ?? 0) + 1);
    }
  }
  return counts;
}
