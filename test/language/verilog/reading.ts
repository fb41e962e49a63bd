import { expect } from 'vitest';
import { andCount } from '../../../engine/netlist/aig';
import { lower } from '../../../engine/netlist/lower';
import { Elaborator } from '../../../language/elaborator';
import { checkModule } from '../../../language/findings/catalogue';
import { loopFindings } from '../../../language/findings/combinational-loop';
import { lineOf, SourceFile, textOf } from '../../../language/source';
import { verilog } from '../../../language/verilog/language';
import { allInputs, Simulation } from '../../engine/netlist/simulation';

export const lines = (...texts) => `${texts.join('\n')}\n`;

/** Parses a file. `files` are those that it may include or read data from. */
export function parse(text, { path = 'design.sv', files = {}, macros, after } = {}) {
  const findInclude = (name) => (name in files ? new SourceFile(name, files[name]) : undefined);
  return {
    ...verilog.parse(new SourceFile(path, text), { findInclude, macros, after }),
    findInclude,
  };
}

export const plain = ({ code, span, message }) => ({
  code,
  line: lineOf(span),
  text: textOf(span),
  message,
});

/** Elaborates a file's module `top`. */
export function elaborate(text, options = {}) {
  const file = parse(text, options);
  const findDefinition = (name) => file.definitions.find((each) => each.name === name);
  const elaborator = new Elaborator({
    findDefinition,
    findCell: () => undefined,
    findFile: file.findInclude,
  });
  const top = findDefinition('top');
  const values = options.parameters && new Map(Object.entries(options.parameters));
  const module = elaborator.elaborate(top, values && top.overridesFrom(values));
  const hierarchy = new Set([module]);
  for (const { children } of hierarchy) for (const child of children.values()) hierarchy.add(child);
  const all = [
    ...file.findings,
    ...[...hierarchy].flatMap((each) => [...each.findings, ...checkModule(each)]),
  ];
  return { file, module, all, ...bySeverity(all) };
}

/** Also lowers it. */
export function read(text, options = {}) {
  const { file, module, all } = elaborate(text, options);
  const lowering = lower(module.netlist);
  return {
    file,
    module,
    lowering,
    registers: lowering.circuit.boundary.registers,
    nodes: andCount(lowering.circuit.aig),
    ...bySeverity([...all, ...loopFindings(module, lowering)]),
  };
}

const bySeverity = (all) => ({
  findings: all.filter(({ severity }) => severity !== 'hint').map(plain),
  hints: all.filter(({ severity }) => severity === 'hint').map(plain),
  errors: all.filter(({ severity }) => severity === 'error').map(plain),
});

/** The module of most tests. Its items start on line 2; `outside` may be empty, or one line. */
export const combinational = (items, outside = '') =>
  `${outside} module top(input [3:0] a, b, input [1:0] s, input c, output logic [7:0] y);\n${items}\nendmodule\n`;

export const clocked = (items, outside = '') =>
  `${outside} module top(input clock, reset, set, enable, input [3:0] d, input [1:0] s, output logic [3:0] q);\n${items}\nendmodule\n`;

/** Checks `y` on all inputs. Where `expected` gives undefined, any value will do. */
export function expectFunction(text, expected, options = {}) {
  const { module, errors, registers } = read(text, options);
  expect(errors).toEqual([]);
  expect(registers).toEqual([]);
  const simulation = new Simulation(module.netlist);
  for (const inputs of allInputs(module.netlist)) {
    const wanted = expected(inputs);
    const y = simulation.set(inputs).get('y');
    if (wanted !== undefined && y !== (wanted & 0xff))
      expect({ ...inputs, y }).toEqual({ ...inputs, y: wanted & 0xff });
  }
}

export function simulate(text, options = {}) {
  const { module, errors } = read(text, options);
  expect(errors).toEqual([]);
  return new Simulation(module.netlist);
}

/** The value of some bits as a two's complement number. */
export const signed = (value, width = 4) => (value << (32 - width)) >> (32 - width);
export const bit = (value, position) => (value >> position) & 1;
export const ones = (value) => value.toString(2).replaceAll('0', '').length;
export const reversed = (value, width = 4) =>
  parseInt([...value.toString(2).padStart(width, '0')].reverse().join(''), 2);
