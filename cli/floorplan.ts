import { type Command, InvalidArgumentError } from 'commander';
import { DesignError } from '../analysis/errors';
import type { FloorplanOptions } from '../analysis/floorplan/floorplan';
import { listNames } from '../analysis/floorplan/subject';
import { isBookshelfFile } from '../analysis/layout/bookshelf-files';
import { defaultUtilization, layoutChoicesOf } from '../analysis/layout/settings';
import { table } from '../analysis/text-table';
import { count, formatNumber } from '../analysis/wording';
import { limits } from '../language/limits';
import type { FloorplanReport } from '../protocol/floorplan';
import type { LayoutChoices } from '../protocol/settings';
import { addDesignOptions, collect, type DesignOptions, flagsOf, wholeNumber } from './design';
import { ExitStatus } from './exit-status';
import { addFormatOption } from './format-option';
import { flagsOfLogic, tellIdle } from './idle-options';
import { figure } from './layout-options';
import { executorOf, openTop } from './open-design';
import type { Run } from './run';

interface Options
  extends DesignOptions, FloorplanOptions, Pick<LayoutChoices, 'lef' | 'utilization'> {
  readonly format: 'text' | 'json';
  readonly output?: string[];
}

export function addFloorplan(program: Command, run: Run): void {
  const command = program
    .command('floorplan')
    .description("arrange a design's instances, or Bookshelf blocks, on a die")
    .argument('[files...]', 'design or Bookshelf files (default: those of cokernel.json)');
  addFormatOption(addDesignOptions(command), ['text', 'json'])
    .option('-o, --output <file>', 'an SVG or Bookshelf .pl file to write; may repeat', collect)
    .option('--area-only', 'ignore the wires')
    .option('--outline <WxH>', 'the width and height that the blocks must fit in', parseOutline)
    .option('--no-rotation', 'turn no block')
    .option(
      '--depth <levels>',
      'the levels of instances that become blocks (default: 1)',
      wholeNumber(1, limits.hierarchyDepth),
    )
    .option('--lef <file>', "a LEF with the cells' sizes; may repeat (default: by area)", collect)
    .option(
      '--utilization <share>',
      `the share of an instance's block that its cells cover (default: ${defaultUtilization})`,
      figure('utilization'),
    )
    .action(async (files: string[], options: Options) => {
      const report = await floorplan(files, options, command, run);
      tellIfIncomplete(report, run);
      if (options.format === 'json') run.printJson(report);
      else run.print(floorplanText(report));
    });
}

function parseOutline(text: string): FloorplanOptions['outline'] {
  const sides = text.split(/[x×]/i).map(Number);
  if (sides.length === 2 && sides.every((side) => side >= 1e-6 && side <= 1e15)) {
    return { width: sides[0], height: sides[1] };
  }
  throw new InvalidArgumentError(
    'Expected a width and a height from 1e-6 to 1e15, such as 400x300.',
  );
}

async function floorplan(
  files: readonly string[],
  given: Options,
  command: Command,
  run: Run,
): Promise<FloorplanReport> {
  const { floorplanBookshelf, floorplanDesign, floorplanFiles } =
    await import('../analysis/floorplan/run');
  const options = {
    ...given,
    layoutChoices: { ...layoutChoicesOf(given), fabric: false as const },
  };
  const { areaOnly, outline, rotation, depth } = options;
  const asked = {
    areaOnly,
    outline,
    rotation,
    depth,
    outputs: floorplanFiles(options.output ?? []),
  };
  if (files.some(isBookshelfFile)) {
    const idle = [...flagsOfLogic(), '--depth', '--lef', '--utilization'];
    tellIdle(command, idle, 'on Bookshelf blocks', run);
    return floorplanBookshelf(files, flagsOf(options), {
      ...asked,
      executor: executorOf(options, run),
    });
  }
  const { snapshot, top } = openTop(files, options, run, { showsPower: false });
  if (run.status !== ExitStatus.fine) {
    throw new DesignError('the design has errors, so it has no floorplan');
  }
  return floorplanDesign(snapshot, top.definition, {
    ...asked,
    executor: executorOf(options, run),
  });
}

function tellIfIncomplete({ outline, outside, reason }: FloorplanReport, run: Run): void {
  if (outline === null || outside.length === 0) return;
  run.tell(
    'error',
    `the blocks do not fit the outline of ${outline.width} × ${outline.height}: ${reason}`,
  );
  run.tell('note', `in the best floorplan, these reach past it: ${listNames(outside)}`);
  run.status = ExitStatus.faulty;
}

function floorplanText(report: FloorplanReport): string[] {
  const { blocks, outline, notes } = report;
  const unit = report.unit === null ? '' : ` ${report.unit}`;
  // Small dies need more places.
  const places = Math.max(1, 2 - Math.floor(Math.log10(Math.max(report.width, report.height))));
  const length = (value: number): string => formatNumber(value, places);
  const size = (width: number, height: number): string =>
    `${length(width)} × ${length(height)}${unit}`;
  const wires = `${length(report.halfPerimeter)}${unit} half-perimeter, ${count(report.nets, 'net')}`;
  const totals = table('ll', [
    ['Die', `${size(report.width, report.height)}, aspect ratio ${report.aspectRatio.toFixed(2)}`],
    ...(outline === null ? [] : [['Outline', size(outline.width, outline.height)]]),
    ['Block area', `${length(report.blockArea)}${unit && `${unit}²`}`],
    ['Dead space', `${(100 * report.deadSpace).toFixed(2)}%`],
    ['Wirelength', wires + (report.areaOnly ? ' (not weighed)' : '')],
  ]);
  const outside = new Set(report.outside);
  const rows = blocks.map(({ name, x, y, width, height, rotated }) => [
    name,
    ...[x, y, width, height].map((value) => value.toFixed(places)),
    [rotated && 'rotated', outside.has(name) && 'past the outline'].filter(Boolean).join(', '),
  ]);
  const indent = (line: string): string => `  ${line}`;
  return [
    `${report.top}, ${report.complete ? 'a' : 'an incomplete'} floorplan of ${count(blocks.length, 'block')}`,
    ...totals.map(indent),
    '',
    ...table('lrrrrl', [['Block', 'x', 'y', 'Width', 'Height', ''], ...rows]).map(indent),
    ...(notes.length > 0 ? ['', ...notes] : []),
  ];
}
