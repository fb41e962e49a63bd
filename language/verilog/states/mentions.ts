import type * as ast from '../generated/ast';
import { type Node, nodesIn } from '../editing/nodes';
import { withoutParentheses } from '../sites/reading';
import type { VerilogUnit } from '../unit';

/** A place where a whole signal, or one bit of it, meets other expressions. */
export type Mention =
  | { readonly role: 'assigned'; readonly name: Node; readonly values: readonly ast.Expression[] }
  | { readonly role: 'compared'; readonly name: Node; readonly values: readonly ast.Expression[] }
  | { readonly role: 'indexed'; readonly name: Node; readonly values: readonly [ast.Expression] }
  | { readonly role: 'awaited'; readonly name: Node; readonly values: readonly [] };

const EQUALITIES = new Set(['==', '!=', '===', '!==']);

const known = new WeakMap<VerilogUnit, Map<string, Mention[]>>();

/** By name, in all of a module's text, whichever parts its parameters switch off. */
export function mentionsOf(unit: VerilogUnit, name: string): readonly Mention[] {
  if (!known.has(unit)) {
    const byName = new Map<string, Mention[]>();
    for (const mention of unit.syntax.items.flatMap(nodesIn).flatMap(mentionsAt)) {
      const key = nameOf(mention.name);
      if (key !== undefined && byName.get(key)?.push(mention) === undefined)
        byName.set(key, [mention]);
    }
    known.set(unit, byName);
  }
  return known.get(unit)!.get(name) ?? [];
}

export function nameOf(node: Node): string | undefined {
  if (node.$type === 'Name') return node.text;
  return node.$type === 'Reference' ? (node.scopedName ?? node.name) : undefined;
}

/** What an expression chooses among with `?:`. */
function choicesOf(value: ast.Expression): ast.Expression[] {
  const choices: ast.Expression[] = [];
  for (const pending = [value]; pending.length > 0;) {
    const inner = withoutParentheses(pending.pop()!);
    if (inner.$type === 'Conditional') pending.push(inner.whenFalse, inner.whenTrue);
    else choices.push(inner);
  }
  return choices;
}

const compared = (subject: ast.Expression, values: readonly ast.Expression[]): Mention => ({
  role: 'compared',
  name: withoutParentheses(subject),
  values: values.map(withoutParentheses),
});

function mentionsAt(node: Node): Mention[] {
  switch (node.$type) {
    case 'Update':
      if (node.value === undefined || !['=', '<='].includes(node.operator ?? '')) return [];
      return [{ role: 'assigned', name: node.target, values: choicesOf(node.value) }];
    case 'Assignment':
      return [{ role: 'assigned', name: node.target, values: choicesOf(node.value) }];
    case 'Declarator':
      if (node.value === undefined || node.value.$type === 'TypeArgument') return [];
      return [{ role: 'assigned', name: node.name, values: choicesOf(node.value) }];
    case 'Case':
      return [
        compared(
          node.header.value,
          node.arms.flatMap(({ labels }) => labels),
        ),
      ];
    case 'Binary':
      if (node.operator === 'inside' && node.right.$type === 'Concatenation')
        return [compared(node.left, node.right.parts)];
      if (!EQUALITIES.has(node.operator)) return [];
      return [compared(node.left, [node.right]), compared(node.right, [node.left])];
    case 'Select':
      return node.kind ? [] : [{ role: 'indexed', name: node.base, values: [node.left] }];
    case 'Event':
      return node.edge ? [] : [{ role: 'awaited', name: node.signal, values: [] }];
    default:
      return [];
  }
}
