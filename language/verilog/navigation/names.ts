import type { Declaration, NewName } from '../../symbols';
import type { Token } from '../../syntax/tokens';
import { systemVerilogKeywords, verilogKeywords } from '../syntax/keywords';
import { directives } from './written-text';

const nameKinds = new Set(['ID', 'TYPE_NAME', 'MODULE_NAME', 'INTERFACE_NAME', 'LABEL']);
const SIMPLE = /^[A-Za-z_][\w$]*$/;

export const isName = (token: Token | undefined): boolean => nameKinds.has(token?.kind ?? '');

/** Those of SystemVerilog count in any file, since a name may be used from one of that language. */
const isKeyword = (word: string): boolean =>
  verilogKeywords.has(word) || systemVerilogKeywords.has(word);

/** An escaped name ends at a blank, which is part of its spelling here. */
export const spell = (name: string): string =>
  SIMPLE.test(name) && !verilogKeywords.has(name) ? name : `\\${name} `;

export function readName(typed: string, { kind }: Declaration): NewName | string {
  const word = kind === 'macro' ? typed.trim().replace(/^`/, '') : typed.trim();
  if (kind !== 'macro' && /^\\[!-~]+$/.test(word))
    return { name: word.slice(1), spelling: `${word} ` };
  if (!SIMPLE.test(word)) return `'${word}' is not a name of Verilog`;
  if (kind === 'macro' && directives.includes(word)) return `'${word}' is a directive`;
  if (kind !== 'macro' && isKeyword(word)) return `'${word}' is a keyword`;
  return { name: word, spelling: word };
}

/** What a module declares is named elsewhere only in an instance of it, or by a path. */
export function mayName(text: string, declaration: Declaration, name: string): boolean {
  let unit = declaration;
  while (unit.container !== undefined) unit = unit.container;
  const { kind } = declaration;
  if (unit === declaration || unit.kind !== 'module' || kind === 'member')
    return text.includes(name);
  if (text.includes(unit.name)) return text.includes(name) || text.includes('.*');
  const escaped = name.replace(/[^\w]/g, '\\$&');
  const afterPath = new RegExp(`[^\\s(,]\\s*\\.\\s*\\\\?${escaped}(?![\\w$])`);
  return text.includes(name) && afterPath.test(text.replace(/\/\/.*/g, ''));
}
