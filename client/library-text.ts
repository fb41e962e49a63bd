import type { LibraryParams } from '../protocol/library';
import type { StatusText } from './status-text';

const LONGEST_NAME = 32;

/** What the status bar says of a file's library. */
export function describeLibrary({ library, error }: LibraryParams): StatusText {
  const fault = error && `${error[0].toUpperCase()}${error.slice(1)}.`;
  if (library === null) return { text: '$(warning) No library', tooltip: fault ?? '' };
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
