import type { Declaration } from '../../language/symbols';
import { symbolsOf } from '../../language/symbols-of';
import type { Workspace } from '../live/workspace';
import { readableSnapshot } from './design-files';

const mostResults = 500;
/** A file must be parsed to be searched, and a question is asked at each keystroke. */
const mostCharacters = 4_000_000;

/**
 * The declarations whose names hold the query's letters in order, in any case. Whole names come
 * first, then beginnings, then parts. Only the best-fitting files are searched in a large workspace.
 */
export function searchSymbols(
  workspace: Workspace,
  files: readonly string[],
  query: string,
): Declaration[] {
  const wanted = query.trim().toLowerCase();
  const found = new Map<string, { declaration: Declaration; rank: number }>();
  for (const file of filesToSearch(workspace, files, wanted)) {
    const parsed = readableSnapshot(workspace, file)?.files[0];
    const declarations = parsed === undefined ? [] : [...symbolsOf(parsed).outline];
    for (const declaration of declarations) {
      const { key, name, nameSpan, children } = declaration;
      const rank = rankOf(name.toLowerCase(), wanted);
      if (rank !== undefined) found.set(`${key}\0${nameSpan.file.path}`, { declaration, rank });
      if (wanted !== '') for (const child of children) declarations.push(child);
    }
  }
  return [...found.values()]
    .sort((one, other) => one.rank - other.rank)
    .slice(0, mostResults)
    .map(({ declaration }) => declaration);
}

function filesToSearch(workspace: Workspace, files: readonly string[], wanted: string): string[] {
  const ranked = files.flatMap((file) => {
    const text = workspace.store.find(file)?.text;
    if (text === undefined || text.length > mostCharacters) return [];
    const rank = wordsOf(text).reduce(
      (best, word) => Math.min(best, rankOf(word, wanted) ?? best),
      Infinity,
    );
    return rank === Infinity ? [] : [{ file, rank, size: text.length }];
  });
  let left = mostCharacters;
  return ranked
    .sort((one, other) => one.rank - other.rank)
    .filter(({ size }) => (left -= size) >= 0)
    .map(({ file }) => file);
}

/** Those of both languages: BLIF's end only at a blank. */
function wordsOf(text: string): string[] {
  const lowerCase = text.toLowerCase();
  return [...new Set([/[\w$]+/g, /\S+/g].flatMap((word) => lowerCase.match(word) ?? []))];
}

function rankOf(name: string, wanted: string): number | undefined {
  if (name.startsWith(wanted)) return name === wanted ? 0 : 1;
  if (name.includes(wanted)) return 2;
  let next = 0;
  for (const letter of wanted) if ((next = name.indexOf(letter, next) + 1) === 0) return undefined;
  return 3;
}
