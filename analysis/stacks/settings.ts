import { defaultStack, type Stack } from '../../engine/layout/thermal/stack';
import { suggestNames } from '../../language/findings/nearest';
import { limits, pastLimit } from '../../language/limits';
import type { LayoutChoices } from '../../protocol/settings';
import { type StackChoices, type StackMethod, stackMethodChoices } from '../../protocol/stack';
import { formatNumber } from '../wording';

type StackSetting = LayoutChoices['stack'];

/** The setting `stack`, with its defaults. */
export interface StackSettings extends Stack {
  readonly method: StackMethod;
  /** In W. */
  readonly power?: number;
}

export interface StackFault {
  /** The keys that lead to it from `stack`. */
  readonly path: readonly string[];
  readonly message: string;
  /** The last key is at fault, and not its value. */
  readonly isOfKey?: boolean;
}

/** Gives the fault of the value at a path, if it has one. */
type Check = (value: unknown, path: readonly string[]) => StackFault | undefined;

const nameOf = (path: readonly string[]): string => `'${['stack', ...path].join('.')}'`;

const expecting =
  (holds: (value: unknown) => boolean, expected: string): Check =>
  (value, path) =>
    holds(value) ? undefined : { path, message: `${nameOf(path)} is ${expected}` };

const between = (least: number, most: number, unit: string): Check =>
  expecting(
    (value) => typeof value === 'number' && value >= least && value <= most,
    `a number of ${unit} from ${formatNumber(least, 3)} to ${formatNumber(most)}`,
  );

const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const objectOf =
  (checks: Readonly<Record<string, Check>>, expected: string): Check =>
  (value, path) => {
    if (!isObject(value)) return expecting(isObject, expected)(value, path);
    for (const [key, inner] of Object.entries(value)) {
      if (!Object.hasOwn(checks, key)) {
        const nearest = suggestNames(key, Object.keys(checks));
        const message = `the key '${key}' means nothing in ${nameOf(path)}${nearest}`;
        return { path: [...path, key], message, isOfKey: true };
      }
      const fault = inner === undefined ? undefined : checks[key](inner, [...path, key]);
      if (fault !== undefined) return fault;
    }
    return undefined;
  };

const checkLayers: Check = (value, path) => {
  if (typeof value === 'number' && value > limits.stackLayers) {
    return { path, message: pastLimit('stackLayers', `${nameOf(path)} is too many layers`) };
  }
  const holds = (): boolean => Number.isInteger(value) && Number(value) >= 1;
  return expecting(holds, `a whole number from 1 to ${limits.stackLayers}`)(value, path);
};

/** A face that gives off this much is as good as held at the ambient temperature. */
const MOST_COOLING = 1e9;
const checkFace = between(0, MOST_COOLING, 'W/(m²·K)');

const checkSink: Check = (value, path) => {
  const fault = between(1, MOST_COOLING, 'W/(m²·K)')(value, path);
  if (fault === undefined || (value && value !== 'none')) return fault;
  return { path, message: `the stack has no heat sink: ${fault.message}` };
};

const checkMaterial = objectOf(
  { thickness: between(0.01, 10_000, 'µm'), conductivity: between(0.01, 10_000, 'W/(m·K)') },
  "an object with a 'thickness' or a 'conductivity'",
);

const checkChoices = objectOf(
  {
    layers: checkLayers,
    method: expecting(
      (value) => stackMethodChoices.some((method) => method === value),
      `"${stackMethodChoices.join('" or "')}"`,
    ),
    power: expecting(
      (value) => typeof value === 'number' && value > 0 && value <= 10_000,
      'a number of watts above 0, up to 10,000',
    ),
    ambient: between(-273, 1000, '°C'),
    substrate: checkMaterial,
    layer: checkMaterial,
    bond: checkMaterial,
    sink: checkSink,
    top: checkFace,
    sides: checkFace,
  } satisfies Record<keyof StackChoices, Check>,
  'a number of layers, an object or false',
);

export function faultInStack(value: unknown): StackFault | undefined {
  if (value === false) return undefined;
  return (typeof value === 'number' ? checkLayers : checkChoices)(value, []);
}

export function stackChoicesOf(setting: StackSetting): StackChoices {
  if (typeof setting === 'number') return { layers: setting };
  return Object.fromEntries(
    Object.entries(setting || {}).filter(([, value]) => value !== undefined),
  );
}

/** The keys that the flags give win over those of `cokernel.json`. */
export const mergedStack = (flag: StackSetting, section: StackSetting): StackSetting =>
  flag && { ...stackChoicesOf(section), ...stackChoicesOf(flag) };

export function stackOf({ stack }: Pick<LayoutChoices, 'stack'> = {}): StackSettings | undefined {
  if (!stack) return undefined;
  const { substrate, layer, bond, layers = defaultStack.layers, ...others } = stackChoicesOf(stack);
  return {
    ...defaultStack,
    layers,
    method: layers > 1 ? 'thermal' : 'wirelength',
    ...others,
    substrate: { ...defaultStack.substrate, ...substrate },
    layer: { ...defaultStack.layer, ...layer },
    bond: { ...defaultStack.bond, ...bond },
  };
}

export const layerCountOf = (settings?: Pick<LayoutChoices, 'stack'>): number =>
  stackOf(settings)?.layers ?? 1;

/** The stack, if its own placers are needed. One die that is placed for its wires needs none. */
export function stackToPlace(settings?: Pick<LayoutChoices, 'stack'>): StackSettings | undefined {
  const stack = stackOf(settings);
  return stack?.layers === 1 && stack.method === 'wirelength' ? undefined : stack;
}
