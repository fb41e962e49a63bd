import { channelsFault, routeChannels } from '../channels/rows';
import { netNamerOf } from './net-names';
import { describeCell } from './origins';
import type { LayoutStep } from './steps';

export const channelStep: LayoutStep = {
  key: 'channels',
  async run(layout, { crew }) {
    const { figures, costs, netlist, problem, placement, wires } = layout;
    const netNameOf = netNamerOf(costs, netlist, wires.payers);
    const rows = {
      problem,
      placement,
      nameOfCell: (cell: number) => describeCell(figures, netlist, cell).name,
      nameOfNet(net: number): string {
        const { signal, isPart } = netNameOf(net);
        return isPart ? `part of ${signal}` : signal;
      },
    };
    return layout.with(await routeChannels(rows, figures.project.layout ?? {}, crew));
  },
  report: ({ channels }) => (channels ? { channels } : {}),
  fault: ({ channels }) => channelsFault(channels),
};
