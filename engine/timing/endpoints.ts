import { NONE } from '../netlist/circuit';
import type { Constraints } from './constraints';
import type { DelayGraph } from './delay-graph';
import { Arrivals } from './paths';
import { type Check, findSlacks } from './slack';
import { findLongest } from './static-timing';

/** For each clock, the worst check of each register and output bit that it captures, worst first. */
export function endpointsByClock(graph: DelayGraph, constraints: Constraints): Check[][] {
  const byClock = constraints.clocks.map(() => new WorstChecks());
  findSlacks(graph, constraints, (check) => byClock[check.to].add(check));
  return byClock.map((checks) => checks.inOrder());
}

/** The same where each path may take as long as the longest. */
export function endpointsToLongest(graph: DelayGraph): Check[] {
  const reached = new Arrivals(graph, graph.starts);
  const { length } = findLongest(graph, reached.times);
  const checks = new WorstChecks();
  for (const end of graph.ends) {
    const slack = length - (reached.times[end.node] + end.wire + end.setup);
    if (!Number.isFinite(slack)) continue;
    checks.add({ end, reached, required: length - end.setup, slack, from: NONE, to: NONE });
  }
  return checks.inOrder();
}

/** Of equal slacks the one checked first wins, as it does for the critical path. */
class WorstChecks {
  private readonly bySink = new Map<number, Check>();

  add(check: Check): void {
    const { sink } = check.end;
    if (check.slack >= (this.bySink.get(sink)?.slack ?? Infinity)) return;
    this.bySink.delete(sink);
    this.bySink.set(sink, check);
  }

  inOrder(): Check[] {
    return [...this.bySink.values()].sort((first, second) => first.slack - second.slack);
  }
}
