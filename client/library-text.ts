import type { LibraryParams } from '../protocol/library';
import { count } from '../protocol/numbers';
import type { Resources, TargetReport } from '../protocol/report';
import type { StatusText } from './status-text';

const LONGEST_NAME = 32;

/** `7,680 LUTs, 7,680 flip-flops, 32 RAMs` */
export function resourcesText(
  { luts, flipFlops, blockRams, multipliers }: Resources,
  blockRamUnit?: string,
): string {
  const amounts = { LUT: luts, 'flip-flop': flipFlops, RAM: blockRams, multiplier: multipliers };
  return Object.entries(amounts)
    .filter(([noun, amount]) => amount > 0 || noun === 'LUT')
    .map(([noun, amount]) => count(amount, noun))
    .map((text) => (blockRamUnit && /RAMs?$/.test(text) ? `${text} (${blockRamUnit})` : text))
    .join(', ');
}

function describeTarget({
  name,
  title,
  device,
  capacity,
  estimate,
  blockRamUnit,
}: TargetReport): StatusText {
  const part =
    capacity === null
      ? 'No device is chosen.'
      : `The ${device} has ${resourcesText(capacity, blockRamUnit)}.`;
  const tooltip = `The figures are ${estimate ? 'estimates ' : ''}for ${title}.\n${part}`;
  return { text: `$(chip) ${device ?? name}`, tooltip };
}

/** What the status bar says of a file's library. */
export function describeLibrary({ library, target, error }: LibraryParams): StatusText {
  const fault = error && `${error[0].toUpperCase()}${error.slice(1)}.`;
  if (library === null) return { text: '$(warning) No library', tooltip: fault ?? '' };
  if (target !== undefined) return describeTarget(target);
  // `$(` would start an icon.
  const whole = library.name.replaceAll('$(', '$ (');
  const name = whole.length > LONGEST_NAME ? `${whole.slice(0, LONGEST_NAME - 1)}…` : whole;
  if (fault !== undefined) {
    const tooltip = `${fault}\nThe last good library, ${whole}, stays in use.`;
    return { text: `$(warning) ${name} (last good)`, tooltip };
  }
  const byReason = new Map<string, string[]>();
  for (const { name, reason } of library.unused) {
    byReason.set(reason, [...(byReason.get(reason) ?? []), name]);
  }
  const unused = [...byReason].map(([reason, [first, ...others]]) => {
    const more = others.length === 0 ? '' : ` (and ${others.length} more)`;
    return `Not used: ${first} ${reason}${more}.`;
  });
  const tooltip = [`The figures are in the library ${whole}.`, ...unused].join('\n');
  return { text: `$(library) ${name}`, tooltip };
}
