import { count } from '../../protocol/numbers';
import type { PartType } from '../../protocol/views/schematic';
import type { Cone, Direction } from './cone';
import { MOST_PINS } from './netlist';
import { PartSymbol } from './symbol';

const MOST_COUNTED = 100;

/** A part, or a boundary where a net leaves the picture. */
export interface Item {
  /** Stays the same through edits, where it can. */
  readonly key: string;
  readonly symbol: PartSymbol;
  readonly description: string;
  readonly part?: number;
  readonly boundary?: { readonly net: number; readonly direction: Direction };
  readonly isCritical: boolean;
}

export interface End {
  readonly item: number;
  readonly pin: number;
}

export interface Wire {
  readonly from: End;
  readonly to: End;
  readonly net: number;
  readonly isCritical: boolean;
}

const tagTypes: Readonly<Record<Direction, PartType>> = {
  back: { name: '', shape: 'input', inputs: [], outputs: [{ name: '' }] },
  forward: { name: '', shape: 'output', inputs: [{ name: '' }], outputs: [] },
};

/** All that is drawn of a cone, before it has a layout. */
export class Scene {
  readonly items: Item[] = [];
  readonly wires: Wire[] = [];
  private readonly sources = new Map<number, End>();

  constructor(readonly cone: Cone) {
    const { netlist } = cone;
    const parts = [...cone.parts];
    for (const part of parts) this.addPart(part);
    parts.forEach((part, item) => {
      netlist.outputsOf(part).forEach((net, pin) => {
        if (cone.isWired(net)) this.sources.set(net, { item, pin });
        if (netlist.typeOf(part).shape !== 'input') this.addEnd(net, { item, pin });
      });
    });
    parts.forEach((part, item) => {
      netlist.graph.parts.inputs[part].slice(0, MOST_PINS).forEach((net, pin) => {
        if (typeof net === 'string') return;
        const isCritical = netlist.criticalInputs.get(part) === pin;
        this.wires.push({ from: this.sourceOf(net), to: { item, pin }, net, isCritical });
      });
    });
  }

  private addPart(part: number): void {
    const { netlist, parts: drawn } = this.cone;
    const { parts, nets } = netlist.graph;
    const [type, label] = [netlist.typeOf(part), parts.labels[part]];
    const outputs = netlist.outputsOf(part).map((net) => {
      const name = nets.names[net];
      const isShown = [part, ...netlist.readers[net]].some(
        (each) => drawn.has(each) && parts.labels[each] === name && !netlist.isGate(each),
      );
      return { name: isShown ? '' : name, width: nets.widths[net] };
    });
    const constants = parts.inputs[part].map((input) => (typeof input === 'string' ? input : ''));
    const name = label || (outputs.length === 1 ? nets.names[netlist.outputsOf(part)[0]] : '');
    this.items.push({
      key: netlist.keys[part],
      symbol: new PartSymbol({ type, label, constants, outputs }),
      description: `${type.name} ${name}`.trim(),
      part,
      isCritical: netlist.criticalInputs.has(part),
    });
  }

  private sourceOf(net: number): End {
    if (!this.sources.has(net)) {
      const { netlist } = this.cone;
      const name = netlist.graph.nets.names[net];
      const isRegister = netlist.isRegister(netlist.drivers[net]);
      const gates = isRegister ? 0 : this.cone.gatesBehind(net, MOST_COUNTED);
      const amount = gates === 0 ? '' : `${gates}${gates === MOST_COUNTED ? '…' : ''}`;
      const what = isRegister ? `register ${name}` : `what drives ${name || 'this net'}`;
      const item = this.addBoundary(net, 'back', `+${amount} ${name}`.trim(), `Add ${what}`);
      this.sources.set(net, { item, pin: 0 });
    }
    return this.sources.get(net)!;
  }

  private addEnd(net: number, from: End): void {
    const readers = this.cone.readersBeyond(net).length;
    if (readers === 0) return;
    const description = `Add ${count(readers, 'reader')} of this net`;
    const item = this.addBoundary(net, 'forward', `+${readers}`, description);
    this.wires.push({ from, to: { item, pin: 0 }, net, isCritical: this.items[item].isCritical });
  }

  /** Whether the critical path enters or leaves the picture at a boundary. */
  private isPathAt(net: number, direction: Direction): boolean {
    const { netlist, parts } = this.cone;
    const goesOnInside = netlist.readers[net].some(
      (part) =>
        parts.has(part) &&
        netlist.graph.parts.inputs[part][netlist.criticalInputs.get(part) ?? -1] === net,
    );
    return netlist.criticalNets.has(net) && goesOnInside === (direction === 'back');
  }

  private addBoundary(
    net: number,
    direction: Direction,
    label: string,
    description: string,
  ): number {
    const { netlist } = this.cone;
    const type = tagTypes[direction];
    const outputs = type.outputs.map(() => ({ name: '', width: netlist.graph.nets.widths[net] }));
    const item: Item = {
      key: `${direction} ${netlist.keyOfNet(net)}`,
      symbol: new PartSymbol({ type, label, constants: [], outputs }),
      description,
      boundary: { net, direction },
      isCritical: this.isPathAt(net, direction),
    };
    return this.items.push(item) - 1;
  }
}
