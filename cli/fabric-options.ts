import { type Command, InvalidArgumentError, Option } from 'commander';
import { layoutRules } from '../analysis/layout/settings';
import {
  type FabricChoices,
  fabricMoveChoices,
  jointCostChoices,
  jointMoveChoices,
} from '../protocol/fabric';
import { collect } from './design';

/** Those that are not named as their settings are. */
export interface FabricOptions {
  readonly lock?: FabricChoices['locked'];
  readonly lockWire?: FabricChoices['lockedWires'];
  readonly reserve?: string[];
}

export function addFabricOptions(command: Command): Command {
  const choice = (flags: string, text: string, choices: readonly string[]): Option =>
    new Option(flags, `${text} (default: ${choices[0]})`).choices(choices);
  const ofJoint = (flags: string, text: string, choices: readonly string[]): Option =>
    choice(flags, text, choices).implies({ joint: true });
  return command
    .option('--fabric <fabric>', 'an FPGA: island, depopulated, hierarchy or a .fabric.json file')
    .addOption(
      new Option('--without-fabric', "leave out the 'fabric' of cokernel.json").implies({
        fabric: false,
      }),
    )
    .addOption(choice('--moves <kind>', 'of annealing on a fabric', fabricMoveChoices))
    .option(
      '--channel-width <tracks>',
      "a number, or least (default: the fabric's own, or least)",
      channelWidth,
    )
    .option('--joint', 'place and route together, on a fabric with few wires')
    .option('--no-joint', 'do not, whatever cokernel.json says')
    .addOption(ofJoint('--joint-moves <set>', 'the moves of --joint', jointMoveChoices))
    .addOption(ofJoint('--joint-cost <measure>', 'the cost of --joint', jointCostChoices))
    .option('--lock <name=site>', 'keep a pad or a block on a site; may repeat', pairs('NAME=SITE'))
    .option('--lock-wire <wire=net>', 'keep a wire for one net; may repeat', pairs('WIRE=NET'))
    .option('--reserve <name>', 'keep a site or a wire free; may repeat', collect);
}

export const fabricChoicesOf = ({ lock, lockWire, reserve }: FabricOptions): FabricChoices => ({
  ...(lock && { locked: lock }),
  ...(lockWire && { lockedWires: lockWire }),
  ...(reserve && { reserved: reserve }),
});

function channelWidth(text: string): number | string {
  const { holds, expected } = layoutRules.get('channelWidth')!;
  const value = /^\d+$/.test(text) ? Number(text) : text;
  if (holds(value)) return value;
  throw new InvalidArgumentError(`Expected ${expected}.`);
}

const pairs =
  (form: string) =>
  (text: string, earlier: Record<string, string> = {}): Record<string, string> => {
    const [, name, value] = /^(.+)=(.+)$/.exec(text) ?? [];
    if (name === undefined) throw new InvalidArgumentError(`Expected ${form}.`);
    if (Object.hasOwn(earlier, name) && earlier[name] !== value) {
      throw new InvalidArgumentError(`'${name}' is already locked to '${earlier[name]}'.`);
    }
    return { ...earlier, [name]: value };
  };
