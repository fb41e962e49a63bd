import { finding } from '../../language/findings/catalogue';
import type { SourceFile } from '../../language/source';
import type { LayoutChoices } from '../../protocol/settings';
import { InputError } from '../errors';
import type { LayoutSettings } from '../layout/settings';
import type { MappingChoice } from '../targets';
import { type OpenedFabric, openFabric } from './open-fabric';

/** The fabric that a project's designs are mapped for and placed on. */
export interface ChosenFabric extends OpenedFabric {
  /** The inputs of the LUTs that logic is mapped to. */
  readonly lutInputs: number;
}

interface Flags extends MappingChoice {
  readonly layoutChoices?: LayoutChoices;
}

type Key = keyof LayoutChoices;

const FABRIC_KEYS: readonly Key[] = [
  'moves',
  'channelWidth',
  'joint',
  'jointMoves',
  'jointCost',
  'locked',
  'lockedWires',
  'reserved',
];
/** Work on cells in rows. Their other keys only say how, so `cokernel.json` may keep those beside a fabric. */
const CELL_STEPS: readonly Key[] = ['remap', 'buffers', 'channels', 'stack'];

const IRREGULAR_FLAGS: Partial<Record<Key, string>> = {
  remap: 'with-layout',
  locked: 'lock',
  lockedWires: 'lock-wire',
  reserved: 'reserve',
};

const flagOf = (key: Key): string =>
  `--${IRREGULAR_FLAGS[key] ?? key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

/**
 * A flag that chooses cells or a target wins over the fabric of `cokernel.json`, and `--fabric` over
 * all that it says of cells. `settings` has the flags merged in. Throws an `InputError`.
 */
export function chooseFabric(
  flags: Flags = {},
  section: MappingChoice,
  settings: LayoutSettings = {},
): ChosenFabric | undefined {
  const { layoutChoices: given = {} } = flags;
  const keys = (Object.keys(given) as Key[]).filter((key) => Boolean(given[key]));
  const rival = rivalIn(flags);
  if (given.fabric && rival !== undefined) {
    throw new InputError(
      `--fabric has its own LUTs and sites, so it does not combine with --${rival}`,
    );
  }
  if (!settings.fabric || rival !== undefined) {
    const idle = keys.find((key) => FABRIC_KEYS.includes(key));
    if (idle !== undefined) throw new InputError(`${flagOf(idle)} needs --fabric`);
    return undefined;
  }
  refuseFlags(keys, given, settings);
  if (given.fabric) return opened(settings.fabric, flags.lut, settings.read);
  try {
    refuseKeys(section, settings);
    return opened(settings.fabric, flags.lut ?? section.lut, settings.read);
  } catch (fault) {
    const { fabricSpan } = settings;
    if (!(fault instanceof InputError) || fault.findings.length > 0 || !fabricSpan) throw fault;
    throw new InputError("cannot use the 'fabric' of the settings", [fault.at(fabricSpan)]);
  }
}

function rivalIn({ library, target, device }: MappingChoice): string | undefined {
  return Object.entries({ lib: library, target, device }).find(([, value]) => value)?.[0];
}

function refuseFlags(keys: readonly Key[], given: LayoutChoices, settings: LayoutSettings): void {
  const ofCells = keys.find((key) => !['fabric', 'route', ...FABRIC_KEYS].includes(key));
  if (ofCells !== undefined) {
    const fabric = given.fabric ? '--fabric' : "the 'fabric' of cokernel.json";
    throw new InputError(
      `${flagOf(ofCells)} is for cells in rows, so it does not combine with ${fabric}`,
    );
  }
  if (given.moves && settings.joint) {
    throw new InputError('--moves is for placing alone; --joint has --joint-moves');
  }
  const ofWires = keys.find((key) => key === 'joint' || key === 'channelWidth');
  if (ofWires !== undefined && given.route === false) {
    throw new InputError(`${flagOf(ofWires)} is for routing, which --no-route leaves out`);
  }
}

function refuseKeys({ target, device }: MappingChoice, settings: LayoutSettings): void {
  if ((target ?? device) !== undefined) {
    const key = target === undefined ? 'device' : 'target';
    throw new InputError(
      `a fabric has its own LUTs and sites, so it does not combine with '${key}'`,
    );
  }
  const step = CELL_STEPS.find((key) => Reflect.get(settings, key));
  if (step === undefined) return;
  throw new InputError(`'${step}' is for cells in rows, so it does not combine with a fabric`);
}

/** A built-in fabric takes LUTs of any size. */
function opened(name: string, lut?: number, read?: (file: string) => SourceFile): ChosenFabric {
  const fabric = openFabric(name, read);
  const { lutSize } = fabric.description.block;
  const span = fabric.keys.get('block') ?? fabric.keys.get('kind');
  if (!lut || lut <= lutSize || span === undefined) return { ...fabric, lutInputs: lut || lutSize };
  throw new InputError(`the fabric '${fabric.description.name}' has no LUTs of ${lut} inputs`, [
    finding('invalid', span, `'block.lutSize' is ${lutSize}, and 'lut' is ${lut}`),
  ]);
}
