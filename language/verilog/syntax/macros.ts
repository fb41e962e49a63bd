import type { Macro } from '../../design';
import { Scanner } from './scanner';

/** To the end of the line, past those that end in a backslash and those inside a block comment. */
const BODY =
  /(?:\\[ \t]*(?:\r\n?|\n)|"(?:[^"\\\r\n]|\\.)*"|\/\*[^]*?\*\/|\/\/[^\r\n]*?(?=\\?[ \t]*(?:[\r\n]|$))|[^\r\n])*/y;
const COMMENT_OR_CONTINUATION =
  /("(?:[^"\\\r\n]|\\.)*")|\/\/[^\r\n]*?(?=\\?[ \t]*(?:[\r\n]|$))|\\[ \t]*(?=[\r\n])/g;
const BODY_PIECE = /`\\`"|`"|``|"(?:[^"\\\r\n]|\\.)*"|\\\S+|'[sS]?[bBoOdDhH]\w+|[`$]?\w[\w$]*/g;

/** Reads what follows a macro's name in its definition; undefined if its parameters are malformed. */
export function readMacro(scanner: Scanner): Omit<Macro, 'span'> | undefined {
  const definition = new Scanner((scanner.read(BODY) ?? '').replace(COMMENT_OR_CONTINUATION, '$1'));
  if (!definition.text.startsWith('(')) return { text: definition.text.trim() };
  const written = readArguments(definition);
  const matches = written
    ?.filter((text) => text !== '')
    .map((text) => /^([A-Za-z_][\w$]*)\s*(?:=([^]*))?$/.exec(text));
  if (matches === undefined || !matches.every((match) => match !== null)) return undefined;
  return {
    parameters: matches.map(([, name, defaultText]) => ({
      name,
      defaultText: defaultText?.trim(),
    })),
    text: definition.text.slice(definition.offset).trim(),
  };
}

/** Reads `(a, f(b, c))` as two texts. If there is no such list, the scanner stays where it was. */
export function readArguments(scanner: Scanner): string[] | undefined {
  const before = scanner.offset;
  const texts = [''];
  let depth = 0;
  let end = scanner.offset;
  for (let kind = scanner.next(); kind !== 'end'; kind = scanner.next()) {
    const { image } = scanner;
    if (kind === 'comment') continue;
    if (depth === 0 && image !== '(') break;
    const isOperator = kind === 'operator';
    if (isOperator && /[)\]}]/.test(image) && --depth === 0)
      return texts.map((text) => text.replace(/^\s+/, ''));
    if (depth === 1 && image === ',') texts.push('');
    else if (depth > 0) {
      texts[texts.length - 1] +=
        (scanner.start > end ? ' ' : '') + image + (kind === 'escaped' ? ' ' : '');
    }
    if (isOperator && /[([{]/.test(image)) depth++;
    end = scanner.offset;
  }
  scanner.offset = before;
  return undefined;
}

/** The text that a use stands for; undefined if the arguments do not fit the parameters. */
export function expandMacro(
  { parameters = [], text }: Macro,
  given: readonly string[],
): string | undefined {
  if (given.length > parameters.length && given.join(',') !== '') return undefined;
  const values = new Map<string, string>();
  for (const [index, { name, defaultText }] of parameters.entries()) {
    const value = given[index] || (defaultText ?? given[index]);
    if (value === undefined) return undefined;
    values.set(name, value);
  }
  const special: Record<string, string> = { '``': '', '`"': '"', '`\\`"': '\\"' };
  return text.replace(BODY_PIECE, (piece) => {
    if (!piece.startsWith('`')) return values.get(piece) ?? piece;
    return special[piece] ?? `\`${values.get(piece.slice(1)) ?? piece.slice(1)}`;
  });
}
