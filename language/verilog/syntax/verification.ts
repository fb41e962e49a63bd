import { makeToken, spanBetween, type Token } from '../../syntax/tokens';
import { afterBrackets } from './brackets';

const endOfBlock = new Map([
  ['class', 'endclass'],
  ['covergroup', 'endgroup'],
  ['property', 'endproperty'],
  ['sequence', 'endsequence'],
  ['randsequence', 'endsequence'],
  ['randcase', 'endcase'],
  ['checker', 'endchecker'],
  ['clocking', 'endclocking'],
  ['program', 'endprogram'],
  ['config', 'endconfig'],
  ['specify', 'endspecify'],
  ['table', 'endtable'],
]);
const assertions = new Set(['assert', 'assume', 'cover', 'restrict', 'expect']);
const oneStatement = new Set([
  'bind',
  'extern',
  'timeunit',
  'timeprecision',
  'virtual',
  'let',
  'wait_order',
]);
const unsupported = new Set(['table', 'alias', 'nettype', 'randcase', 'randsequence']);
const meaningless = new Set(['generate', 'endgenerate', 'vectored', 'scalared', 'rand', 'randc']);
const STRENGTH = /^(?:(?:supply|strong|pull|weak|highz)[01]|small|medium|large)$/;
const YIELDING_STRENGTH = /^(?:pull|weak|highz)[01]$/;

/**
 * Folds what only simulators read into single tokens, so that the grammar need not know it, and
 * drops what changes no logic: strong strengths, and the optional words around generate blocks.
 */
export function foldVerification(tokens: readonly Token[]): Token[] {
  const folded: Token[] = [];
  for (let index = 0; index < tokens.length;) {
    const token = tokens[index];
    const stretch =
      token.kind === 'ID' && tokens[index + 1]?.kind !== ':' ? undefined : stretchAt(tokens, index);
    if (stretch === undefined) folded.push(token);
    else if (stretch.kind !== undefined) {
      const { file, start, end } = spanBetween(token, tokens[stretch.end - 1]);
      folded.push(
        makeToken(stretch.kind, stretch.keyword ?? token.image, file, start, end, token.expanded),
      );
    }
    index = stretch?.end ?? index + 1;
  }
  return folded;
}

/** Tokens up to `end` that become one of `kind`, or none. */
interface Stretch {
  readonly end: number;
  readonly kind?: string;
  readonly keyword?: string;
}

function stretchAt(tokens: readonly Token[], index: number): Stretch | undefined {
  const { kind } = tokens[index];
  const next = tokens[index + 1];
  if (kind === '(')
    return isStrength(tokens, index) ? { end: afterBrackets(tokens, index) } : undefined;
  if (kind.length === 1) return undefined;
  const yielding = next?.kind === '(' ? yieldingStrength(tokens, index + 1) : undefined;
  if (yielding !== undefined)
    return { end: afterStatement(tokens, index), kind: 'UNSUPPORTED', keyword: yielding };
  if (meaningless.has(kind)) return { end: index + 1 };
  if (assertions.has(kind)) return assertionAt(tokens, index);
  if (kind === 'ID')
    return isAssertionLabel(tokens, index) ? assertionAt(tokens, index + 2) : undefined;
  const skipped = unsupported.has(kind) ? 'UNSUPPORTED' : 'VERIFICATION';
  const opener =
    (kind === 'virtual' || kind === 'interface') && next?.kind === 'class'
      ? index + 1
      : kind === 'default' && next?.kind === 'clocking'
        ? index + 1
        : index;
  const end = endOfBlock.has(tokens[opener].kind) ? afterBlock(tokens, opener) : undefined;
  if (end !== undefined) return { end, kind: skipped, keyword: tokens[opener].image };
  const isStatement =
    oneStatement.has(kind) ||
    unsupported.has(kind) ||
    opener > index ||
    ((kind === 'import' || kind === 'export') && next?.kind === 'STRING') ||
    (kind === 'typedef' && (next?.kind === 'class' || next?.kind === 'virtual')) ||
    (kind === 'default' && next?.kind === 'disable' && tokens[index + 2]?.kind === 'iff');
  return isStatement ? { end: afterStatement(tokens, index), kind: skipped } : undefined;
}

function isStrength(tokens: readonly Token[], open: number): boolean {
  const first = tokens[open + 1];
  if (first === undefined || (first.kind === 'ID' && tokens[open - 1]?.image !== 'trireg'))
    return false;
  return STRENGTH.test(first.image) && [',', ')'].includes(tokens[open + 2]?.kind);
}

/** A driver that gives way to others, or lets go of its net, is not the logic that it seems. */
function yieldingStrength(tokens: readonly Token[], open: number): string | undefined {
  if (!isStrength(tokens, open)) return undefined;
  return tokens.slice(open, open + 4).find(({ kind }) => YIELDING_STRENGTH.test(kind))?.image;
}

/** In a `case`, an arm whose body is an assertion keeps its label. */
function isAssertionLabel(tokens: readonly Token[], index: number): boolean {
  if (!assertions.has(tokens[index + 2]?.kind)) return false;
  let depth = 0;
  for (let position = index - 1; position >= 0 && tokens[position].kind !== 'UNIT'; position--) {
    const { kind } = tokens[position];
    if (kind === 'end' || kind === 'endcase') depth++;
    else if ((kind === 'begin' || kind === 'CASE') && depth-- === 0) return kind === 'begin';
  }
  return true;
}

/** The token covers the condition; the statements that run on passing or failing stay. */
function assertionAt(tokens: readonly Token[], keyword: number): Stretch | undefined {
  for (let open = keyword + 1; open <= keyword + 3; open++) {
    if (tokens[open]?.kind === '(') return { end: afterBrackets(tokens, open), kind: 'ASSERTION' };
  }
  return undefined;
}

function afterBlock(tokens: readonly Token[], opener: number): number | undefined {
  const { kind } = tokens[opener];
  const closer = endOfBlock.get(kind);
  let depth = 0;
  for (let index = opener; index < tokens.length && tokens[index].kind !== 'END_OF_UNIT'; index++) {
    const opens =
      kind === 'randcase'
        ? tokens[index].kind === 'CASE'
        : kind === 'class' && tokens[index].kind === kind;
    if (index === opener || (opens && tokens[index - 1].kind !== 'typedef')) depth++;
    if (tokens[index].kind === closer && --depth === 0)
      return index + (tokens[index + 1]?.kind === ':' && index + 2 < tokens.length ? 3 : 1);
  }
  return undefined;
}

function afterStatement(tokens: readonly Token[], start: number): number {
  let index = start;
  while (
    index < tokens.length - 1 &&
    tokens[index].kind !== ';' &&
    tokens[index + 1].kind !== 'END_OF_UNIT'
  )
    index++;
  return index + 1;
}
