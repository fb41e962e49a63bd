import { lookUp } from '../../library/table';
import { CLOCK_SLEW } from '../../timing/delay-graph';
import { Driver } from '../../timing/driver';
import { FALL, RISE } from '../../timing/edge-arcs';
import { type CellModels, SLEW_WEIGHT } from './cell-models';
import { softMax } from './flows';
import type { Net } from './frontier';

/** Times one cell between given nets, in the units of a sweep. Each call overwrites the last. */
export class CellTimer {
  /** For each edge of each input, as in a `Reader`. */
  readonly remaining: number[] = [];
  private readonly delays: number[] = [];
  private readonly slews: number[] = [];
  private readonly driver = new Driver();

  constructor(
    private readonly models: CellModels,
    private readonly temperature: number,
  ) {}

  timeBackward(type: number, inputs: readonly Net[], outputs: readonly Net[]): void {
    const { remaining, delays } = this;
    const arcs = this.models.arcs[type];
    this.findDelays(type, inputs, outputs);
    for (let node = 0; node < 2 * inputs.length; node++) remaining[node] = -Infinity;
    for (let arc = 0; arc < arcs.length; arc++) {
      const { input, inputEdge, output, outputEdge } = arcs[arc];
      const net = outputs[output];
      const later = outputEdge === RISE ? net.riseRemaining : net.fallRemaining;
      const node = 2 * input + inputEdge;
      remaining[node] = softMax(remaining[node], delays[arc] + later);
    }
  }

  /** Sets the arrivals and slews of the outputs. The inputs do not yet bear the cell's load. */
  timeForward(type: number, inputs: readonly Net[], outputs: readonly Net[]): void {
    this.findDelays(type, inputs, outputs);
    for (const [output, net] of outputs.entries()) {
      net.rise = net.fall = -Infinity;
      net.riseSlew = this.slews[2 * output + RISE];
      net.fallSlew = this.slews[2 * output + FALL];
    }
    for (const [arc, { input, inputEdge, output, outputEdge }] of this.models.arcs[
      type
    ].entries()) {
      const [from, to] = [inputs[input], outputs[output]];
      const resistance = inputEdge === RISE ? from.riseResistance : from.fallResistance;
      const loading = resistance * this.models.capacitanceOf(type, input);
      const time = from.arrival(inputEdge) + loading + this.delays[arc];
      if (outputEdge === RISE) to.rise = softMax(to.rise, time);
      else to.fall = softMax(to.fall, time);
    }
  }

  /** From a register's clock to one edge of an output. */
  clockToOutput(type: number, output: number, edge: number, load: number): number {
    let latest = 0;
    for (const arc of this.models.arcs[type]) {
      if (arc.output !== output || arc.outputEdge !== edge) continue;
      const slew = lookUp(arc.slew, CLOCK_SLEW, load);
      latest = Math.max(latest, lookUp(arc.delay, CLOCK_SLEW, load) + SLEW_WEIGHT * slew);
    }
    return latest / this.temperature;
  }

  private findDelays(type: number, inputs: readonly Net[], outputs: readonly Net[]): void {
    const { delays, slews, driver, temperature } = this;
    const arcs = this.models.arcs[type];
    const pins = this.models.library.cells[type].inputs;
    for (let node = 0; node < 2 * outputs.length; node++) slews[node] = 0;
    for (let arc = 0; arc < arcs.length; arc++) {
      const { input, inputEdge, output, outputEdge } = arcs[arc];
      const from = inputs[input];
      const inputSlew = from.slew(inputEdge);
      const wire = from.branchResistance * (from.branchCapacitance + pins[input].capacitance);
      const to = outputs[output];
      driver.drive(arcs[arc], inputSlew, to.load(outputEdge), to.wireResistance, to.isUneven);
      const node = 2 * output + outputEdge;
      delays[arc] = wire + driver.delay - SLEW_WEIGHT * inputSlew;
      slews[node] = Math.max(slews[node], driver.slew);
    }
    for (let arc = 0; arc < arcs.length; arc++) {
      const { output, outputEdge } = arcs[arc];
      const bias = outputEdge === RISE ? outputs[output].riseBias : outputs[output].fallBias;
      const delay = delays[arc] + SLEW_WEIGHT * slews[2 * output + outputEdge];
      delays[arc] = delay / temperature - bias;
    }
  }
}
