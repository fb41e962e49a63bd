import { type Descendant, FALSE, type Literal, nodeOf, TRUE } from './aig';
import { AigBuilder } from './aig-builder';
import {
  type BoundaryBox,
  type BoundaryPort,
  type BoundaryRegister,
  type Circuit,
  NONE,
} from './circuit';

export interface Substitution {
  readonly circuit: Circuit;
  readonly ancestors: Descendant['ancestors'];
  /** For each old node its new literal, or `NONE` if it is gone. */
  readonly literals: Int32Array;
  /** For each new sink, the old one. */
  readonly oldSinks: Int32Array;
  /** The old nodes around each cycle that the replacements closed. Each is cut, with 0 fed in. */
  readonly loops: number[][];
}

/**
 * Rebuilds a hashed circuit with some sources replaced by literals of the same circuit. Only what a
 * port, box, probe or kept register needs is left, numbered depth first from there.
 */
export function substitute(
  circuit: Circuit,
  replacements: ReadonlyMap<number, Literal>,
  isKept: (register: BoundaryRegister) => boolean,
): Substitution {
  return new Substituter(circuit, replacements).run(isKept);
}

class Substituter {
  private readonly builder: AigBuilder;
  private readonly literals: Int32Array;
  private readonly underWay: Uint8Array;
  private readonly newSources: Int32Array;
  private readonly registerAt: (BoundaryRegister | undefined)[];
  /** The nodes from the root of the cone that is being copied to the present one. */
  private readonly path: Int32Array;
  private readonly met: BoundaryRegister[] = [];
  private readonly registers: BoundaryRegister[] = [];
  private readonly sinks: Literal[] = [];
  private readonly oldSinks: number[] = [];
  private readonly loops: number[][] = [];

  constructor(
    private readonly circuit: Circuit,
    private readonly replacements: ReadonlyMap<number, Literal>,
  ) {
    const { nodeCount, inputCount } = circuit.aig;
    this.builder = new AigBuilder(0, nodeCount);
    this.literals = new Int32Array(nodeCount).fill(NONE);
    this.literals[0] = FALSE;
    this.path = new Int32Array(nodeCount);
    this.underWay = new Uint8Array(nodeCount);
    this.newSources = new Int32Array(inputCount).fill(NONE);
    this.registerAt = new Array<BoundaryRegister | undefined>(inputCount);
    for (const register of circuit.boundary.registers) this.registerAt[register.source] = register;
  }

  run(isKept: (register: BoundaryRegister) => boolean): Substitution {
    const old = this.circuit.boundary;
    for (const port of old.ports) port.sources.forEach(this.source);
    const ports = old.ports.map((port) => this.port(port));
    this.copyMetRegisters();
    const boxes = old.boxes.map((box) => this.box(box));
    const probes = old.probes?.map(this.sink);
    for (const register of old.registers) if (isKept(register)) this.source(register.source);
    this.copyMetRegisters();
    const { aig, ancestors, positions } = this.builder.finish(this.sinks);
    const { literals } = this;
    for (let node = 0; node < literals.length; node++) {
      const position = literals[node] === NONE ? NONE : positions[nodeOf(literals[node])];
      literals[node] = position === NONE ? NONE : 2 * position + (literals[node] & 1);
    }
    const circuit = { aig, boundary: { ports, registers: this.registers, boxes, probes } };
    return {
      circuit,
      ancestors,
      literals,
      oldSinks: new Int32Array(this.oldSinks),
      loops: this.loops,
    };
  }

  private port({ direction, sources, sinks, enables }: BoundaryPort): BoundaryPort {
    const enabled = enables.map((sink) => (sink === NONE ? TRUE : this.literalAt(sink)));
    return {
      direction,
      sources: sources.map(this.source),
      sinks: sinks.map((sink, bit) => (enabled[bit] === FALSE ? NONE : this.sink(sink))),
      enables: enables.map((sink, bit) => (enabled[bit] <= TRUE ? NONE : this.sink(sink))),
    };
  }

