import type { AstNode } from 'langium';
import { textOf } from '../../source';
import { firstToken, lastToken, spanOf, type Token } from '../../syntax/tokens';
import type * as ast from '../generated/ast';
import { attributesOf } from '../syntax/attributes';
import { someNode } from '../syntax/children';
import { statementsIn } from './charges';
import type { Meaning, Scope } from './scope';
import { describeType, type Type } from './types';
import type { Variable } from './variable';

/** An `always` block whose elaboration is a function of its key. */
export interface KeyedBlock {
  /** Its text and tokens, and what each name in it means. */
  readonly key: string;
  /** Equal keys have these three lists alike, so a record can point into them. */
  readonly tokens: readonly Token[];
  readonly statements: readonly AstNode[];
  readonly variables: readonly Variable[];
}

/**
 * None for a block that is repeated, declares or names a scope of its own, uses a memory, or
 * reaches beyond the plain names that are already worked out.
 */
export function keyedBlock(
  unitTokens: readonly Token[],
  scope: Scope,
  process: ast.Process,
): KeyedBlock | undefined {
  if (scope.owner !== undefined || scope.prefix.includes('].')) return undefined;
  const { statements, tokens } = wordingOf(unitTokens, process) ?? {};
  if (statements === undefined || tokens === undefined) return undefined;
  const writer = new KeyWriter(unitTokens);
  if (!writer.addSyntax(scope, process)) return undefined;
  return { key: writer.parts.join('\0'), tokens, statements, variables: writer.variables };
}

/** The part of a key that is the same under any parameters. */
interface Wording extends Pick<KeyedBlock, 'tokens' | 'statements'> {
  readonly description: string;
  readonly names: ReadonlySet<string>;
}

const wordings = new WeakMap<AstNode, Wording | undefined>();

function wordingOf(unitTokens: readonly Token[], node: AstNode): Wording | undefined {
  if (!wordings.has(node)) wordings.set(node, findWording(unitTokens, node));
  return wordings.get(node);
}

function findWording(unitTokens: readonly Token[], node: AstNode): Wording | undefined {
  const first = unitTokens.indexOf(firstToken(node));
  const statements = statementsIn(node);
  if (first < 0 || statements.some(declares)) return undefined;
  const tokens = unitTokens.slice(first, unitTokens.indexOf(lastToken(node), first) + 1);
  const span = spanOf(node);
  const parts: (string | number)[] = [textOf(span), tokens.length];
  const names = new Set<string>();
  let last = span.start;
  for (const token of tokens) {
    const { kind, image, file, start, end, expanded } = token;
    if (file !== span.file || kind === '.' || kind === '::') return undefined;
    if (kind === 'ID' || kind === 'TYPE_NAME') names.add(image);
    if (expanded) parts.push(start - span.start, kind, image);
    if (kind === 'CASE' || kind === 'QUALIFIER') parts.push(attributesOf(token).join());
    // Which text the conditionals have left out shows in the gaps that hold a directive.
    if (start > last + 1 && file.text.slice(last, start).includes('`'))
      parts.push(last - span.start, start - span.start);
    last = end;
  }
  return { description: parts.join('\0'), names, tokens, statements };
}

const DECLARING = new Set(['Declaration', 'Parameters', 'TypeDefinition', 'Import', 'Foreach']);

function declares(node: AstNode): boolean {
  const item = node as ast.BlockItem | ast.LoopStart;
  if (item.$type === 'Block') return item.name !== undefined || item.label !== undefined;
  return item.$type === 'LoopStart' ? item.type !== undefined : DECLARING.has(item.$type);
}

class KeyWriter {
  readonly parts: (string | number)[] = [];
  readonly variables: Variable[] = [];
  private readonly callees = new Set<AstNode>();
  private readonly types = new Map<Type, number>();

  constructor(private readonly unitTokens: readonly Token[]) {}

  /** False if something cannot be described. */
  addSyntax(scope: Scope, node: AstNode): boolean {
    const wording = wordingOf(this.unitTokens, node);
    if (wording === undefined) return false;
    this.parts.push(wording.description);
    for (const name of wording.names) {
      const meaning = scope.peek(name);
      this.parts.push(name);
      if (meaning === 'unsettled' || !this.addMeaning(meaning)) return false;
    }
    return true;
  }

  private addMeaning(meaning: Meaning | undefined): boolean {
    const { parts } = this;
    parts.push(meaning?.kind ?? '');
    switch (meaning?.kind) {
      case undefined:
        return true;
      case 'variable': {
        const { name, nets, type, memory, isLocal } = meaning.variable;
        parts.push(name, nets[0], this.describe(type));
        this.variables.push(meaning.variable);
        return memory === undefined && !isLocal;
      }
      case 'constant':
        parts.push(this.describe(meaning.type), meaning.bits.join(''), Number(meaning.isParameter));
        return true;
      case 'type':
        parts.push(this.describe(meaning.type));
        return true;
      case 'subroutine':
        return this.addCallee(meaning.scope, meaning.syntax);
      default:
        return false;
    }
  }

  /** It may not name a signal, and a task may have no variables, which would keep their values. */
  private addCallee(scope: Scope, syntax: ast.Subroutine): boolean {
    if (this.callees.has(syntax)) return true;
    if (syntax.keyword === 'task' && someNode(syntax, declares)) return false;
    this.callees.add(syntax);
    const count = this.variables.length;
    return this.addSyntax(scope, syntax) && this.variables.length === count;
  }

  /** A type that was met before is a number, which also tells one type from two that are alike. */
  private describe(type: Type): string | number {
    const known = this.types.get(type);
    if (known === undefined) this.types.set(type, this.types.size);
    return known ?? describeType(type);
  }
}
