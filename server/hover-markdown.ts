import {
  type Account,
  type Block,
  listOf,
  omission,
  type PartAccount,
  type Table,
} from '../analysis/explain/layout';
import type { Description } from '../analysis/navigation/description';

/** The most characters of a piece of code, by itself and in a table. */
interface Room {
  readonly code: number;
  readonly cell: number;
}

const IN_HOVER: Room = { code: 320, cell: 72 };
const ON_PAGE: Room = { code: 4000, cell: 300 };
const MOST_LINES = 12;

/** An account for the hover. Nothing that comes from the file can act as markup. */
export function accountMarkdown(account: Account, languageId: string = '', link?: string): string {
  const { signal } = account;
  const heading = [
    ...(signal ? [`**${codeSpan(signal.name)}**`, ...signal.facts.map(escape)] : []),
    ...(link ? [link] : []),
  ];
  return [heading.join(' · '), ...bodyOf(account, languageId, IN_HOVER)]
    .filter(Boolean)
    .join('\n\n');
}

/** An account as a page of its own. */
export function pageMarkdown(account: Account, title: string, languageId: string = ''): string {
  const facts = account.signal?.facts.map(escape).join(' · ');
  return [`# ${codeSpan(title)}`, facts, ...bodyOf(account, languageId, ON_PAGE)]
    .filter(Boolean)
    .join('\n\n');
}

/** A link that runs a command of the client. */
export function commandLink(label: string, command: string, argument: object): string {
  const query = encodeURIComponent(JSON.stringify([argument])).replace(
    /[()]/g,
    (bracket) => `%${bracket.charCodeAt(0).toString(16)}`,
  );
  // VS Code decodes the query twice, and the URI of a file has escapes of its own.
  return `[${label}](command:${command}?${query.replaceAll('%25', '%5Cu0025')})`;
}

function bodyOf({ parts }: Account, languageId: string, room: Room): string[] {
  const body = parts.items.map((part) => partMarkdown(part, languageId, room));
  return [body.join('\n\n---\n\n'), ...omission(parts)];
}

/** A declaration for the hover. A macro keeps its lines. */
export function descriptionMarkdown(
  { declaration, notes }: Description,
  languageId: string = '',
): string {
  const lines = declaration.signature.split(/\r\n?|\n/);
  const shown = lines.slice(0, MOST_LINES).map((line) => cut(line, IN_HOVER.code));
  const code = [...shown, ...(lines.length > MOST_LINES ? ['…'] : [])].join('\n');
  return [fenced(code, languageId), notes.map(escape).join('  \n')].filter(Boolean).join('\n\n');
}

function fenced(code: string, languageId: string): string {
  const fence = delimiterFor(code, 3);
  return `${fence}${languageId}\n${code}\n${fence}`;
}

function partMarkdown(part: PartAccount, languageId: string, room: Room): string {
  const { code, notes, tables, sections = [] } = part;
  const blockMarkdown = (block: Block): string[] => {
    if (typeof block === 'string') return [escape(block)];
    return 'code' in block
      ? [fenced(cut(block.code, room.code), languageId)]
      : tableMarkdown(block, room);
  };
  return [
    ...blockMarkdown({ code }),
    notes.map(escape).join('  \n'),
    ...tables.flatMap(blockMarkdown),
    ...sections.flatMap(({ title, blocks }) => [
      `## ${escape(title)}`,
      ...blocks.flatMap(blockMarkdown),
    ]),
  ].join('\n\n');
}

function tableMarkdown({ headings, rows, plainColumns }: Table, room: Room): string[] {
  const shown = (text: string, column: number): string =>
    (plainColumns?.includes(column) ? escape : tableCode)(cut(text, room.cell));
  const cells = rows.items.map((row) =>
    row.map((cell, column) => listOf(cell, (text) => shown(text, column))),
  );
  const lines = [headings.map(escape), headings.map(() => ':--'), ...cells];
  return [lines.map((row) => `| ${row.join(' | ')} |`).join('\n'), ...omission(rows)];
}

/** In a table, a bar needs a backslash even inside code, where a backslash cannot be escaped. */
function tableCode(text: string): string {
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
