import { type Account, listOf, type PartAccount, type Table } from '../analysis/explain/account';
import { omission } from '../analysis/explain/account-text';
import type { Description } from '../analysis/navigation/description';

const LONGEST_CODE = 320;
const LONGEST_CELL = 72;
const MOST_LINES = 12;

/** An account for the hover. Nothing that comes from the file can act as markup. */
export function accountMarkdown({ signal, parts }: Account, languageId: string = ''): string {
  const heading =
    signal && [`**${codeSpan(signal.name)}**`, ...signal.facts.map(escape)].join(' · ');
  const body = parts.items.map((part) => partMarkdown(part, languageId)).join('\n\n---\n\n');
  return [heading, body, ...omission(parts)].filter(Boolean).join('\n\n');
}

/** A declaration for the hover. A macro keeps its lines. */
export function descriptionMarkdown(
  { declaration, notes }: Description,
  languageId: string = '',
): string {
  const lines = declaration.signature.split(/\r\n?|\n/);
  const shown = lines.slice(0, MOST_LINES).map((line) => cut(line, LONGEST_CODE));
  const code = [...shown, ...(lines.length > MOST_LINES ? ['…'] : [])].join('\n');
  return [fenced(code, languageId), notes.map(escape).join('  \n')].filter(Boolean).join('\n\n');
}

function fenced(code: string, languageId: string): string {
  const fence = delimiterFor(code, 3);
  return `${fence}${languageId}\n${code}\n${fence}`;
}

function partMarkdown({ code, notes, tables }: PartAccount, languageId: string): string {
  return [
    fenced(cut(code, LONGEST_CODE), languageId),
    notes.map(escape).join('  \n'),
    ...tables.flatMap(tableMarkdown),
  ].join('\n\n');
}

function tableMarkdown({ headings, rows }: Table): string[] {
  const cells = rows.items.map((row) => row.map((cell) => listOf(cell, tableCode)));
  const lines = [headings, headings.map(() => ':--'), ...cells];
  return [lines.map((row) => `| ${row.join(' | ')} |`).join('\n'), ...omission(rows)];
}

/** In a table, a bar needs a backslash even inside code, where a backslash cannot be escaped. */
function tableCode(code: string): string {
  const text = cut(code, LONGEST_CELL);
  return text.includes('\\|') ? escape(text) : codeSpan(text).replaceAll('|', '\\|');
}

function codeSpan(text: string): string {
  const delimiter = delimiterFor(text, 1);
  const padding = delimiter.length > 1 ? ' ' : '';
  return delimiter + padding + text + padding + delimiter;
}

/** More backticks than any run of them in the text. */
function delimiterFor(text: string, least: number): string {
  const runs = text.match(/`+/g) ?? [];
  return '`'.repeat(runs.reduce((length, run) => Math.max(length, run.length + 1), least));
}

/** A colon or a dot inside a word could start a link, unless it is a decimal point. */
function escape(text: string): string {
  return text
    .replace(/[\\`*_[\]<>|~&!#$@]|:(?=\S)|\.(?=[^\d\s])/g, '\\$&')
    .replace(/[\r\n]+/g, ' ');
}

/** On one line, and ending at a space if it is too long. */
function cut(code: string, longest: number): string {
  const text = code.replace(/\s+/g, ' ');
  if (text.length <= longest) return text;
  const space = text.lastIndexOf(' ', longest);
  return `${text.slice(0, space > longest / 2 ? space : longest)} …`;
}
