import { textOf } from '../../source';
import { spanOf } from '../../syntax/tokens';
import type { Expression } from '../generated/ast';
import { isPlain } from './layout';
import { commentsIn } from '../syntax/comments';
import { meetsConditional } from '../syntax/left-out';
import { type Node, nodesIn } from './nodes';

/** The value of an assignment of any kind, or of a wire's declaration. */
export function valueOf(node: Node): Expression | undefined {
  if (node.$type === 'Assignment') return node.value;
  if (node.$type === 'Declarator')
    return node.value?.$type === 'TypeArgument' ? undefined : node.value;
  const isSimple = node.$type === 'Update' && /^<?=$/.test(node.operator ?? '');
  return isSimple && node.delays.length === 0 && !node.events ? node.value : undefined;
}

/** Its text can be taken apart: it has no comment, macro, `ifdef` or attribute, and no side effect. */
export function isMovable(root: Node): boolean {
  const text = textOf(spanOf(root));
  if (meetsConditional(spanOf(valueOf(root) ?? root))) return false;
  return isPlain(text) && commentsIn(text).length === 0 && !nodesIn(root).some(mayHaveEffect);
}

export function mayHaveEffect(node: Node): boolean {
  if (node.$type === 'Unary') return node.operator === '++' || node.operator === '--';
  if (node.$type === 'SystemCall') return !/^\$(?:signed|unsigned|clog2|bits)$/.test(node.name);
  return node.$type === 'Increment' || node.$type === 'InlineAssignment' || node.$type === 'Call';
}
