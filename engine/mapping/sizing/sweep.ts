import type { Constraints } from '../../timing/constraints';
import { FALL, RISE } from '../../timing/edge-arcs';
import type { Assessment } from './assessment';
import type { CellModels } from './cell-models';
import { CellTimer } from './cell-timer';
import { addEndReaders } from './end-readers';
import { findFlows, type Flows, growth } from './flows';
import { Frontier, type Net, type Reader } from './frontier';
import { type Copy, findSplit, type Split } from './splitting';
import type { Variant } from './variants';
import { type Cell, WorkingNetlist } from './working-netlist';

export interface SweepOptions {
  /** A time: paths within about this much of the worst count as critical. */
  readonly temperature: number;
  /** The area that one unit of time on the worst path is worth. */
  readonly price: number;
  /** More slack than this is worth nothing. */
  readonly enough: number;
}

/** A logic cell whose inputs are being chosen, and are not yet readers of their nets. */
interface Trial {
  type: number;
  inputs: Net[];
  readonly outputs: readonly Net[];
  readonly ancestor: number;
  /** The flow that it would add to the frontier. */
  flow: number;
}

const MOST_SPLITS = 6;
const DEEPEST_TREE = 24;
/** A change must gain this share of the price of one temperature. */
const LEAST_GAIN = 1e-7;

/**
 * One pass from the ends back to the starts. At each cell it makes the changes that lower the sum
 * of area and priced lateness: another size, pins swapped, an input moved to another net of the same
 * value, the cell dropped for such a net, or some readers put behind a repeater or a copy.
 */
export class Sweep {
  private readonly flows: Flows;
  private readonly netlist: WorkingNetlist;
  private readonly frontier: Frontier;
  private readonly timer: CellTimer;
  private readonly leastGain: number;

  constructor(
    private readonly start: Assessment,
    private readonly models: CellModels,
    private readonly constraints: Constraints,
    private readonly options: SweepOptions,
  ) {
    const { temperature, price, enough } = options;
    this.flows = findFlows(start, temperature);
    const latenessAt = (slack: number): number => this.flows.endBias - slack / temperature;
    this.netlist = new WorkingNetlist(start, models, this.flows, temperature);
    this.frontier = new Frontier(latenessAt(start.slack), latenessAt(enough), price * temperature);
    this.timer = new CellTimer(models, temperature);
    this.leastGain = LEAST_GAIN * price * temperature;
  }

  run(): Pick<Assessment, 'mapped' | 'signals'> {
    const { start, netlist, models, frontier, constraints, options } = this;
    const { mapped } = start;
    for (const reader of addEndReaders(netlist, start, models, constraints, options.temperature)) {
      frontier.addLoad(netlist.nets[reader.net], -reader.capacitance);
      frontier.addReader(netlist.nets[reader.net], reader);
    }
    for (let cell = mapped.cellCount - 1; cell >= 0; cell--) {
      if (models.library.cells[mapped.types[cell]].storage !== undefined) continue;
      frontier.settle();
      this.place(this.takeOut(cell), 0);
    }
    for (const register of netlist.registers) this.tuneRegister(register);
    return netlist.finish();
  }

  private takeOut(cell: number): Trial {
    const { types, pinStart, pins, ancestors } = this.start.mapped;
    const type = types[cell];
    const inputCount = this.models.library.cells[type].inputs.length;
    const inputs: Net[] = [];
    const outputs: Net[] = [];
    for (let pin = pinStart[cell]; pin < pinStart[cell + 1]; pin++) {
      const net = this.netlist.nets[pins[pin]];
      if (inputs.length === inputCount) {
        outputs.push(net);
        continue;
      }
      net.pendingReaders--;
      net.pendingFlow -= this.flows.ofPins[pin];
      this.frontier.addLoad(net, -this.models.capacitanceOf(type, inputs.length));
      inputs.push(net);
    }
    return { type, inputs, outputs, ancestor: ancestors[cell], flow: 0 };
  }

  private place(trial: Trial, depth: number): void {
    const { frontier, models, timer } = this;
    const { outputs, ancestor } = trial;
    for (const net of outputs) frontier.close(net);
    if (!outputs.some(({ isRead }) => isRead)) return;
    this.resize(trial);
    this.rewire(trial);
    if (this.dissolve(trial)) return;
    if (depth < DEEPEST_TREE && this.splitOutputs(trial, depth)) this.resize(trial);
    if (!outputs.some(({ isRead }) => isRead)) return;
    const { type } = trial;
    timer.timeBackward(type, trial.inputs, outputs);
    const inputs = trial.inputs.map((net, input) => {
      const reader: Reader = {
        net: net.index,
        capacitance: models.capacitanceOf(type, input),
        rise: timer.remaining[2 * input + RISE],
        fall: timer.remaining[2 * input + FALL],
        isClock: false,
      };
      frontier.addReader(net, reader);
      return reader;
    });
    this.netlist.logic.push({ type, inputs, outputs, ancestor });
  }

