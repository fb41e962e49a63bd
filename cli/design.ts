import { type Command, InvalidArgumentError } from 'commander';
import { nameOfFile } from '../analysis/files';
import { designFindings } from '../analysis/findings';
import { openFiles } from '../analysis/open-files';
import { largestSeed } from '../analysis/project-file';
import type { Snapshot } from '../analysis/snapshot';
import { chooseTop } from '../analysis/top';
import type { ElaboratedModule } from '../language/design';
import type { Run } from './run';

/** The options of every subcommand that reads a design. */
export interface DesignOptions {
  readonly top?: string;
  readonly lib?: string[];
  readonly seed?: number;
  readonly jobs?: number;
  readonly include?: string[];
  readonly define?: string[];
  readonly parameter?: string[];
}

/** Adds a subcommand that takes design files and the common options. */
export function designCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<files...>', 'Verilog or BLIF files')
    .option('--top <module>', 'the top module (default: the one that nothing instantiates)')
    .option('-I, --include <folder>', 'a folder of included files; may repeat', collect)
    .option('-D, --define <name[=text]>', 'a macro; may repeat', collect)
    .option('-P, --parameter <name=value>', 'a parameter of the top module; may repeat', collect)
    .option('--lib <file>', 'a genlib library; may repeat (default: generic)', collect)
    .option('--seed <number>', 'the seed of all random choices', wholeNumber(0, largestSeed))
    .option('--jobs <count>', 'the most threads that work at once', wholeNumber(1, 1024));
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

const pairs = (texts: readonly string[] = []): Map<string, string> =>
  new Map(
    texts.map((text) => [
      text.split('=')[0],
      text.includes('=') ? text.slice(text.indexOf('=') + 1) : '1',
    ]),
  );

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Expected a whole number from ${least} to ${most}.`);
  };
}

export function openDesign(files: readonly string[], options: DesignOptions, run: Run): Snapshot {
  const snapshot = openFiles(files, {
    library: options.lib,
    seed: options.seed,
    includeFolders: options.include,
    defines: pairs(options.define),
  });
  if (options.parameter !== undefined) {
    const { definition } = chooseTop(snapshot, options.top);
    snapshot.overrides.set(definition, definition.overridesFrom?.(pairs(options.parameter)));
  }
  for (const { source } of snapshot.files) {
    if (source.text.trim() === '') run.tell('warning', `'${nameOfFile(source.path)}' is empty`);
  }
  return snapshot;
}

/** Elaborates the top module and tells its findings. After errors, `run.status` says so. */
export function openTop(
  files: readonly string[],
  options: DesignOptions,
  run: Run,
): { snapshot: Snapshot; top: ElaboratedModule } {
  const snapshot = openDesign(files, options, run);
  const { definition, rivals } = chooseTop(snapshot, options.top);
  if (rivals.length > 0) {
    const named = rivals.slice(0, 3).map(({ name }) => `'${name}'`);
    const others = named.join(', ') + (rivals.length > named.length ? ' and others' : '');
    run.tell('note', `the top module is '${definition.name}'; --top can choose ${others}`);
  }
  const top = snapshot.elaborate(definition);
  run.tellFindings(designFindings(snapshot, top));
  return { snapshot, top };
}
