import type { AstNode } from 'langium';
import { FindingError } from '../../findings/catalogue';
import { firstToken, lastToken } from '../../syntax/tokens';
import type { SiteRequest } from '../elaboration/charges';
import type { Meaning, Scope } from '../elaboration/scope';
import { describeType } from '../elaboration/types';
import { Variable } from '../elaboration/variable';
import type { Reference } from '../generated/ast';
import { childrenOf } from '../syntax/children';

/**
 * All that the formulas of some sites depend on: their text, and what each name in it means. None
 * where that takes more than a type and a value to tell, as for a macro, a call or a package.
 */
export function siteKeyOf(scope: Scope, requests: readonly SiteRequest[]): string | undefined {
  const parts = [String(isInGenerateLoop(scope.prefix))];
  try {
    for (const { expression, target } of requests) {
      if (typeof target === 'string') parts.push(target);
      else if (target instanceof Variable) parts.push(describeType(target.type));
      else if (!addExpression(scope, target, parts)) return undefined;
      if (!addExpression(scope, expression, parts)) return undefined;
    }
  } catch (error) {
    if (error instanceof FindingError) return undefined;
    throw error;
  }
  return parts.join('\0');
}

const isInGenerateLoop = (path: string): boolean => path.includes('].');

function addExpression(scope: Scope, expression: AstNode, parts: string[]): boolean {
  const [first, last] = [firstToken(expression), lastToken(expression)];
  const text = first.file.text.slice(first.start, last.end);
  if (first.file !== last.file || text === '' || text.includes('`')) return false;
  parts.push(text);
  const nodes = [expression];
  for (const node of nodes) {
    if (node.$type === 'Reference') {
      const { name, scopedName } = node as Reference;
      const meaning = scopedName === undefined ? describeMeaning(scope.find(name)) : undefined;
      if (meaning === undefined) return false;
      parts.push(meaning);
    } else for (const child of childrenOf(node)) nodes.push(child);
  }
  return true;
}

const descriptions = new WeakMap<Meaning, string>();

function describeMeaning(meaning: Meaning | undefined): string | undefined {
  if (meaning?.kind !== 'variable' && meaning?.kind !== 'constant') return undefined;
  let description = descriptions.get(meaning);
  if (description === undefined) {
    description =
      meaning.kind === 'constant'
        ? `${describeType(meaning.type)}=${meaning.bits.join('')}`
        : `${describeType(meaning.variable.type)} ${isInGenerateLoop(meaning.variable.name)}`;
    descriptions.set(meaning, description);
  }
  return description;
}
