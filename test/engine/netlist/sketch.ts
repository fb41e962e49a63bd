import { FIRST_NET, ONE, UNKNOWN, ZERO } from '../../../engine/netlist/netlist';

/** Builds a word-level module by hand. */
export class Sketch {
  name = 'sketch';
  netCount = FIRST_NET;
  ports = [];
  nodes = [];
  wires = [];

  nets(width = 1) {
    return Array.from({ length: width }, () => this.netCount++);
  }

  input(name, width = 1) {
    const bits = this.nets(width);
    this.ports.push({ name, direction: 'input', bits });
    return bits;
  }

  output(name, bits) {
    this.ports.push({ name, direction: 'output', bits });
    return this;
  }

  /** The result is as wide as the last input, unless `output` gives its nets. */
  add(kind, inputs, output = this.nets(inputs.at(-1).length), rest = {}) {
    this.nodes.push({ kind, inputs, outputs: [output], ...rest });
    return output;
  }

  /** One stored bit. */
  register(data, clock, options = {}) {
    const { kind = 'flipFlop', enable = [ONE], set = [ZERO], reset = [ZERO] } = options;
    const { initial = UNKNOWN, invertedClock = false, keep = false, output } = options;
    return this.add(kind, [data, clock, enable, set, reset], output, {
      initial: [initial],
      invertedClock,
      keep,
    });
  }
}
