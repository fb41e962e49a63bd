import { NONE } from '../../../engine/netlist/circuit';
import { nameOfBit } from '../../../engine/netlist/netlist';
import type { End } from '../../../engine/timing/delay-graph';
import type { Check } from '../../../engine/timing/slack';
import type { Costs } from '../../figures/costs';
import { endOf } from '../../timing/source-path';

/** Some endpoints of one register, memory or output, and the worst of them. */
export interface Signal {
  readonly signal: string;
  readonly name: string;
  readonly check: Check;
  bits: number;
}

/** Gathers checks, worst first, by their signals, so that a wide one cannot crowd out the others. */
export function signalFinder(costs: Costs): (checks: readonly Check[]) => Signal[] {
  const nameOf = endNamer(costs);
  return (checks) => {
    const signals = new Map<string, Signal>();
    for (const check of checks) {
      const name = nameOf(check.end);
      const kind = check.end.register === NONE ? 'output' : 'register';
      const signal = `${kind} ${name.replace(/(\[-?\d+\])+$/, '')}`;
      if (!signals.has(signal)) signals.set(signal, { signal, name, check, bits: 0 });
      signals.get(signal)!.bits++;
    }
    return [...signals.values()];
  };
}

/** The ports are named in one pass, where `endOf` would search them for each bit. */
function endNamer(costs: Costs): (end: End) => string {
  const names = new Map<number, string>();
  for (const [port, { sinks }] of costs.mapping.mapped.boundary.ports.entries()) {
    sinks.forEach((sink, bit) => names.set(sink, nameOfBit(costs.module.netlist.ports[port], bit)));
  }
  return ({ sink, register }) => {
    if (!names.has(sink)) names.set(sink, endOf(costs, { sink, toRegister: register }).subject);
    return names.get(sink)!;
  };
}
