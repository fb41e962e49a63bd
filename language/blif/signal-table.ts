import { type Bit, ONE, UNKNOWN, ZERO } from '../../engine/netlist/netlist';
import type { ModuleBuilder } from '../module-builder';
import { NamedNets } from '../named-nets';
import { firstToken } from '../syntax/tokens';
import type { Name } from './generated/ast';

/** Yosys and VTR may use these names without driving them. */
const implicitConstants: ReadonlyMap<string, Bit> = new Map([
  ['$false', ZERO],
  ['$true', ONE],
  ['$undef', UNKNOWN],
  ['unconn', UNKNOWN],
]);

/** The signals of one model. */
export class SignalTable extends NamedNets {
  constructor(builder: ModuleBuilder, isDriven: (name: string) => boolean) {
    super(builder, implicitConstants, isDriven);
  }

  read(name: Name): Bit {
    return this.readWord(firstToken(name));
  }

  drive(name: Name, inferred?: string): Bit {
    return this.driveWord(firstToken(name), inferred);
  }
}
