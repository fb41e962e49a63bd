import type { Bit } from '../engine/netlist/netlist';
import type { ModuleBuilder } from './module-builder';
import type { Span } from './source';

/** A name at one place in the text. */
export interface Word extends Span {
  readonly image: string;
}

interface NamedNet {
  readonly name: string;
  readonly bits: readonly [Bit];
  readonly references: Span[];
  span: Span;
  drivers: number;
  inferred?: string;
}

/** The type of the black box that stands for a line with a syntax finding. */
const BROKEN = '(broken line)';

/** The signals of a format that declares none: a signal's own place is that of its driver. */
export class NamedNets {
  private readonly nets = new Map<string, NamedNet>();

  /**
   * `implicitConstants` may be used without a driver. `isDriven` looks through the whole module; it
   * is asked only about those.
   */
  constructor(
    private readonly builder: ModuleBuilder,
    private readonly implicitConstants: ReadonlyMap<string, Bit>,
    private readonly isDriven: (name: string) => boolean,
  ) {}

  find(name: string): Readonly<NamedNet> | undefined {
    return this.nets.get(name);
  }

  /** Being listed as an input counts as one. */
  driverCount(name: string): number {
    return this.nets.get(name)?.drivers ?? 0;
  }

  readWord(word: Word): Bit {
    return this.mention(word).bits[0];
  }

  driveWord(word: Word, inferred?: string): Bit {
    const net = this.mention(word);
    if (this.implicitConstants.get(net.name) === net.bits[0]) return this.builder.addNets(1)[0];
    if (net.drivers === 0 && net.span !== word) {
      net.references.pop();
      net.references.unshift(net.span);
      net.span = word;
    }
    net.drivers++;
    net.inferred ??= inferred;
    return net.bits[0];
  }

  /**
   * Broken lines may read or drive anything. One black box on the signals that they name and on all
   * loose ends keeps the logic around them in use, and the loose ends from getting findings.
   */
  addBrokenLines(lines: readonly { span: Span; tokens: readonly Word[] }[]): void {
    if (lines.length === 0) return;
    const named = new Set(lines.flatMap(({ tokens }) => tokens.map(({ image }) => image)));
    const pins = [...this.nets.values()]
      .filter(
        ({ name, references, drivers }) =>
          named.has(name) || references.length === 0 || drivers === 0,
      )
      .map(({ name, bits }) => ({ name, bits }));
    const statement = { targets: [], results: [], repeats: 1, sites: () => [] };
    this.builder.addStatement({ kind: 'instance', span: lines[0].span, ...statement });
    this.builder.addBox({ name: BROKEN, type: BROKEN, parameters: [], pins });
  }

  private mention(word: Word): NamedNet {
    const name = word.image;
    let net = this.nets.get(name);
    if (net === undefined) {
      const constant = this.implicitConstants.get(name);
      const isConstant = constant !== undefined && !this.isDriven(name);
      const bit = isConstant ? constant : this.builder.netCount++;
      net = {
        name,
        bits: [bit],
        span: word,
        references: [],
        drivers: Number(isConstant),
        inferred: undefined,
      };
      this.nets.set(name, net);
      this.builder.signals.push(net);
    } else {
      net.references.push(word);
    }
    return net;
  }
}
