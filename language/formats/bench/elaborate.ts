import { substitute, variable } from '../../../engine/boolean/formula';
import { type Bit, ONE, ZERO } from '../../../engine/netlist/netlist';
import { readOnlySite } from '../../blif/sites';
import type { Definition, ElaboratedModule } from '../../design';
import { finding } from '../../findings/catalogue';
import type { LogicSite } from '../../logic-site';
import { ModuleBuilder } from '../../module-builder';
import { NamedNets } from '../../named-nets';
import type { FlipFlopLine, GateLine, Line, PortLine } from './parser';

const implicitConstants: ReadonlyMap<string, Bit> = new Map([
  ['gnd', ZERO],
  ['GND', ZERO],
  ['vdd', ONE],
  ['VDD', ONE],
]);

export function elaborateBench(definition: Definition, lines: readonly Line[]): ElaboratedModule {
  return new Elaboration(definition, lines).run();
}

export const drives = (line: Line): line is PortLine | GateLine | FlipFlopLine =>
  line.kind !== 'broken' && line.kind !== 'output';

class Elaboration {
  private readonly builder: ModuleBuilder;
  private readonly nets: NamedNets;
  private readonly listed = { input: new Set<string>(), output: new Set<string>() };

  constructor(
    definition: Definition,
    private readonly lines: readonly Line[],
  ) {
    this.builder = new ModuleBuilder(definition);
    this.nets = new NamedNets(this.builder, implicitConstants, (name) =>
      lines.some((line) => drives(line) && line.signal.image === name),
    );
  }

  run(): ElaboratedModule {
    const { builder, lines } = this;
    for (const line of lines) {
      if (line.kind === 'gate') this.addGate(line);
      else if (line.kind === 'flipFlop') this.addFlipFlop(line);
      else if (line.kind !== 'broken') this.addPort(line);
    }
    const broken = lines.filter((line) => line.kind === 'broken');
    this.nets.addBrokenLines(broken);
    builder.partial ||= broken.length > 0;
    return builder.finish();
  }

  private addPort({ kind: direction, signal }: PortLine): void {
    const name = signal.image;
    const bit = direction === 'input' ? this.nets.driveWord(signal) : this.nets.readWord(signal);
    if (!this.listed[direction].has(name)) {
      this.listed[direction].add(name);
      this.builder.ports.push({ name, direction, bits: [bit] });
    } else if (direction === 'input') {
      this.builder.report(finding('invalid', signal, `'${name}' is already an input`));
    }
  }

  private addGate(line: GateLine): void {
    const { span, signal, formula } = line;
    const inputs = line.inputs.map((word) => this.nets.readWord(word));
    const output = [this.nets.driveWord(signal)];
    this.builder.addStatement({
      kind: 'gate',
      span,
      targets: [signal.image],
      results: [output],
      repeats: 1,
      sites: () => [siteOf(line)],
    });
    this.builder.addNode({
      kind: 'formula',
      inputs: [inputs],
      outputs: [output],
      formulas: [formula],
    });
  }

  private addFlipFlop({ span, signal, inputs, initial }: FlipFlopLine): void {
    const data = [this.nets.readWord(inputs[0])];
    const output = [this.nets.driveWord(signal, 'flip-flop')];
    this.builder.addStatement({
      kind: 'register',
      span,
      targets: [signal.image],
      results: [output],
      repeats: 1,
      sites: () => [],
    });
    this.builder.addNode({
      kind: 'flipFlop',
      inputs: [data, [], [ONE], [ZERO], [ZERO]],
      outputs: [output],
      invertedClock: false,
      initial: [initial],
      keep: true,
    });
  }
}

/** A signal at two inputs is one atom. */
function siteOf({ span, inputs, formula }: GateLine): LogicSite {
  const names = [...new Set(inputs.map(({ image }) => image))];
  const atoms = new Map(names.map((name, index) => [name, variable(index)]));
  return readOnlySite(
    span,
    substitute(formula, (input) => atoms.get(inputs[input].image)!),
    names,
  );
}
