import type { StatusParams } from '../protocol/messages';

export interface StatusText {
  readonly text: string;
  readonly tooltip: string;
}

/** What the status bar says of a file, given the last status of each of its modules. */
export function describeStatus(statuses: readonly StatusParams[]): StatusText {
  // A module that was renamed or deleted is heard of no more: only the newest revision counts.
  const revision = Math.max(...statuses.map((status) => status.revision));
  const current = statuses.filter((status) => status.revision === revision);
  if (current.length === 0)
    return { text: '$(ellipsis) Cokernel', tooltip: 'No figures yet for this text.' };

  const failures = current.filter((status) => status.error !== undefined);
  if (failures.length > 0) {
    const tooltip = failures.map(({ module, error }) => `${module}: ${error}`).join('\n');
    return { text: '$(warning) Cokernel', tooltip };
  }
  const estimated = current.filter(({ stage }) => stage === 'quick').map(({ module }) => module);
  if (estimated.length > 0) {
    return { text: '≈ Cokernel', tooltip: `The figures of ${estimated.join(', ')} are estimates.` };
  }
  return { text: '$(check) Cokernel', tooltip: 'The figures are settled.' };
}
