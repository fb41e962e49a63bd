import type { EstimateInput } from '../../engine/layout/estimates/estimate';
import type { PlacementProblem } from '../../engine/layout/problem';
import type { GlobalRouting } from '../../engine/layout/routing/global';
import type { Executor } from '../threads/executor';
import { crewOf, type CrewOptions } from './crew';
import { estimateInputOf } from './layout-figures';
import { moduleRoutingReportOf, overflowFaultOf } from './routing-report';
import type { LayoutStep } from './steps';

/** Negotiation may work on a cell this many times as long as most jobs do on a node. */
const ROUTING_SLOWNESS = 20;

export const routingStep: LayoutStep = {
  key: 'route',
  async run(layout, { executor, signal, progress }) {
    const { figures, problem, placement } = layout;
    const input = estimateInputOf(figures, layout, placement);
    return layout.with({ routing: await route(problem, input, executor, { signal, progress }) });
  },
  report: (layout) => (layout.routing ? { routing: moduleRoutingReportOf(layout) } : {}),
  fault: ({ routing }) => routing && overflowFaultOf(routing),
};

/** Routes the nets of any placement. */
export function route(
  { graph, core, widths, heights, cellCount }: PlacementProblem,
  input: EstimateInput,
  executor: Executor,
  options: Omit<CrewOptions, 'size'>,
): Promise<GlobalRouting> {
  const crew = crewOf(executor, { ...options, size: ROUTING_SLOWNESS * cellCount });
  crew.showProgress('routing', 0);
  return crew.run('routeGlobally', { ...input, problem: { graph, core, widths, heights } });
}
