import type { Finding } from '../../language/findings/catalogue';
import type { Span } from '../../language/source';
import type { LayoutChoices } from '../../protocol/settings';
import { InputError } from '../errors';
import { stackToPlace } from './settings';

/** The settings that work on one plane of cells, and what each of them asks for. */
const flatOnly: { readonly [Key in keyof LayoutChoices]: string } = {
  placer: 'a placer of one die',
  partitioner: 'bisection',
  timingDriven: 'timing-driven placement',
  remap: 'mapping with layout',
  buffers: 'buffers',
  route: 'routing',
  channels: 'routing in channels',
};

export const FLAT_KEYS = Object.keys(flatOnly);

type Settings = Pick<LayoutChoices, 'stack'> & { readonly stackSpan?: Span };

function clashIn(settings: Settings): InputError | undefined {
  const stack = stackToPlace(settings);
  const clash = Object.entries(flatOnly).find(([key]) => Reflect.get(settings, key));
  if (stack === undefined || clash === undefined) return undefined;
  const which = stack.layers > 1 ? `of ${stack.layers} layers` : `placed by '${stack.method}'`;
  return new InputError(`a stack ${which} does not combine with ${clash[1]} ('${clash[0]}')`);
}

/** Throws an `InputError` if the settings ask for what the placers of a stack cannot give. */
export function refuseFlatSettings(settings: Settings = {}): void {
  const clash = clashIn(settings);
  if (clash !== undefined) throw clash;
}

/** That fault at the `stack` of `cokernel.json`, if no flag has a part in it. */
export function clashFindings(settings: Settings = {}): Finding[] {
  const { stackSpan } = settings;
  const found = stackSpan && clashIn(settings)?.at(stackSpan);
  return found === undefined ? [] : [found];
}
