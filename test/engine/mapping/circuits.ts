import { expect } from 'vitest';
import type { Library } from '../../../engine/library/library';
import type { MappedCircuit } from '../../../engine/mapping/mapped-circuit';
import { type Aig, inputLiteral } from '../../../engine/netlist/aig';
import { AigBuilder } from '../../../engine/netlist/aig-builder';
import type { Boundary, Circuit } from '../../../engine/netlist/circuit';
import { Random } from '../../../engine/random';
import { exhaustivePatterns, exhaustiveWordCount } from '../../../engine/verify/simulate';
import { readGenlib } from '../../../language/formats/genlib';
import { SourceFile } from '../../../language/source';

export function buildAig(
  inputCount: number,
  build: (builder: AigBuilder, inputs: number[]) => number[],
): Aig {
  const builder = new AigBuilder(inputCount);
  const inputs = Array.from({ length: inputCount }, (_, input) => inputLiteral(input));
  return builder.finish(build(builder, inputs)).aig;
}

export function circuitOf(aig: Aig, boundary: Partial<Boundary> = {}): Circuit {
  return { aig, boundary: { ports: [], registers: [], boxes: [], ...boundary } };
}

/** With redundant logic, and outputs that are constants, inputs and repeats. */
export function randomAig(seed: number, inputCount = 2 + (seed % 7), steps = 70): Aig {
  const random = new Random(seed);
  return buildAig(inputCount, (builder, literals) => {
    const pick = (reach: number) =>
      literals[literals.length - 1 - random.below(Math.min(reach, literals.length))] ^
      random.below(2);
    for (let step = 0; step < steps; step++) {
      const [a, b, c] = [pick(4), pick(12), pick(Infinity)];
      const kind = random.below(6);
      if (kind === 0) literals.push(builder.xor(a, c));
      else if (kind === 1) literals.push(builder.mux(c, a, b));
      else literals.push(builder.and(kind === 2 ? a : b, c));
    }
    const outputs = Array.from({ length: 8 }, () => pick(Infinity));
    return [
      ...outputs,
      pick(1),
      outputs[0],
      outputs[1] ^ 1,
      seed % 2,
      inputLiteral(0) ^ (seed % 2),
    ];
  });
}

/** Nodes that alternate between AND, OR and XOR, each reading the one before. */
export function deepChain(length: number): Aig {
  return buildAig(length + 1, (builder, [first, ...rest]) => [
    rest.reduce(
      (last, input, index) => builder[(['and', 'or', 'xor'] as const)[index % 3]](last, input),
      first,
    ),
  ]);
}

export function everyPattern(inputCount: number): Int32Array[] {
  return Array.from({ length: exhaustiveWordCount(inputCount) }, (_, word) =>
    exhaustivePatterns(inputCount, word),
  );
}

export function parseLibrary(text: string): Library {
  const { library, findings } = readGenlib(new SourceFile('test.genlib', text));
  expect(findings).toEqual([]);
  return library;
}

/** From entries such as `nand 2 !(a*b)`. */
export function libraryOf(...gates: string[]): Library {
  const lines = gates.map((gate) => gate.split(' '));
  return parseLibrary(
    lines
      .map(
        ([name, area, formula]) => `GATE ${name} ${area} Y=${formula}; PIN * UNKNOWN 1 9 1 0 1 0`,
      )
      .join('\n'),
  );
}

/** One cell gives both constants, and is smaller than the one that gives only 0. */
export const withDoubleTie = parseLibrary(`
  GATE mux 3 Y=a*s+b*!s; PIN * UNKNOWN 1 9 1 0 1 0
  GATE spare 30 LO=CONST0;
  GATE tie 1 HI=CONST1;
  GATE tie 1 LO=CONST0;`);

export const cellNames = ({ types }: MappedCircuit, library: Library) =>
  Array.from(types, (type) => library.cells[type].name).sort();

export const areaOf = ({ types }: MappedCircuit, library: Library) =>
  types.reduce((area, type) => area + library.cells[type].area, 0);

/** The net on each pin of a cell, by the pin's name. */
export function pinsOf(mapped: MappedCircuit, library: Library, cell: number) {
  const { inputs, outputs } = library.cells[mapped.types[cell]];
  return Object.fromEntries(
    [...inputs, ...outputs].map(({ name }, pin) => [
      name,
      mapped.pins[mapped.pinStart[cell] + pin],
    ]),
  );
}

/** Each net has one driver, which comes before its readers, and no cell is unread. */
export function expectWellFormed(mapped: MappedCircuit, library: Library) {
  const driven = new Set([0, 1, ...mapped.sourceNets]);
  const read = new Set(mapped.sinkNets);
  const outputsByCell = Array.from(mapped.types, (type, cell) => {
    const pins = [...mapped.pins.slice(mapped.pinStart[cell], mapped.pinStart[cell + 1])];
    const outputs = pins.splice(library.cells[type].inputs.length);
    expect(pins.every((net) => driven.has(net) && read.add(net))).toBe(true);
    expect(outputs.every((net) => !driven.has(net) && driven.add(net))).toBe(true);
    return outputs;
  });
  expect(outputsByCell.every((outputs) => outputs.some((net) => read.has(net)))).toBe(true);
  expect(driven.size).toBe(mapped.netCount);
}