  private flowOfCell(type: number, inputs: readonly Net[], outputs: readonly Net[]): number {
    this.timer.timeBackward(type, inputs, outputs);
    let flow = 0;
    for (let input = 0; input < inputs.length; input++) {
      flow += this.flowOfInput(type, input, inputs[input]);
    }
    return flow;
  }

  /** For the cell that was timed last. */
  private flowOfInput(type: number, input: number, net: Net): number {
    const { remaining } = this.timer;
    const capacitance = this.models.capacitanceOf(type, input);
    const rise = remaining[2 * input + RISE];
    return this.frontier.flowOfReading(net, capacitance, rise, remaining[2 * input + FALL]);
  }

  private resize(trial: Trial): void {
    const { variants } = this.models;
    trial.flow = this.flowOfCell(trial.type, trial.inputs, trial.outputs);
    this.takeBest(trial, variants.sizesOf(trial.type));
    this.takeBest(trial, variants.swapsOf(trial.type));
  }

  private takeBest(trial: Trial, variants: readonly Variant[]): void {
    if (variants.length === 0) return;
    const { frontier, leastGain } = this;
    const { cells } = this.models.library;
    const { inputs: original, outputs } = trial;
    const leastCost = frontier.costWith(0);
    let bestCost = cells[trial.type].area + frontier.costWith(trial.flow) - leastGain;
    for (const { type, order } of variants) {
      if (cells[type].area + leastCost >= bestCost) continue;
      const inputs = order.map((input) => original[input]);
      const flow = this.flowOfCell(type, inputs, outputs);
      const cost = cells[type].area + frontier.costWith(flow);
      if (!(cost < bestCost)) continue;
      bestCost = cost;
      trial.type = type;
      trial.inputs = inputs;
      trial.flow = flow;
    }
  }

  private rewire(trial: Trial): void {
    const { type, inputs, outputs } = trial;
    let isTimed = false;
    for (let input = 0; input < inputs.length; input++) {
      const twins = this.netlist.twinsOf(inputs[input]);
      if (twins.length === 0) continue;
      if (!isTimed) this.timer.timeBackward(type, inputs, outputs);
      isTimed = true;
      const rest = Math.max(0, trial.flow - this.flowOfInput(type, input, inputs[input]));
      let bestCost = upkeepOf(inputs[input]) + this.frontier.costWith(trial.flow) - this.leastGain;
      for (const twin of twins) {
        const flow = rest + this.flowOfInput(type, input, twin);
        const cost = upkeepOf(twin) + this.frontier.costWith(flow);
        if (cost < bestCost) [bestCost, inputs[input], trial.flow] = [cost, twin, flow];
      }
    }
  }

  /** Hands a cell's readers to another net of the same value, if that is cheaper than the cell. */
  private dissolve({ type, inputs, outputs, flow }: Trial): boolean {
    const { frontier } = this;
    const [net] = outputs;
    const twins = this.netlist.twinsOf(net);
    if (twins.length === 0 || outputs.length > 1) return false;
    const load = net.readers.reduce((sum, { capacitance }) => sum + capacitance, 0);
    const upkeep = inputs.reduce((sum, input) => sum + upkeepOf(input), 0);
    let best: Net | undefined;
    let bestCost = this.models.library.cells[type].area + upkeep + frontier.costWith(flow);
    for (const twin of twins) {
      const moved = frontier.flowOfReading(twin, load, net.riseRemaining, net.fallRemaining);
      const cost = upkeepOf(twin) + frontier.costWith(moved);
      if (cost < bestCost) [best, bestCost] = [twin, cost];
    }
    if (best !== undefined) for (const reader of net.readers) frontier.addReader(best, reader);
    return best !== undefined;
  }

  private splitOutputs(trial: Trial, depth: number): boolean {
    const { type, inputs, outputs } = trial;
    const cell = this.models.library.cells[type];
    if (!this.mayPay(trial.flow, cell.area)) return false;
    if (cell.outputs.some(({ enable }) => enable !== undefined)) return false;
    this.timer.timeForward(type, inputs, outputs);
    const copy = outputs.length === 1 ? this.copyOf(trial) : undefined;
    let changed = false;
    for (const [output, net] of outputs.entries()) {
      this.netlist.setDriver(net, type, output);
      for (let round = 0; round < MOST_SPLITS; round++) {
        const split = this.findSplit(net, round === 0 ? copy : undefined);
        if (split === undefined) break;
        this.applySplit(net, split, trial, depth);
        changed = true;
      }
    }
    return changed;
  }

