import type { FoldingRange } from 'vscode-languageserver';
import { mostCharactersUnasked, navigatorFor } from './navigation';
import type { Feature } from './server';

export const registerFolding: Feature = (server) => {
  server.connection.onFoldingRanges(async ({ textDocument }) => {
    const navigator = await navigatorFor(server, textDocument, mostCharactersUnasked);
    if (navigator === undefined) return null;
    // An editor shows one fold for each line: the longest.
    const folds = navigator.symbols
      .folds()
      .filter(({ firstLine, lastLine }) => firstLine < lastLine)
      .sort((one, other) => one.firstLine - other.firstLine || other.lastLine - one.lastLine)
      .filter(({ firstLine }, index, all) => firstLine !== all[index - 1]?.firstLine);
    return folds.map(({ firstLine, lastLine, kind }): FoldingRange => ({
      startLine: firstLine - 1,
      endLine: lastLine - 1,
      kind,
    }));
  });
  return { foldingRangeProvider: true };
};
