import { type CodeLens, CodeLensRefreshRequest } from 'vscode-languageserver';
import type { Figures } from '../analysis/figures/figures';
import { figuresByBlock, figuresByLine, type LineFigures } from '../analysis/figures/lines';
import { isSettled } from '../analysis/figures/module-figures';
import type { ShownModule } from '../analysis/live/shown-figures';
import {
  count,
  formatArea,
  formatDelay,
  formatDonath,
  formatGates,
  formatLiterals,
  formatParameters,
  markOf,
} from '../analysis/wording';
import { lineOf } from '../language/source';
import { showChangeCommand } from '../protocol/change';
import {
  type ModuleParams,
  pickInstanceCommand,
  placeCommand,
  showPathCommand,
  showReportCommand,
} from '../protocol/messages';
import type { Settings } from '../protocol/settings';
import { askForChanges, changeTitles } from './changes';
import { pathOf } from './documents';
import { type LayoutLens, layoutLensOf } from './layout';
import { Refresher } from './refresher';
import type { Feature } from './server';
import { isLarge, modulesToShow, refreshOnChange } from './shown';

interface Group {
  readonly titles: readonly string[];
  /** What a click runs, if not the report. Each group after a line's first names it. */
  readonly command?: string;
}

/** Lenses above one line of the text that the figures came from. */
interface Row extends Group {
  readonly line: number;
}

/** Begins the one lens that opens the critical path. */
const delayWord = 'delay ';
const rentWords = 'Rent exponent ';
/** How long a client may take to ask for lenses after a refresh. */
const patienceMilliseconds = 800;

export const registerCodeLenses: Feature = (server) => {
  const { connection, client, configuration } = server;
  const canRefresh = client.workspace?.codeLens?.refreshSupport === true;
  const refresher = new Refresher(
    () => connection.sendRequest(CodeLensRefreshRequest.type),
    patienceMilliseconds,
  );
  if (canRefresh) {
    refreshOnChange(server, refresher);
    server.changes.on('change', () => refresher.changed());
  }

  connection.onCodeLens(async ({ textDocument: { uri } }): Promise<CodeLens[]> => {
    refresher.asked();
    const { figures, codeLens } = await configuration.current();
    if (!figures.enabled || !codeLens.enabled) return [];
    server.scheduler.lookAt(pathOf(uri));
    await askForChanges(server, pathOf(uri), canRefresh);
    const modules = await modulesToShow(server, pathOf(uri), canRefresh);
    return modules.flatMap((shown) => {
      const params: ModuleParams = { uri, module: shown.definition.name };
      const change = changeTitles(server, pathOf(uri), shown);
      const layout = layoutLensOf(server, pathOf(uri), shown);
      return rowsOf(shown, codeLens.statements, change, layout).flatMap(
        ({ line, titles, command: wanted = showReportCommand }) => {
          const commandOf = (title: string): string =>
            [...(title.startsWith(delayWord) ? [showPathCommand] : []), wanted].find(
              (command) => command === placeCommand || server.clientCommands.includes(command),
            ) ?? '';
          const start = { line: line - 1, character: 0 };
          const range = { start, end: start };
          return titles.map((title) => ({
            range,
            command: { title, command: commandOf(title), arguments: [params] },
            ...(title.startsWith(rentWords) && rentTooltip(shown)),
          }));
        },
      );
    });
  });
  return { codeLensProvider: { resolveProvider: false } };
};