  /** Whether all of some flow is worth the smallest repeater, or some other area. */
  private mayPay(flow: number, area: number): boolean {
    const least = Math.min(area, this.models.repeaters[0]?.area ?? Infinity);
    return this.frontier.costWith(flow) - this.frontier.costWith(0) > least;
  }

  private findSplit(net: Net, copy?: Copy): Split | undefined {
    return findSplit(net, this.frontier, this.models.repeaters, copy, this.options.temperature);
  }

  private copyOf({ type, inputs, outputs }: Trial): Copy {
    const { frontier, models } = this;
    this.timer.timeBackward(type, inputs, outputs);
    let [own, slowed, flow] = [Number.MIN_VALUE, 0, 0];
    for (const [input, net] of inputs.entries()) {
      const resistance = (net.riseResistance + net.fallResistance) / 2;
      const factor = growth(resistance * models.capacitanceOf(type, input));
      const others = frontier.flowOfOthers(net) * (factor - 1);
      const through = Math.max(0, this.flowOfInput(type, input, net) - others);
      own += through;
      slowed += through * factor;
      flow += others * factor;
    }
    return { area: models.library.cells[type].area, factor: Math.max(1, slowed / own), flow };
  }

  private applySplit(
    net: Net,
    { moved, kept, repeater }: Split,
    driver: Pick<Trial, 'type' | 'inputs' | 'ancestor'>,
    depth: number,
  ): void {
    const { frontier, netlist } = this;
    frontier.replaceReaders(net, kept);
    frontier.reopen(net);
    const trials: Trial[] = [];
    let inputs = repeater === undefined ? [...driver.inputs] : [net];
    for (const type of repeater?.types ?? [driver.type]) {
      const isInverted = repeater?.types.length === 2 && trials.length === 0;
      const output = netlist.addNet(net.signal ^ Number(isInverted));
      if (repeater === undefined) [output.riseBias, output.fallBias] = [net.riseBias, net.fallBias];
      output.driverArea = this.models.library.cells[type].area;
      output.rank = net.rank;
      output.wireResistance = net.wireResistance;
      output.branchResistance = net.branchResistance;
      output.branchCapacitance = net.branchCapacitance;
      netlist.setDriver(output, type, 0);
      this.timer.timeForward(type, inputs, [output]);
      trials.unshift({ type, inputs, outputs: [output], ancestor: driver.ancestor, flow: 0 });
      inputs = [output];
    }
    frontier.replaceReaders(inputs[0], moved);
    for (const trial of trials) {
      frontier.settle();
      this.place(trial, depth + 1);
    }
    frontier.settle();
    frontier.close(net);
  }

  private tuneRegister(register: Cell): void {
    const { frontier, models } = this;
    const { outputs, ancestor } = register;
    frontier.settle();
    const flow = outputs.reduce((sum, net) => sum + net.flow, 0);
    for (const net of outputs) frontier.close(net);
    this.resizeRegister(register);
    for (const [output, net] of outputs.entries()) {
      const { enable } = models.library.cells[register.type].outputs[output];
      for (let round = 0; round < MOST_SPLITS && !enable && this.mayPay(flow, Infinity); round++) {
        const split = this.findSplit(net);
        if (split === undefined) break;
        this.applySplit(net, split, { type: register.type, inputs: [], ancestor }, 0);
      }
    }
    for (const net of outputs) frontier.reopen(net);
  }

  /** By its outputs alone: its inputs have been passed. */
  private resizeRegister(register: Cell): void {
    const { frontier, models, timer } = this;
    const { type: original, outputs } = register;
    const sizes = models.variants.sizesOf(original);
    if (sizes.length === 0) return;
    const shift = (type: number, output: number, edge: number): number =>
      timer.clockToOutput(type, output, edge, outputs[output].load(edge)) -
      timer.clockToOutput(original, output, edge, outputs[output].load(edge));
    const costOf = (type: number): number => {
      let flow = 0;
      for (const [output, net] of outputs.entries()) {
        flow += frontier.flowOf(net.rise + shift(type, output, RISE) + net.riseRemaining);
        flow += frontier.flowOf(net.fall + shift(type, output, FALL) + net.fallRemaining);
      }
      return models.library.cells[type].area + frontier.costWith(flow);
    };
    let bestCost = costOf(original) - this.leastGain;
    for (const { type } of sizes) {
      const cost = costOf(type);
      if (cost < bestCost) [register.type, bestCost] = [type, cost];
    }
    for (const [output, net] of outputs.entries()) {
      net.rise += shift(register.type, output, RISE);
      net.fall += shift(register.type, output, FALL);
      this.netlist.setDriver(net, register.type, output);
    }
  }
}

/** A net that nothing else reads costs its driver. */
const upkeepOf = (net: Net): number => (net.isRead ? 0 : net.driverArea);