  private box(old: BoundaryBox): BoundaryBox {
    const sinks = old.sinks.map((pin) => pin.map(this.sink));
    const sources = old.sources.map((pin) => pin.map(this.source));
    const { node, hard } = old;
    return hard ? { node, sinks, sources, hard } : { node, sinks, sources };
  }

  private copyMetRegisters(): void {
    const control = (sink: number): number =>
      sink === NONE || this.literalAt(sink) === FALSE ? NONE : this.sink(sink);
    while (this.registers.length < this.met.length) {
      const register = this.met[this.registers.length];
      // Spreading the old one takes ten times as long.
      this.registers.push({
        kind: register.kind,
        invertedClock: register.invertedClock,
        initial: register.initial,
        storesComplement: register.storesComplement,
        source: this.newSources[register.source],
        data: this.sink(register.data),
        clock: this.sink(register.clock),
        set: control(register.set),
        reset: control(register.reset),
        controls: register.controls && {
          enable: this.sink(register.controls.enable),
          clear: control(register.controls.clear),
          clearsTo: register.controls.clearsTo,
        },
        node: register.node,
        bit: register.bit,
      });
    }
  }

  private readonly source = (old: number): number => {
    if (this.newSources[old] === NONE) {
      this.newSources[old] = this.builder.inputCount;
      this.builder.ancestor = old + 1;
      this.literals[old + 1] = this.builder.addInput();
      const register = this.registerAt[old];
      if (register !== undefined) this.met.push(register);
    }
    return this.newSources[old];
  };

  private readonly sink = (old: number): number => {
    if (old === NONE) return NONE;
    this.oldSinks.push(old);
    return this.sinks.push(this.literalAt(old)) - 1;
  };

  private literalAt(sink: number): Literal {
    const literal = this.circuit.aig.outputs[sink];
    if (this.literals[nodeOf(literal)] === NONE) this.copyCone(nodeOf(literal));
    return this.moved(literal);
  }

  /** A node that is still under way closes a loop. */
  private moved(literal: Literal): Literal {
    const copy = this.literals[nodeOf(literal)];
    return copy === NONE ? FALSE : copy ^ (literal & 1);
  }

  private copyCone(root: number): void {
    const { fanins, inputCount } = this.circuit.aig;
    const { literals, underWay, path, builder } = this;
    const mayMerge = this.replacements.size > 0;
    path[0] = root;
    for (let depth = 0; depth >= 0;) {
      const node = path[depth];
      const isAnd = node > inputCount;
      const first = isAnd ? fanins[2 * node] : (this.replacements.get(node - 1) ?? NONE);
      const second = isAnd ? fanins[2 * node + 1] : TRUE;
      if (first === NONE) {
        this.source(node - 1);
        depth--;
        continue;
      }
      const isFirstOpen = underWay[node] === 0 && literals[first >> 1] === NONE;
      if (isFirstOpen || (underWay[node] < 2 && literals[second >> 1] === NONE)) {
        const fanin = (isFirstOpen ? first : second) >> 1;
        underWay[node] = isFirstOpen ? 1 : 2;
        if (underWay[fanin] === 0) path[++depth] = fanin;
        else this.noteLoop(fanin, depth);
        continue;
      }
      builder.ancestor = node;
      const left = this.moved(first);
      const right = this.moved(second);
      literals[node] = mayMerge ? builder.and(left, right) : builder.distinctAnd(left, right);
      depth--;
    }
  }

  private noteLoop(start: number, depth: number): void {
    const { loops, path } = this;
    if (loops.length < REPORTED_LOOPS)
      loops.push([...path.subarray(path.lastIndexOf(start, depth), depth + 1)]);
  }
}

/** Each loop costs a copy of its path, and a few hundred tell all there is to tell. */
const REPORTED_LOOPS = 256;
