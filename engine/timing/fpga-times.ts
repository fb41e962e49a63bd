import type { Family } from '../fpga/family';
import type { BlockTiming } from '../fpga/hard-block';
import type { MappedCircuit } from '../mapping/mapped-circuit';
import { type BoundaryBox, NONE } from '../netlist/circuit';

/** One way through a hard block, from a net at one of its inputs. */
export interface BlockArc {
  readonly from: number;
  readonly delay: number;
}

/** The times of what an FPGA's circuit keeps in its boundary: flip-flops and hard blocks. */
export class FpgaTimes {
  /** By source: the time from the clock. */
  readonly launches = new Map<number, number>();
  /** By sink. */
  readonly setups = new Map<number, number>();
  /** Where no path starts or ends: those that paths only pass through, and the blocks' clocks. */
  readonly innerSources = new Set<number>();
  readonly innerSinks = new Set<number>();
  /** By the net that they lead to. */
  readonly arcs = new Map<number, readonly BlockArc[]>();
  arcCount = 0;

  constructor(
    private readonly mapped: MappedCircuit,
    { flipFlops }: Family,
  ) {
    for (const { source, data, set, reset, controls } of mapped.boundary.registers) {
      this.launches.set(source, flipFlops.clockToOutput);
      for (const sink of [data, set, reset, controls?.enable ?? NONE, controls?.clear ?? NONE])
        if (sink !== NONE) this.setups.set(sink, flipFlops.setup);
    }
    for (const box of mapped.boundary.boxes) {
      if (box.hard === undefined) continue;
      this.addInputs(box, box.hard.timing);
      this.addOutputs(box, box.hard.timing);
    }
  }

  /**
   * The nets that `roots` lead to, each after those that it reads, but for the one that closes a
   * loop: the reverse of the order in which a depth-first search leaves them.
   */
  netsInOrder(roots: readonly number[]): number[] {
    const readers = this.findReaders();
    const isSeen = new Uint8Array(readers.length);
    const left: number[] = [];
    for (const root of roots) {
      const path = isSeen[root] ? [] : [root];
      while (path.length > 0) {
        const net = path[path.length - 1];
        isSeen[net] = 1;
        const next = readers[net].pop();
        if (next === undefined) left.push(path.pop()!);
        else if (!isSeen[next]) path.push(next);
      }
    }
    return left.reverse();
  }

  /** By net: the nets that it leads to, through one LUT or one block. */
  private findReaders(): number[][] {
    const { netCount, cellCount, pinStart, pins } = this.mapped;
    const readers = Array.from({ length: netCount }, (): number[] => []);
    for (let cell = 0; cell < cellCount; cell++) {
      const output = pinStart[cell + 1] - 1;
      for (let pin = pinStart[cell]; pin < output; pin++) readers[pins[pin]].push(pins[output]);
    }
    for (const [net, arcs] of this.arcs) for (const { from } of arcs) readers[from].push(net);
    return readers;
  }

  private addInputs({ sinks }: BoundaryBox, { arcs = [], clocked }: BlockTiming): void {
    for (const [input, word] of sinks.entries()) {
      const isInner = clocked?.clocks.includes(input) || arcs.some((arc) => arc.input === input);
      for (const sink of word) {
        if (isInner) this.innerSinks.add(sink);
        else this.setups.set(sink, clocked?.setup ?? 0);
      }
    }
  }

  private addOutputs({ sinks, sources }: BoundaryBox, { arcs = [], clocked }: BlockTiming): void {
    const { sourceNets, sinkNets } = this.mapped;
    for (const [output, word] of sources.entries()) {
      const own = arcs
        .filter((arc) => arc.output === output)
        .flatMap(({ input, delay }) =>
          sinks[input]
            .filter((sink) => sink !== NONE)
            .map((sink) => ({ from: sinkNets[sink], delay })),
        );
      for (const source of word) {
        if (source === NONE) continue;
        if (clocked !== undefined) this.launches.set(source, clocked.clockToOutput);
        else if (own.length > 0) this.innerSources.add(source);
        this.arcs.set(sourceNets[source], own);
        this.arcCount += own.length;
      }
    }
  }
}
