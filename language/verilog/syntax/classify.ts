import { lineOf } from '../../source';
import { makeToken, retag, type Token } from '../../syntax/tokens';
import { afterDimensions } from './brackets';
import { systemVerilogKeywords } from './keywords';

const takesLabel = new Set([
  'begin',
  'end',
  'fork',
  'JOIN',
  'endfunction',
  'endtask',
  'END_OF_UNIT',
]);
const precedesName = new Set([
  'DIRECTION',
  'NET',
  'TYPE',
  'SIGNING',
  'PARAMETER',
  'genvar',
  'assign',
  ']',
  ',',
]);
const followsName = new Set([';', ',', ')', '=', '<=']);
/** After these a name is not a type, even if another name follows. */
const precedesValue = new Set(['#', '@', '.', '::', 'UNIT', '=', '<=']);

const isLabel = (tokens: readonly Token[], index: number): boolean =>
  tokens[index - 1]?.kind === ':' && takesLabel.has(tokens[index - 2]?.kind);

/** A line that stops at one of these may be half typed, and then the next line stands by itself. */
const awaitsValue = new Set(['.', '=', '<=']);

/** The kind of the token before one, or `;` at the start and after a line that may be half typed. */
function kindBefore(tokens: readonly Token[], index: number): string {
  const before: Token | undefined = tokens[index - 1];
  if (before === undefined) return ';';
  const breaksOff =
    awaitsValue.has(before.kind) &&
    tokens[index - 2]?.kind !== 'INTERFACE_NAME' &&
    lineOf(tokens[index]) > lineOf(before);
  return breaksOff ? ';' : before.kind;
}

/** Plain Verilog may use SystemVerilog's keywords as names. Each word that a file does is freed; true if any is. */
export function freeKeywordsUsedAsNames(tokens: readonly Token[]): boolean {
  const reserved: number[] = [];
  tokens.forEach(({ kind, image }, index) => {
    if (kind !== 'ID' && image.length > 1 && systemVerilogKeywords.has(image)) reserved.push(index);
  });
  const names = new Set(
    reserved.filter((index) => isUsedAsName(tokens, index)).map((index) => tokens[index].image),
  );
  for (const index of reserved) {
    if (names.has(tokens[index].image)) retag(tokens[index], 'ID');
  }
  return names.size > 0;
}

function isUsedAsName(tokens: readonly Token[], index: number): boolean {
  const before = tokens[index - 1];
  const after = tokens[index + 1]?.kind;
  if (before === undefined) return false;
  if (before.kind === '.') return kindBefore(tokens, index) === '.' || after === '(';
  if (before.kind === 'UNIT' || isLabel(tokens, index)) return true;
  if (before.kind === 'function' || before.kind === 'task') return after === ';' || after === '(';
  if (after === '[') return before.kind === ']' || before.kind === 'TYPE';
  if (after === '(')
    return before.kind === ']' || (before.kind === 'ID' && !isLabel(tokens, index - 1));
  return precedesName.has(before.kind) && followsName.has(after);
}

/** Gives names and keywords the kinds that make the grammar LL(1), and marks gaps in lists. */
export function classify(tokens: readonly Token[]): Token[] {
  const classified: Token[] = [];
  tokens.forEach((token, index) => {
    const kind = kindInContext(tokens, index);
    if (kind !== undefined) retag(token, kind);
    if (isAfterGap(token.kind, tokens[index - 1]?.kind)) {
      classified.push(
        makeToken('GAP', token.image, token.file, token.start, token.end, token.expanded),
      );
    }
    classified.push(token);
  });
  return classified;
}

function isAfterGap(kind: string, before: string | undefined): boolean {
  if (kind === ',') return before === ',' || before === '(' || before === '[';
  return before === ',' && (kind === ')' || kind === ']');
}

function kindInContext(tokens: readonly Token[], index: number): string | undefined {
  const before = tokens[index - 1]?.kind;
  const after = tokens[index + 1]?.kind;
  switch (tokens[index].kind) {
    case 'ID':
      return after === ',' || after === ')' || after === ';'
        ? undefined
        : kindOfName(tokens, index);
    case 'TYPE':
    case 'SIGNING':
    case 'const':
      return after === 'CAST' || after === 'PATTERN' ? 'CAST_TYPE' : undefined;
    case 'type':
      return after === '(' ? 'TYPE_OPERATOR' : undefined;
    case 'repeat':
      return before === '=' || before === '<=' ? 'REPEAT_EVENT' : undefined;
    case 'interface':
      return before === '(' || before === ',' ? undefined : 'UNIT';
    case 'interconnect':
      return 'NET';
    case 'GATE':
    case 'QUALIFIER':
    case 'or':
      return kindBefore(tokens, index) === '.' ? 'ID' : undefined;
    default:
      return undefined;
  }
}

function kindOfName(tokens: readonly Token[], index: number): string | undefined {
  const kindAt = (position: number): string | undefined => tokens[position]?.kind;
  const before = kindBefore(tokens, index);
  const after = kindAt(index + 1);
  if (precedesValue.has(before) || isLabel(tokens, index)) return undefined;
  if (after === '#') return before === 'LIFETIME' ? undefined : 'MODULE_NAME';
  if (after === ':') return isBlockLabel(tokens, index) ? 'LABEL' : undefined;
  if (after === '.')
    return kindAt(index + 2) === 'ID' && kindAt(index + 3) === 'ID' ? 'INTERFACE_NAME' : undefined;
  const name = afterDimensions(tokens, after === '::' ? index + 3 : index + 1);
  if (kindAt(name) !== 'ID') return undefined;
  const isReturnType = before === 'function' || before === 'LIFETIME';
  return kindAt(afterDimensions(tokens, name + 1)) === '(' && !isReturnType
    ? 'MODULE_NAME'
    : 'TYPE_NAME';
}

/** `name: begin` looks like an arm of a `case`, so it is a label only where no arm can start. */
function isBlockLabel(tokens: readonly Token[], index: number): boolean {
  if (tokens[index + 2]?.kind !== 'begin' && tokens[index + 2]?.kind !== 'fork') return false;
  let depth = 0;
  for (let position = index - 1; position >= 0; position--) {
    const { kind } = tokens[position];
    // An earlier sibling of the same look settles it, which keeps a long `case` linear.
    if (
      depth === 0 &&
      kind === ':' &&
      tokens[position + 1].kind === 'begin' &&
      tokens[position - 1].kind === 'ID'
    )
      return false;
    if (kind === 'end' || kind === 'endcase' || kind === 'JOIN') depth++;
    else if ((kind === 'begin' || kind === 'fork' || kind === 'CASE') && depth-- === 0)
      return kind !== 'CASE';
    else if (kind === 'UNIT' || kind === 'PROCESS') break;
  }
  return true;
}
