import { NONE } from '../../netlist/circuit';
import type { Constraints } from '../../timing/constraints';
import { portLoads } from '../../timing/loads';
import type { Assessment } from './assessment';
import { type CellModels, SLEW_WEIGHT } from './cell-models';
import type { Reader } from './frontier';
import type { WorkingNetlist } from './working-netlist';

/** Gives a netlist its sinks and its registers, and returns all the readers of those. */
export function addEndReaders(
  netlist: WorkingNetlist,
  { mapped, graph, arrivals, slacks }: Assessment,
  models: CellModels,
  constraints: Constraints,
  temperature: number,
): Reader[] {
  const { types, pinStart, pins, sinkNets } = mapped;
  // By edge of each pin, and then of each sink. What is no end stays `NaN`.
  const remaining = new Float64Array(2 * (pins.length + sinkNets.length)).fill(NaN);
  for (const [index, { node, pin, sink }] of graph.ends.entries()) {
    const required = arrivals[node] + slacks[index] + SLEW_WEIGHT * graph.slews[node];
    const place = 2 * (pin === NONE ? pins.length + sink : pin) + (node & 1);
    remaining[place] = slacks[index] === Infinity ? -Infinity : -required / temperature;
  }
  const readers: Reader[] = [];
  const add = (net: number, capacitance: number, place: number): Reader | undefined => {
    if (net === NONE) return undefined;
    const isClock = Number.isNaN(remaining[2 * place]);
    const rise = isClock ? -Infinity : remaining[2 * place];
    const fall = isClock ? -Infinity : remaining[2 * place + 1];
    readers.push({ net, capacitance, rise, fall, isClock });
    return readers.at(-1);
  };
  const loads = portLoads(mapped, constraints);
  for (const [sink, net] of sinkNets.entries()) {
    const load = loads.has(sink) ? loads.get(sink)! + models.wireCapacitance : 0;
    netlist.sinks.push(add(net, load, pins.length + sink));
  }
  for (const cell of mapped.registerCells) {
    if (cell === NONE) continue;
    const [type, first] = [types[cell], pinStart[cell]];
    const { inputs, outputs } = models.library.cells[type];
    netlist.registers.push({
      type,
      inputs: inputs.map((_, input) =>
        add(pins[first + input], models.capacitanceOf(type, input), first + input),
      ),
      outputs: outputs.map((_, output) => netlist.nets[pins[first + inputs.length + output]]),
      ancestor: mapped.ancestors[cell],
    });
  }
  return readers;
}
