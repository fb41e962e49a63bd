import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { figuresOf } from '../analysis/figures/module-figures';
import type { LayoutFigures } from '../analysis/layout/layout-figures';
import { placedModuleOf } from '../analysis/layout/layout-files';
import { remapInputOf, remapLayout } from '../analysis/layout/remap';
import { NetlistFile } from '../analysis/netlists';
import { openFiles } from '../analysis/open-files';
import { inPlace } from '../analysis/threads/executor';
import { chooseTop } from '../analysis/top';
import { Budget } from '../engine/budget';
import { mapWithLayout, type RemapInput } from '../engine/layout/remapping/remap';
import type { Outcome } from '../engine/layout/remapping/remapping';
import { onThisThread } from '../engine/layout/tasks';
import { writeDef } from '../language/formats/layout/def';
import { readDef } from '../test/layout/read-def';
import { judge } from '../test/layout/written-layout';
import { areCellsProvedEqual } from './cell-proof';
import { inScratchFolderAsync } from './circuits';
import { corpusFiles, corpusPath } from './commands';
import { geometricMean, type Measurement, type Suite } from './suite';
import { placeWithWireShare } from './wire-scaling';

const WIRE_SHARE = 0.5;
const TARGETS = { delay: 0.85, area: 1.05 };
/** Salek, Lou and Pedram, table 2. */
const CLAIMS = { delay: 0.66, area: 0.96 };
/** Repairing the floorplan too would double the time of a larger circuit. */
const MOST_CELLS_REPAIRED_TWICE = 2000;
const PEER = 'map, then place';

interface Race {
  readonly name: string;
  readonly scale: number;
  readonly share: number;
  readonly baseline: Outcome;
  readonly result: Outcome;
  readonly planned?: Outcome;
  readonly planRepaired?: Outcome;
  readonly placedAgain: Outcome;
  /** The result's Steiner length over the baseline's. */
  readonly stretch: number;
}

const cellFile = (extension: string): string => corpusPath('cells', `osu018_stdcells.${extension}`);

/** By the report's own timer and tally. */
function outcomeOf({ estimates: { timing }, figures }: LayoutFigures): Outcome {
  if ('reason' in timing) throw new Error(timing.reason);
  return { delay: timing.delay, area: figures.cells.area };
}

async function race(file: string, folder: string): Promise<Race> {
  const snapshot = openFiles([file], {
    library: [cellFile('lib')],
    goal: 'delay',
    skipPower: true,
    layoutChoices: { lef: cellFile('lef') },
  });
  const figures = await figuresOf(snapshot, chooseTop(snapshot).definition, inPlace);
  const { layout, scale, share } = await placeWithWireShare(figures, inPlace, WIRE_SHARE);
  const remapped = await remapLayout(layout, { executor: inPlace, crew: onThisThread });
  // The same netlist; Yosys does not read the constants of the BLIF.
  check(file.replace(/blif$/, 'v'), remapped, folder);
  const input = remapInputOf(layout) as RemapInput;
  const part = (only: RemapInput['only']): Outcome =>
    mapWithLayout({ ...input, only }, new Budget()).remapping.result;
  const planned = 'reason' in remapped.remapping! ? undefined : remapped.remapping!.planned;
  const isSmall = figures.cells.count <= MOST_CELLS_REPAIRED_TWICE;
  return {
    name: basename(file, '.blif'),
    scale,
    share,
    baseline: outcomeOf(layout),
    result: outcomeOf(remapped),
    planned,
    planRepaired: planned && isSmall ? part('floorplan') : undefined,
    placedAgain: part('placing'),
    stretch: remapped.estimates.steiner / layout.estimates.steiner,
  };
}

/** Throws unless the DEF is legal, and ABC proves the netlist equal to its source. */
function check(source: string, layout: LayoutFigures, folder: string): void {
  const def = writeDef(placedModuleOf(layout));
  const { faults } = judge(readDef(def, readFileSync(cellFile('lef'), 'utf8')));
  if (faults.length > 0) throw new Error(`${source}:\n${faults.join('\n')}`);
  const netlist = join(folder, 'remapped.blif');
  writeFileSync(netlist, new NetlistFile(netlist, []).textOf(layout.costs.mapping));
  if (!areCellsProvedEqual(source, netlist, 'osu018', netlist))
    throw new Error(`ABC did not prove ${source} equal to its result`);
}

function linesOf(races: readonly Race[]): Measurement[] {
  const mean = (
    name: string,
    step: 'result' | 'planned' | 'planRepaired' | 'placedAgain',
    figure: keyof Outcome,
  ): Measurement => {
    const ratios = races.flatMap((each) =>
      each[step] ? each[step][figure] / each.baseline[figure] : [],
    );
    return {
      name: `${figure}, ${name} (${ratios.length})`,
      unit: '',
      measured: geometricMean(ratios),
      peerName: PEER,
      peer: 1,
    };
  };
  const figures = ['delay', 'area'] as const;
  return [
    ...races.flatMap(({ name, scale, share, baseline, result }) =>
      figures.map((figure) => ({
        name:
          figure === 'area'
            ? `${name}, area`
            : `${name}, delay (wires ×${scale.toFixed(1)}, ${(100 * share).toFixed(0)}% of it)`,
        unit: figure === 'area' ? '' : 'ns',
        measured: result[figure],
        peerName: PEER,
        peer: baseline[figure],
      })),
    ),
    ...figures.flatMap((figure) => [
      { ...mean('--with-layout', 'result', figure), target: TARGETS[figure] },
      {
        ...mean("beside the paper's claim", 'result', figure),
        peerName: 'Salek, Lou and Pedram',
        peer: CLAIMS[figure],
      },
      mean('the dynamic program alone', 'planned', figure),
      mean('its floorplan, repaired', 'planRepaired', figure),
    ]),
    mean('repair that only places', 'placedAgain', 'delay'),
    {
      name: 'Steiner length, --with-layout',
      unit: '',
      measured: geometricMean(races.map(({ stretch }) => stretch)),
      peerName: PEER,
      peer: 1,
    },
  ];
}

export const layoutMapping: Suite = {
  name: 'layout-mapping',
  run: () =>
    inScratchFolderAsync(async (folder) => {
      const races: Race[] = [];
      for (const file of corpusFiles('placement', '.blif')) races.push(await race(file, folder));
      return linesOf(races);
    }),
};