/** On the lines of the present text. */
function rowsOf(
  shown: ShownModule,
  statements: Settings['codeLens']['statements'],
  change: readonly string[],
  layout: LayoutLens | undefined,
): Row[] {
  const { definition, result, source, stale, follow } = shown;
  const header = definition.nameSpan.file.path === source.path ? [lineOf(definition.nameSpan)] : [];
  const groups = moduleGroups(shown, change, layout);
  const rows: Row[] = header.flatMap((line) => groups.map((group) => ({ line, ...group })));
  if (typeof result !== 'string' && !isLarge(source)) {
    const blocks = figuresByBlock(result, source);
    const taken = new Set(blocks.map(({ line }) => line));
    const wanted = ({ line, factorable }: LineFigures): boolean =>
      !taken.has(line) && (statements === 'all' || (statements === 'factorable' && factorable));
    for (const each of [...blocks, ...figuresByLine(result, source).filter(wanted)]) {
      rows.push({ line: each.line, titles: [lineTitle(each, result)] });
    }
  }
  return rows
    .flatMap((row, index) => {
      const line = follow(row.line);
      if (line === undefined) return [];
      const { titles } = row;
      // The mark ends the line of lenses.
      const isMarked = stale && rows[index + 1]?.command === undefined;
      return {
        ...row,
        line,
        titles: isMarked ? titles.with(-1, `${titles.at(-1)} (stale)`) : titles,
      };
    })
    .sort((first, second) => first.line - second.line);
}

/**
 * A narrow editor cuts the line off. With a placement it is that long, so what an edit changes
 * least goes last.
 */
function moduleGroups(
  { definition, result }: ShownModule,
  changeTitles: readonly string[],
  layout: LayoutLens | undefined,
): Group[] {
  if (typeof result === 'string') return [{ titles: [`no figures: ${result}`] }];
  const logic = { titles: logicTitles(result) };
  const change =
    changeTitles.length > 0 ? [{ titles: changeTitles, command: showChangeCommand }] : [];
  const steady = [
    { titles: [rentTitle(result)], command: showReportCommand },
    ...(definition.parameters?.length
      ? [{ titles: [parametersTitle(result)], command: pickInstanceCommand }]
      : []),
  ];
  if (layout === undefined) return [logic, ...steady, ...change];
  const { title, command = showReportCommand } = layout;
  return [logic, ...change, { titles: [title], command }, ...steady];
}

function logicTitles(figures: Figures): string[] {
  const { literals, cells, delay, partial, project } = figures;
  const slack = isSettled(figures) ? figures.synthesis.timing.slack : Infinity;
  const mark = markOf(figures);
  const { library } = project;
  const { units } = library;
  const area = formatArea(cells.area, library);
  const registers = figures.registers + figures.latches;
  return [
    formatLiterals(literals),
    `${mark}${formatGates(cells.count, library)}, ${area}${partial ? ' (partial)' : ''}`,
    ...(library.lutInputs !== undefined && registers > 0 ? [count(registers, 'register')] : []),
    delayWord +
      mark +
      formatDelay(delay, units.delay) +
      (slack < Infinity ? `, slack ${formatDelay(slack, units.delay)}` : ''),
  ];
}

const rentTitle = ({ rent }: Figures): string =>
  rentWords + ('reason' in rent ? `n/a (${rent.reason})` : rent.exponent.toFixed(2));

/** A lens of LSP 3.17 has no tooltip, so it travels in `data`. */
function rentTooltip({ result }: ShownModule): { data?: { tooltip: string } } {
  if (typeof result === 'string' || 'reason' in result.rent) return {};
  const { exponent, coefficient, fit, donath } = result.rent;
  const rule = `terminals = ${coefficient.toFixed(2)} × cells^${exponent.toFixed(2)}`;
  const tooltip = `${rule} (R² ${fit.toFixed(3)})\nDonath wirelength ${formatDonath(donath)}`;
  return { data: { tooltip } };
}

function parametersTitle({ parameters, instance }: Figures): string {
  const values = formatParameters(parameters, 2);
  if (instance === undefined) return values === '' ? 'default parameters' : `with ${values}`;
  return `as in ${instance}${values === '' ? '' : `: ${values}`}`;
}

function lineTitle({ literals, arrival }: LineFigures, figures: Figures): string {
  const unit = figures.project.library.units.delay;
  const time = arrival === null ? 'n/a (unused)' : markOf(figures) + formatDelay(arrival, unit);
  return `${formatLiterals(literals)} · arrival ${time}`;
}
