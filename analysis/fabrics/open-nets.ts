import { appendTo } from '../../engine/append-to';
import { type Finding, finding } from '../../language/findings/catalogue';
import type { SourceFile, Span } from '../../language/source';
import type { FabricReport } from '../../protocol/fabric';
import { netNamerOf } from '../layout/net-names';
import { firstOf, type NetName, netText } from '../layout/overflow';
import { originOf, spanWithin } from '../timing/source-path';
import { count } from '../wording';
import type { FabricFigures } from './figures';

const MOST_BLAMED = 10;

/** Each with its signal in the source. */
export function openNetsOf(placed: FabricFigures): (NetName & { net: number })[] {
  const { figures, layout, wires } = placed;
  const nameOf = netNamerOf(figures.costs, layout.netlist, wires.payers);
  return (layout.routing?.openNets ?? []).map((net) =>
    figures.synthesis.asIs
      ? { net, signal: placed.names.nets[net], isPart: false }
      : { net, ...nameOf(net) },
  );
}

/** On the lines with the most open nets. With `file`, logic from other files is put down to its instance there. */
export function openNetFindings(placed: FabricFigures, file?: SourceFile): Finding[] {
  const { figures, layout, wires } = placed;
  const bySpan = new Map<Span, NetName[]>();
  for (const open of openNetsOf(placed)) {
    appendTo(bySpan, spanWithin(originOf(figures.costs, wires.payers[open.net]).spans, file), open);
  }
  return [...bySpan]
    .sort(([, one], [, other]) => other.length - one.length)
    .slice(0, MOST_BLAMED)
    .map(([span, nets]) => {
      const open = `${count(nets.length, 'open net')} on ${count(layout.routing!.channelWidth, 'track')}`;
      return finding('open-net', span, `This line has ${open}: ${firstOf(nets.map(netText))}`);
    });
}

export function openNetsFaultsOf({ name, routing }: FabricReport): string[] {
  if (routing === undefined || routing.complete) return [];
  const { openNets, channelWidth } = routing;
  const nets = firstOf(openNets.map((net) => `${netText(net)} at ${net.file}:${net.line}`));
  const open = `${count(openNets.length, 'open net')} on ${count(channelWidth, 'track')}`;
  return [`the routing is incomplete, with ${open} of the fabric '${name}': ${nets}`];
}
