import { type Finding, finding } from '../../findings/catalogue';
import { textOf } from '../../source';
import { spanOf } from '../../syntax/tokens';
import type * as ast from '../generated/ast';
import { walk } from '../syntax/children';
import { Scanner } from '../syntax/scanner';
import type { VerilogUnit } from '../unit';
import type { Variable } from './variable';

/**
 * Signals that nothing reads under any parameters or macros: every place in the module's text that
 * spells the name must declare or assign it.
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
  const unread = unreadNames.get(unit) ?? findUnreadNames(unit);
  unreadNames.set(unit, unread);
  return candidates.flatMap(({ signal }) => {
    const name = textOf(signal!.span);
    return unread.has(name) ? finding('unused', signal!.span, `Nothing reads '${name}'`) : [];
  });
}

/** They are the same under all parameters. */
const unreadNames = new WeakMap<VerilogUnit, ReadonlySet<string>>();

function findUnreadNames(unit: VerilogUnit): Set<string> {
  const spellings = countSpellings(unit);
  const writes = [...countDeclarationsAndTargets(unit)];
  return new Set(writes.flatMap(([name, count]) => (spellings.get(name) === count ? name : [])));
}

function countDeclarationsAndTargets({ syntax }: VerilogUnit): Map<string, number> {
  const counts = new Map<string, number>();
  const count = (written: ast.Expression | ast.Name): void => {
    if (written.$type === 'Select' || written.$type === 'Member') count(written.base);
    else if (written.$type === 'Concatenation') written.parts.forEach(count);
    else if (written.$type === 'Reference' || written.$type === 'Name') {
      const name = textOf(spanOf(written));
      counts.set(name, (counts.get(name) ?? 0) + 1);
    }
  };
  for (const item of [syntax.header, ...syntax.items]) {
    walk(item, (node) => {
      const part = node as ast.Declarator | ast.Assignment | ast.Update;
      if (part.$type === 'Declarator') count(part.name);
      else if (part.$type === 'Assignment' || part.$type === 'Update') count(part.target);
      else return true;
      return false;
    });
  }
  return counts;
}

/** A name in the text of a macro, or a `.*`, could be a use anywhere. */
function countSpellings({ span, file }: VerilogUnit): Map<string, number> {
  const counts = new Map<string, number>();
  for (const text of [textOf(span), ...[...file.macros.values()].map((macro) => macro.text)]) {
    const scanner = new Scanner(text);
    for (let kind = scanner.next(), isAfterDot = false; kind !== 'end'; kind = scanner.next()) {
      if (kind === 'word' || kind === 'escaped') {
        const { image, offset } = scanner;
        const isPortName = isAfterDot && /^\s*\(/.test(text.slice(offset, offset + 80));
        if (!isPortName) counts.set(image, (counts.get(image) ?? 0) + 1);
      }
      isAfterDot = text[scanner.start] === '.';
      if (isAfterDot && scanner.image === '.*') return new Map();
    }
  }
  return counts;
}
