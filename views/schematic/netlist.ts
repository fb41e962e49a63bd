import type { Graph, PartType, Shape } from '../../protocol/views/schematic';

/** A part with more inputs is drawn with the first, and a count of the rest. */
export const MOST_PINS = 64;

const notGates: readonly Shape[] = ['input', 'output', 'wiring'];

/** A graph that can be walked both ways. */
export class Netlist {
  /** The nets of the critical path, and the input by which it enters each of its parts. */
  readonly criticalNets = new Set<number>();
  readonly criticalInputs: ReadonlyMap<number, number>;
  /** By net. */
  readonly drivers: number[] = [];
  readonly readers: number[][] = [];
  private readonly firstNets: number[] = [];
  private knownKeys?: string[];

  constructor(
    readonly graph: Graph,
    private readonly keyOfStatement: (statement: number) => string,
  ) {
    for (const part of graph.parts.types.keys()) {
      this.firstNets.push(this.drivers.length);
      this.typeOf(part).outputs.forEach(() => {
        this.drivers.push(part);
        this.readers.push([]);
      });
    }
    for (const part of graph.parts.types.keys()) {
      for (const net of this.inputsOf(part)) this.readers[net].push(part);
    }
    this.criticalInputs = new Map(graph.path);
    for (const [part, input] of graph.path) {
      const net = graph.parts.inputs[part][input];
      if (typeof net === 'number') this.criticalNets.add(net);
    }
  }

  typeOf(part: number): PartType {
    return this.graph.types[this.graph.parts.types[part]];
  }

  isGate(part: number): boolean {
    return !notGates.includes(this.typeOf(part).shape);
  }

  isRegister(part: number): boolean {
    return this.typeOf(part).shape === 'register';
  }

  /** The nets at its drawn inputs. */
  inputsOf(part: number): number[] {
    const inputs = this.graph.parts.inputs[part].slice(0, MOST_PINS);
    return inputs.filter((input) => typeof input === 'number');
  }

  outputsOf(part: number): number[] {
    return this.typeOf(part).outputs.map((_, output) => this.firstNets[part] + output);
  }

  /** For each part, a name that it is likely to keep through an edit elsewhere. */
  get keys(): readonly string[] {
    const { statements, labels } = this.graph.parts;
    const counts = new Map<string, number>();
    return (this.knownKeys ??= statements.map((statement, part) => {
      const kind = `${this.keyOfStatement(statement)} ${this.typeOf(part).name} ${labels[part]}`;
      counts.set(kind, (counts.get(kind) ?? 0) + 1);
      return `${kind} ${counts.get(kind)}`;
    }));
  }

  keyOfNet(net: number): string {
    const driver = this.drivers[net];
    return `${this.keys[driver]} ${net - this.firstNets[driver]}`;
  }

  netOfKey(key: string): number | undefined {
    const split = key.lastIndexOf(' ');
    const part = this.keys.indexOf(key.slice(0, split));
    return part < 0 ? undefined : this.outputsOf(part).at(Number(key.slice(split)));
  }
}
