// Puts text into Markdown, so that none of it can act as markup.

export function fenced(code: string, languageId: string): string {
  const fence = delimiterFor(code, 3);
  return `${fence}${languageId}\n${code}\n${fence}`;
}

/** In a table, a bar needs a backslash even inside code, where a backslash cannot be escaped. */
export function tableCode(text: string): string {
  return text.includes('\\|') ? escape(text) : codeSpan(text).replaceAll('|', '\\|');
}

export function codeSpan(text: string): string {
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
export function escape(text: string): string {
  return text
    .replace(/[\\`*_[\]<>|~&!#$@]|:(?=\S)|\.(?=[^\d\s])/g, '\\$&')
    .replace(/[\r\n]+/g, ' ');
}

/** The headings and cells are Markdown already. */
export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const lines = [headings, headings.map(() => ':--'), ...rows];
  return lines.map((row) => `| ${row.join(' | ')} |`).join('\n');
}
