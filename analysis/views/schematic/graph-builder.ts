import { NONE } from '../../../engine/netlist/circuit';
import type { Graph, Input, PartType, PathPin } from '../../../protocol/views/schematic';

/** A larger graph keeps the parts that are nearest to the critical path, and then the first. */
export const MOST_PARTS = 40_000;

export interface Part {
  readonly type: PartType;
  readonly statement: number;
  readonly label: string;
  readonly nets: readonly number[];
  inputs: readonly Input[];
}

export interface Net {
  readonly driver: number;
  readonly width: number;
  name: string;
}

export const inputType: PartType = {
  name: 'input',
  shape: 'input',
  inputs: [],
  outputs: [{ name: '' }],
};

export const outputType: PartType = {
  name: 'output',
  shape: 'output',
  inputs: [{ name: '' }],
  outputs: [],
};

export class GraphBuilder {
  readonly parts: Part[] = [];
  readonly nets: Net[] = [];
  readonly standIns = new Map<number, readonly number[]>();
  path: readonly PathPin[] = [];

  /** Adds a part with a net for each output, one bit wide unless `widths` says otherwise. */
  add(type: PartType, statement: number, label: string = '', widths?: readonly number[]): number {
    const driver = this.parts.length;
    const nets = type.outputs.map(
      (_, output) => this.nets.push({ driver, width: widths?.[output] ?? 1, name: '' }) - 1,
    );
    this.parts.push({ type, statement, label, nets, inputs: [] });
    return driver;
  }

  driverOf(input: Input): number {
    return typeof input === 'number' ? this.nets[input].driver : NONE;
  }

  finish(mostParts: number = MOST_PARTS): Graph {
    const kept = this.partsToKeep(mostParts);
    const parts = kept.map((part) => this.parts[part]);
    const nets = parts.flatMap((part) => part.nets);
    const newPart = placesOf(kept, this.parts.length);
    const newNet = placesOf(nets, this.nets.length);
    const moved = (input: Input): Input =>
      typeof input === 'string' ? input : newNet[input] === NONE ? '…' : newNet[input];
    const types = new TypeTable();
    return {
      types: types.all,
      parts: {
        types: parts.map(({ type }) => types.indexOf(type)),
        statements: parts.map(({ statement }) => statement),
        labels: parts.map(({ label }) => label),
        inputs: parts.map(({ inputs }) => inputs.map(moved)),
      },
      nets: {
        names: nets.map((net) => this.nets[net].name),
        widths: nets.map((net) => this.nets[net].width),
      },
      path: this.path.flatMap(([part, input]): PathPin[] =>
        newPart[part] === NONE ? [] : [[newPart[part], input]],
      ),
      standIns: Object.fromEntries(
        [...this.standIns].map(([statement, old]) => [
          statement,
          old.map((part) => newPart[part]).filter((part) => part !== NONE),
        ]),
      ),
      leftOut: this.parts.length - kept.length,
    };
  }

  private partsToKeep(most: number): number[] {
    if (this.parts.length <= most) return [...this.parts.keys()];
    const kept = new Set(this.path.slice(-most).map(([part]) => part));
    const keep = (part: number): unknown => part !== NONE && kept.size < most && kept.add(part);
    for (const part of kept)
      for (const input of this.parts[part].inputs) keep(this.driverOf(input));
    for (const part of this.parts.keys()) keep(part);
    return [...kept].sort((first, second) => first - second);
  }
}

function placesOf(items: readonly number[], count: number): Int32Array {
  const places = new Int32Array(count).fill(NONE);
  items.forEach((item, place) => (places[item] = place));
  return places;
}

/** Lists equal types once. */
class TypeTable {
  readonly all: PartType[] = [];
  private readonly byIdentity = new Map<PartType, number>();
  private readonly byText = new Map<string, number>();

  indexOf(type: PartType): number {
    if (!this.byIdentity.has(type)) {
      const text = JSON.stringify(type);
      if (!this.byText.has(text)) this.byText.set(text, this.all.push(type) - 1);
      this.byIdentity.set(type, this.byText.get(text)!);
    }
    return this.byIdentity.get(type)!;
  }
}
