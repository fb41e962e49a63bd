import { type Command, InvalidArgumentError, Option } from 'commander';
import type { FileStore } from '../analysis/file-store';
import type { RunFlags } from '../analysis/open-files';
import { largestSeed } from '../analysis/project-file';
import { plainMacroText, splitAssignment } from '../analysis/projects/configuration';
import { targetNames } from '../analysis/targets';
import { isPeriod } from '../analysis/timing/settings';
import {
  type CoveringChoice,
  coveringChoices,
  type Effort,
  effortChoices,
  type Goal,
  goalChoices,
  type LayoutChoices,
  type MemoryChoice,
  memoryChoices,
  type StatePolarity,
  statePolarityChoices,
} from '../protocol/settings';
import { addPowerFlags, type PowerFlags, powerOfFlags } from './power-flags';

/** The options of every subcommand that reads a design. */
export interface DesignOptions extends PowerFlags {
  readonly top?: string;
  readonly lib?: string[];
  readonly lut?: number;
  readonly target?: string;
  readonly device?: string;
  readonly effort?: Effort;
  readonly goal?: Goal;
  readonly covering?: CoveringChoice;
  readonly asIs?: boolean;
  readonly skipPower?: boolean;
  readonly period?: number;
  readonly sdc?: string;
  readonly seed?: number;
  readonly jobs?: number;
  readonly config?: string;
  readonly fileList?: string[];
  readonly include?: string[];
  readonly define?: Assignment[];
  readonly parameter?: Assignment[];
  readonly memories?: MemoryChoice;
  readonly statePolarity?: StatePolarity;
  readonly silence?: string[];
  /** These two are no options: `place` sets them. */
  readonly admitsPortless?: boolean;
  readonly layoutChoices?: LayoutChoices;
  /** No option: a command that must know which files are read gives its own. */
  readonly store?: FileStore;
}

type Assignment = [name: string, value: string];

/** Adds a subcommand that takes design files and the common options. */
export function designCommand(program: Command, name: string, description: string): Command {
  return addDesignOptions(
    program
      .command(name)
      .description(description)
      .argument(
        '[files...]',
        'Verilog, BLIF, PLA, KISS2, AIGER or bench files (default: those of cokernel.json)',
      ),
  );
}

export function addDesignOptions(command: Command): Command {
  const memories = new Option('--memories <style>', 'what memories become (default: registers)');
  const polarity = new Option(
    '--state-polarity <choice>',
    'free lets registers store their complements (default: kept)',
  );
  const effort = new Option('--effort <level>', 'how hard to optimize (default: default)');
  const goal = new Option('--goal <figure>', 'what to optimize for (default: area)');
  const period = new Option(
    '--period <time>',
    'the period of one clock for all registers and ports',
  );
  const covering = new Option('--covering <method>', 'how cells are chosen (default: boolean)');
  command
    .optionsGroup('Design:')
    .option('--config <name>', 'a configuration of cokernel.json')
    .option('-f, --file-list <file>', 'a list of files and options; may repeat', collect)
    .option('--top <module>', 'the top module (default: the one that nothing instantiates)')
    .option('-I, --include <folder>', 'a folder of included files; may repeat', collect)
    .option(
      '-D, --define <name=text>',
      'a macro; the text is 1 if left out',
      assign(plainMacroText),
    )
    .option('-P, --parameter <name=value>', 'a parameter of the top module; may repeat', assign())
    .option('--silence <code>', 'a warning or hint to leave out; may repeat', collect)
    .optionsGroup('Synthesis:')
    .option('--lib <file>', 'a Liberty or genlib library; may repeat (default: generic)', collect)
    .option('--lut <inputs>', 'map to LUTs of 2 to 8 inputs, and not to cells', wholeNumber(2, 8))
    .option(
      '--target <name>',
      `map to a family of FPGAs or a special target: ${targetNames.join(', ')}`,
    )
    .option('--device <part>', 'an FPGA to fit, such as hx8k, LFE5U-25F or xc7a35t')
    .option('--as-is', "take a netlist's own gates or LUTs as the cells")
    .addOption(effort.choices(effortChoices))
    .addOption(goal.choices(goalChoices))
    .addOption(covering.choices(coveringChoices))
    .addOption(memories.choices(memoryChoices))
    .addOption(polarity.choices(statePolarityChoices))
    .option('--seed <number>', 'the seed of all random choices', wholeNumber(0, largestSeed))
    .option('--jobs <count>', 'the most threads that work at once', wholeNumber(1, 1024))
    .optionsGroup('Timing and power:')
    .addOption(period.argParser(parsePeriod).conflicts('sdc'))
    .option('--sdc <file>', 'a file of clocks and port delays');
  return addPowerFlags(command).optionsGroup('Options:');
}

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function assign(fallback?: string): (text: string, earlier?: Assignment[]) => Assignment[] {
  return (text, earlier = []) => {
    const [name, value = fallback] = splitAssignment(text);
    if (value === undefined) throw new InvalidArgumentError('Expected NAME=VALUE.');
    return [...earlier, [name, value]];
  };
}

function parsePeriod(text: string): number {
  if (isPeriod(Number(text))) return Number(text);
  throw new InvalidArgumentError('Expected a number above 0, without a unit.');
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Expected a whole number from ${least} to ${most}.`);
  };
}

export function flagsOf(options: DesignOptions): RunFlags {
  const { top, effort, goal, seed, memories } = options;
  return {
    top,
    effort,
    goal,
    covering: options.covering,
    asIs: options.asIs,
    skipPower: options.skipPower,
    admitsPortless: options.admitsPortless,
    layoutChoices: options.layoutChoices,
    period: options.period,
    sdc: options.sdc,
    power: powerOfFlags(options),
    seed,
    memories,
    statePolarity: options.statePolarity,
    configuration: options.config,
    lists: options.fileList,
    includeFolders: options.include,
    defines: new Map(options.define),
    parameters: new Map(options.parameter),
    library: options.lib,
    lut: options.lut,
    target: options.target,
    device: options.device,
    store: options.store,
    silence: options.silence?.flatMap((codes) => codes.split(',')),
  };
}
