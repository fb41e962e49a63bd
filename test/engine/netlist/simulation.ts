import { NONE } from '../../../engine/netlist/circuit';
import { lower } from '../../../engine/netlist/lower';
import { ONE } from '../../../engine/netlist/netlist';
import { simulateOutputs } from '../../../engine/verify/simulate';

const MOST_ROUNDS = 100;

/** Runs a lowered module by its ports' names. Inputs, and registers with no initial value, start at 0. */
export class Simulation {
  constructor(netlist, options = {}) {
    this.ports = netlist.ports;
    Object.assign(this, lower(netlist, options).circuit);
    this.sources = new Int32Array(this.aig.inputCount);
    for (const { source, initial } of this.boundary.registers)
      this.sources[source] = Number(initial === ONE);
    this.sinks = simulateOutputs(this.aig, this.sources).map((word) => word & 1);
    this.set({});
  }

  /** Changes inputs, and lets all registers react. */
  set(values) {
    for (const [name, value] of Object.entries(values)) {
      this.portNamed(name).sources.forEach(
        (source, bit) => (this.sources[source] = Number((BigInt(value) >> BigInt(bit)) & 1n)),
      );
    }
    for (let round = 0; round < MOST_ROUNDS; round++) if (!this.react()) return this;
    throw new Error('The circuit does not settle');
  }

  /** Changes inputs, then takes `clock` up and down. */
  tick(values = {}, clock = 'clock') {
    return this.set(values)
      .set({ [clock]: 1 })
      .set({ [clock]: 0 });
  }

  /** A port's bits, the most significant first, with `z` for one that floats. */
  bits(name) {
    const { sinks, enables } = this.portNamed(name);
    const floats = (bit) =>
      sinks[bit] === NONE || ((enables[bit] ?? NONE) !== NONE && !this.sinks[enables[bit]]);
    return sinks.reduce((text, sink, bit) => (floats(bit) ? 'z' : this.sinks[sink]) + text, '');
  }

  word(name) {
    return BigInt(`0b${this.bits(name)}`);
  }

  get(name) {
    return Number(this.word(name));
  }

  portNamed(name) {
    return this.boundary.ports[this.ports.findIndex((port) => port.name === name)];
  }

  react() {
    const before = this.sinks;
    const now = (this.sinks = simulateOutputs(this.aig, this.sources).map((word) => word & 1));
    let changed = false;
    for (const { kind, source, data, clock, invertedClock, set, reset } of this.boundary
      .registers) {
      const isOpen = (sinks) => sinks[clock] !== Number(invertedClock);
      let value = this.sources[source];
      if (kind === 'latch' && isOpen(now)) value = now[data];
      if (kind === 'flipFlop' && isOpen(now) && !isOpen(before)) value = before[data];
      if (now[set] === 1) value = 1;
      if (now[reset] === 1) value = 0;
      changed ||= value !== this.sources[source];
      this.sources[source] = value;
    }
    return changed;
  }
}

/** Every assignment of values to a module's inputs. */
export function* allInputs({ ports }) {
  const inputs = ports.filter(({ direction }) => direction === 'input');
  const count = 2 ** inputs.reduce((sum, { bits }) => sum + bits.length, 0);
  for (let pattern = 0; pattern < count; pattern++) {
    const values = {};
    let rest = pattern;
    for (const { name, bits } of inputs) {
      values[name] = rest % 2 ** bits.length;
      rest >>= bits.length;
    }
    yield values;
  }
}
