import type { InlayHint } from 'vscode-languageserver';
import { figuresByLine, type LineFigures } from '../analysis/figures/lines';
import type { ModuleFigures } from '../analysis/figures/module-figures';
import { formatArea, formatGates } from '../analysis/wording';
import { pathOf } from './documents';
import { positionOf } from './positions';
import type { Feature } from './server';
import { modulesToShow, refreshOnChange } from './shown';

export const registerInlayHints: Feature = (server) => {
  const { connection, client, configuration, workspace } = server;
  const canRefresh = client.workspace?.inlayHint?.refreshSupport === true;
  if (canRefresh) refreshOnChange(server, () => connection.languages.inlayHint.refresh());

  connection.languages.inlayHint.on(async ({ textDocument, range }): Promise<InlayHint[]> => {
    const { figures, inlayHints } = await configuration.current();
    if (!figures.enabled || !inlayHints.enabled) return [];
    const file = pathOf(textDocument.uri);
    const modules = await modulesToShow(server, file, canRefresh);
    return modules.flatMap(({ result, source, stale, follow }) => {
      if (typeof result === 'string') return [];
      const present = workspace.store.read(file);
      return figuresByLine(result, source).flatMap((each) => {
        const line = each.cells.count === 0 ? undefined : follow(each.line);
        if (line === undefined || line - 1 < range.start.line || line - 1 > range.end.line)
          return [];
        return {
          position: positionOf(present, present.endOfLine(line)),
          label:
            formatGates(each.cells.count, result.project.library, each.repeats) +
            (stale ? ' (stale)' : ''),
          tooltip: tooltipOf(each, result),
          paddingLeft: true,
        };
      });
    });
  });
  return { inlayHintProvider: true };
};

function tooltipOf({ cells }: LineFigures, { project }: ModuleFigures): string {
  const types = Object.entries(cells.byType).map(([name, amount]) => `${amount} × ${name}`);
  return `${types.join(', ')}; ${formatArea(cells.area, project.library)}`;
}
