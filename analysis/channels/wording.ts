import type { ChannelRouting } from '../../protocol/channels';
import { count } from '../wording';

const MOST_NAMED = 10;

function shortened(items: readonly string[], separator: string): string {
  const rest = items.length > MOST_NAMED ? [`and ${items.length - MOST_NAMED} more`] : [];
  return [...items.slice(0, MOST_NAMED), ...rest].join(separator);
}

/** Why a routing is incomplete. */
export function cycleFault(
  { cycles, open }: ChannelRouting,
  nameOf: (net: number) => string = String,
): string {
  const chains = cycles.map((nets) => shortened([...nets, nets[0]].map(nameOf), ' above '));
  const left = `${open.length === 1 ? 'net' : 'nets'} ${shortened(open.map(nameOf), ', ')}`;
  const what = `${count(cycles.length, 'cycle')} of vertical constraints`;
  return `${what} (${shortened(chains, '; ')}) ${cycles.length === 1 ? 'leaves' : 'leave'} ${left} open`;
}
