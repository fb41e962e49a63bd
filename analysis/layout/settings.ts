import { BUILT_IN_FABRICS } from '../../engine/layout/fabric/description';
import { placerNames } from '../../engine/layout/placers';
import type { FixedPad } from '../../language/formats/layout/pad-places';
import { limits } from '../../language/limits';
import type { SourceFile, Span } from '../../language/source';
import { fabricMoveChoices, jointCostChoices, jointMoveChoices } from '../../protocol/fabric';
import { type LayoutChoices, padChoices, partitionerChoices } from '../../protocol/settings';
import { InputError } from '../errors';
import { canonicalPath } from '../paths';
import type { Given } from '../projects/configuration';
import { FLAT_KEYS } from '../stacks/clashes';
import { faultInStack, mergedStack } from '../stacks/settings';

export const defaultUtilization = 0.7;

/** A name, and that of the site or the net that it is locked to. */
export interface Lock extends Given {
  readonly to: string;
}

const NAMING_KEYS = ['lef', 'fixedPads', 'fabric', 'locked', 'lockedWires', 'reserved'] as const;

/** Paths are absolute. */
export interface LayoutSection extends Omit<LayoutChoices, (typeof NAMING_KEYS)[number]> {
  readonly lef?: readonly string[];
  readonly fixedPads?: string | readonly FixedPad[];
  readonly fabric?: string | false;
  /** Where `cokernel.json` names it. */
  readonly fabricSpan?: Span;
  /** Where `cokernel.json` has its stack, unless a flag changes that or asks for one plane. */
  readonly stackSpan?: Span;
  readonly locked?: readonly Lock[];
  readonly lockedWires?: readonly Lock[];
  readonly reserved?: readonly Given[];
}

/** Its files are read only when something is placed. */
export interface LayoutSettings extends LayoutSection {
  readonly read?: (file: string) => SourceFile;
}

export interface Rule {
  readonly holds: (value: unknown) => boolean;
  readonly expected: string;
}

const numberRule = (holds: (value: number) => boolean, expected: string): Rule => ({
  holds: (value) => typeof value === 'number' && holds(value),
  expected,
});

const choiceRule = (choices: readonly unknown[]): Rule => ({
  holds: (value) => choices.includes(value),
  expected: `"${choices.join('" or "')}"`,
});

const wireRule = numberRule((figure) => figure >= 0 && figure < Infinity, 'a number from 0');
const shareRule = numberRule((share) => share > 0 && share <= 1, 'a number above 0, up to 1');
const switchRule: Rule = {
  holds: (value) => typeof value === 'boolean',
  expected: 'true or false',
};

/** For the settings that name no file. */
export const layoutRules: ReadonlyMap<string, Rule> = new Map(
  Object.entries({
    placer: choiceRule(placerNames),
    pads: choiceRule(padChoices),
    partitioner: choiceRule(partitionerChoices),
    rows: numberRule(
      (rows) => Number.isInteger(rows) && rows >= 1 && rows <= limits.coreRows,
      `a whole number from 1 to ${limits.coreRows}`,
    ),
    width: numberRule((width) => width > 0 && width < Infinity, 'a number of µm above 0'),
    utilization: shareRule,
    wireResistance: wireRule,
    wireCapacitance: wireRule,
    timingDriven: switchRule,
    remap: switchRule,
    buffers: switchRule,
    route: switchRule,
    trackShare: shareRule,
    channels: switchRule,
    doglegs: switchRule,
    floorplan: switchRule,
    moves: choiceRule(fabricMoveChoices),
    channelWidth: {
      holds: (width) =>
        width === 'least' ||
        (typeof width === 'number' &&
          Number.isInteger(width) &&
          width >= 1 &&
          width <= limits.fabricTracks),
      expected: `a whole number from 1 to ${limits.fabricTracks}, or "least"`,
    },
    joint: switchRule,
    jointMoves: choiceRule(jointMoveChoices),
    jointCost: choiceRule(jointCostChoices),
    stack: {
      holds: (value) => faultInStack(value) === undefined,
      expected: `from 1 to ${limits.stackLayers} layers, an object or false`,
    },
  } satisfies Record<string, Rule>),
);

export const layoutKeys: readonly string[] = [...NAMING_KEYS, ...layoutRules.keys()];

/** Each flag wins over the same key of `cokernel.json`. The flags name files relative to `folder`. */
export function layoutSettingsOf(
  { lef, fixedPads, fabric, locked, lockedWires, reserved, ...flags }: LayoutChoices = {},
  section: LayoutSection = {},
  folder: string,
  read: (file: string) => SourceFile,
): LayoutSettings | undefined {
  const fault = flags.stack === undefined ? undefined : faultInStack(flags.stack);
  if (fault !== undefined) throw new InputError(fault.message);
  if (fabric === '') throw new InputError('the fabric must be a name or a file');
  const given = Object.entries({
    ...flags,
    stack: mergedStack(flags.stack, section.stack),
    fabric: fabric && (BUILT_IN_FABRICS.has(fabric) ? fabric : canonicalPath(folder, fabric)),
    locked: locked && locksOf(locked),
    lockedWires: lockedWires && locksOf(lockedWires),
    reserved: reserved && [reserved].flat().map((text) => ({ text })),
    lef: lef && [lef].flat().map((file) => canonicalPath(folder, file)),
    fixedPads:
      typeof fixedPads === 'string'
        ? canonicalPath(folder, fixedPads)
        : fixedPads && Object.entries(fixedPads).map(([name, place]) => ({ name, place })),
  }).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    const rule = layoutRules.get(name);
    if (rule?.holds(value) === false) throw new InputError(`${name} must be ${rule.expected}`);
  }
  const merged = { ...section, ...Object.fromEntries(given) };
  if (given.some(([name, value]) => value && ['stack', ...FLAT_KEYS].includes(name)))
    delete merged.stackSpan;
  return Object.keys(merged).length === 0 ? undefined : { ...merged, read };
}

const locksOf = (pairs: Readonly<Record<string, string>>): Lock[] =>
  Object.entries(pairs).map(([text, to]) => ({ text, to }));

/** Those among some options. */
export function layoutChoicesOf(options: LayoutChoices): LayoutChoices {
  return Object.fromEntries(Object.entries(options).filter(([name]) => layoutKeys.includes(name)));
}
