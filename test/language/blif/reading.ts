import { cellModule } from '../../../engine/library/cell-module';
import { NONE } from '../../../engine/netlist/circuit';
import { lower } from '../../../engine/netlist/lower';
import { nameOfBit } from '../../../engine/netlist/netlist';
import { exhaustivePatterns, simulateOutputs } from '../../../engine/verify/simulate';
import { Elaborator } from '../../../language/elaborator';
import { checkModule } from '../../../language/findings/catalogue';
import { readGenlib } from '../../../language/formats/genlib';
import { languageOf } from '../../../language/languages';
import { lineOf, SourceFile, textOf } from '../../../language/source';

export const libraryOf = (genlib: string) =>
  readGenlib(new SourceFile('cells.genlib', genlib)).library;

export const GATES = `
GATE zero 0 O=CONST0;
GATE one 0 O=CONST1;
GATE inv 1 O=!a; PIN * INV 1 999 1 0 1 0
GATE nand 2 O=!(a*b); PIN * INV 1 999 1 0 1 0
`;

export const latchCell = (name: string, formula: string, trigger: string) => `
LATCH ${name} 8 Q=${formula}; PIN D UNKNOWN 1 999 1 0 1 0
SEQ Q ANY ${trigger} CONTROL CLOCK 1 999 1 0 1 0
`;

/** Reads a file as its first module. `others` are read with it; `onDisk` only if it asks. */
export function read(text: string, options = {}) {
  const { path = 'design.blif', library, others = {}, onDisk = {} } = options;
  const files = Object.entries({ [path]: text, ...others }).map(([name, contents]) =>
    languageOf(name).parse(new SourceFile(name, contents), {}),
  );
  const definitions = files.flatMap((file) => file.definitions);
  const elaborator = new Elaborator({
    findDefinition: (name) => definitions.find((definition) => definition.name === name),
    findCell(name) {
      const cell = library?.cells.find((each) => each.name === name);
      return cell && cellModule(cell);
    },
    findFile: (name) => (name in onDisk ? new SourceFile(name, onDisk[name]) : undefined),
  });
  const module = definitions.length > 0 ? elaborator.elaborate(definitions[0]) : undefined;
  const findings = [...files[0].findings, ...(module?.findings ?? [])];
  if (module !== undefined) findings.push(...checkModule(module));
  return {
    definitions,
    module,
    findings: findings.map(({ code, span, message }) => ({
      code,
      line: lineOf(span),
      text: textOf(span),
      message,
    })),
  };
}

/** For each output, its values from minterm 0 up. The first input changes fastest. */
export function truthTables(netlist) {
  const { aig, boundary } = lower(netlist).circuit;
  const minterms = Array.from({ length: 2 ** aig.inputCount }, (_, minterm) =>
    simulateOutputs(aig, exhaustivePatterns(aig.inputCount, minterm >> 5)).map(
      (word) => (word >>> minterm) & 1,
    ),
  );
  return Object.fromEntries(
    netlist.ports.flatMap((port, index) =>
      boundary.ports[index].sinks.map((sink, bit) => [
        nameOfBit(port, bit),
        minterms.map((values) => (sink === NONE ? 'z' : values[sink])).join(''),
      ]),
    ),
  );
}
