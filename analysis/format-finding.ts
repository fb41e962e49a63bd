import type { Finding } from '../language/findings/catalogue';
import type { Span } from '../language/source';
import { nameOfFile } from './files';

/** `file:line:column: severity: text [code]`, then a line for each related place. */
export function formatFinding({ span, severity, message, code, related = [] }: Finding): string {
  return [
    `${formatPlace(span)}: ${severity}: ${message} [${code}]`,
    ...related.map(({ span, message }) => `${formatPlace(span)}: note: ${message}`),
  ].join('\n');
}

function formatPlace({ file, start }: Span): string {
  const { line, column } = file.positionAt(start);
  return `${nameOfFile(file.path)}:${line}:${column}`;
}
