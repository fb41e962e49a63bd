import { type Bit, ONE, UNKNOWN, ZERO } from '../../engine/netlist/netlist';
import type { ModuleBuilder } from '../module-builder';
import type { Span } from '../source';
import { firstToken, type Token } from '../syntax/tokens';
import type { Name } from './generated/ast';

/** Yosys and VTR may use these names without driving them. */
const implicitConstants: ReadonlyMap<string, Bit> = new Map([
  ['$false', ZERO],
  ['$true', ONE],
  ['$undef', UNKNOWN],
  ['unconn', UNKNOWN],
]);

interface NamedNet {
  readonly name: string;
  readonly bits: readonly [Bit];
  readonly references: Span[];
  span: Span;
  drivers: number;
  inferred?: string;
}

/** The signals of one model. BLIF declares none: a signal's own place is that of its driver. */
export class SignalTable {
  private readonly nets = new Map<string, NamedNet>();

  /** `isDriven` looks through the whole model; it is asked only about implicit constants. */
  constructor(
    private readonly builder: ModuleBuilder,
    private readonly isDriven: (name: string) => boolean,
  ) {}

  find(name: string): Readonly<NamedNet> | undefined {
    return this.nets.get(name);
  }

  /** Being listed as an input counts as one. */
  driverCount(name: string): number {
    return this.nets.get(name)?.drivers ?? 0;
  }

  read(name: Name): Bit {
    return this.mention(firstToken(name)).bits[0];
  }

  drive(name: Name, inferred?: string): Bit {
    const token = firstToken(name);
    const net = this.mention(token);
    if (implicitConstants.get(net.name) === net.bits[0]) return this.builder.addNets(1)[0];
    if (net.drivers === 0 && net.span !== token) {
      net.references.pop();
      net.references.unshift(net.span);
      net.span = token;
    }
    net.drivers++;
    net.inferred ??= inferred;
    return net.bits[0];
  }

  private mention(token: Token): NamedNet {
    const name = token.image;
    let net = this.nets.get(name);
    if (net === undefined) {
      const constant = implicitConstants.get(name);
      const isConstant = constant !== undefined && !this.isDriven(name);
      const bit = isConstant ? constant : this.builder.netCount++;
      net = {
        name,
        bits: [bit],
        span: token,
        references: [],
        drivers: Number(isConstant),
        inferred: undefined,
      };
      this.nets.set(name, net);
      this.builder.signals.push(net);
    } else {
      net.references.push(token);
    }
    return net;
  }
}
