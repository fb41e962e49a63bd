import { expect, test } from 'vitest';
import { symbolOfCell } from '../../../analysis/views/schematic/cell-symbol';
import { mappedGraphOf } from '../../../analysis/views/schematic/mapped';
import { schematicDataOf } from '../../../analysis/views/schematic/schematic';
import { Statements } from '../../../analysis/views/schematic/statements';
import { and, not, or, variable } from '../../../engine/boolean/formula';
import { genericLibrary } from '../../../engine/library/generic';
import { lutCell } from '../../../engine/library/luts';
import type { Graph, PartType, SchematicData } from '../../../protocol/views/schematic';
import { Cone, WHOLE_GATES } from '../../../views/schematic/cone';
import { Netlist } from '../../../views/schematic/netlist';
import { Scene } from '../../../views/schematic/scene';
import { type Form, subjectOf } from '../../../views/schematic/subject';
import { lines, model } from '../designs';
import { figuresFor } from '../scratch';
import { accumulator } from '../timing/design';

const dataFor = async (text: string, file = 'top.v') =>
  schematicDataOf(await figuresFor({ [file]: text })) as SchematicData;

const netlistOf = (graph: Graph) => new Netlist(graph, String);

/** What feeds an output, as an expression. */
function expressionOf(graph: Graph, output: string) {
  const netlist = netlistOf(graph);
  const textOf = (input: number | string): string => {
    if (typeof input === 'string') return input;
    const part = netlist.drivers[input];
    const { name, shape, inputs } = netlist.typeOf(part);
    if (shape === 'input') return graph.parts.labels[part];
    const operands = graph.parts.inputs[part].map(
      (each, pin) => (inputs[pin].isInverted ? '~' : '') + textOf(each),
    );
    return `${graph.parts.labels[part] || name}(${operands.join(', ')})`;
  };
  return textOf(graph.parts.inputs[graph.parts.labels.lastIndexOf(output)][0]);
}

function coneAt(data: SchematicData, form: Form, line: number) {
  const cursor = { file: data.statements[0].file, line, column: 3 };
  return new Cone(netlistOf(data[form]), subjectOf(data, form, cursor).roots);
}

/** The value that a symbol shows. */
function valueOf({ shape, inputs, outputs, groups }: PartType, minterm: number) {
  const values = inputs.map(
    ({ isInverted }, pin) => ((minterm >> pin) & 1) !== Number(!!isInverted),
  );
  const parts = (groups ?? inputs.map((_, pin) => [pin])).map((pins) =>
    pins.map((pin) => values[pin]),
  );
  const at = (name: string) => values[inputs.findIndex((pin) => pin.name === name)];
  const value = {
    and: parts.every((part) => part.some(Boolean)),
    or: parts.some((part) => part.every(Boolean)),
    xor: values.filter(Boolean).length % 2 === 1,
    mux: at(values[inputs.findIndex(({ role }) => role === 'control')] ? '1' : '0'),
  }[shape as string];
  return value !== !!outputs[0].isInverted;
}

test('the symbol of each function of three inputs shows that function', () => {
  const minterms = [...Array(8).keys()];
  const productOf = (minterm: number) =>
    and(
      [0, 1, 2].map((input) => ((minterm >> input) & 1 ? variable(input) : not(variable(input)))),
    );
  let drawn = 0;
  for (let table = 0; table < 256; table++) {
    const ones = minterms.filter((minterm) => (table >> minterm) & 1);
    const symbol = symbolOfCell(lutCell(3, or(ones.map(productOf))));
    if (symbol.shape === 'box') continue;
    drawn++;
    expect(minterms.filter((minterm) => valueOf(symbol, minterm))).toEqual(ones);
  }
  // ANDs and ORs, AND-ORs and OR-ANDs, parities, multiplexers.
  expect(drawn).toBe(16 + 48 + 2 + 12);
});

test('cells get their usual symbols', () => {
  const symbol = (name: string) =>
    symbolOfCell(genericLibrary.cells.find((cell) => cell.name === name)!);
  const bubble = { outputs: [{ isInverted: true }] };
  expect(symbol('NAND3')).toMatchObject({ shape: 'and', ...bubble });
  expect(symbol('INV')).toMatchObject({ shape: 'buffer', ...bubble });
  expect(symbol('AOI21')).toMatchObject({ shape: 'or', groups: [[0, 1], [2]], ...bubble });
  expect(symbol('OAI22')).toMatchObject({
    shape: 'and',
    groups: [
      [0, 1],
      [2, 3],
    ],
    ...bubble,
  });
  expect(symbol('TBUF')).toMatchObject({ shape: 'buffer', inputs: [{}, { role: 'control' }] });
  expect(symbol('DFFN').inputs[1]).toMatchObject({ role: 'clock', isInverted: true });
});

test('as written, words are sliced, joined and shared between drivers', async () => {
  const { written } = await dataFor(
    lines(
      'module top(input [7:0] a, input [3:0] b, input e, output [7:0] y, output [3:0] t);',
      "  assign y = {a[5:4], {3{e}}, 2'b10, b[0]};",
      "  assign t = e ? b : 4'bz;",
      "  assign t = a[7] ? a[3:0] : 4'bz;",
      'endmodule',
    ),
  );
  expect(expressionOf(written, 'y')).toBe("join(a[5:4](a), e, 2'd2, b[0](b))");
  expect(expressionOf(written, 't')).toBe(
    "bus(BUF(MUX(e, b, 4'bz)), BUF(MUX(a[7](a), a[3:0](a), 4'bz)))",
  );
});

test('a cover is drawn as its ANDs and its OR', async () => {
  const text = model('top', 'a b c', 'y', '.names a b c y', '10- 0', '--1 0');
  expect(expressionOf((await dataFor(text, 'top.blif')).written, 'y')).toBe('NOR(AND(a, ~b), c)');
});

test('as mapped, the cells and the critical path are those of the report', async () => {
  const figures = await figuresFor({ 'mac.v': accumulator });
  const data = schematicDataOf(figures) as SchematicData;
  const netlist = netlistOf(data.mapped);
  const byType: Record<string, number> = {};
  for (const part of data.mapped.parts.types.keys()) {
    const { name } = netlist.typeOf(part);
    if (netlist.isGate(part)) byType[name] = (byType[name] ?? 0) + 1;
  }
  expect(byType).toEqual(figures.cells.byType);
  const { path, parts } = data.mapped;
  expect(path).toHaveLength(figures.synthesis.timing.path!.steps.length);
  expect(path.slice(1).map(([part, pin]) => netlist.drivers[parts.inputs[part][pin]])).toEqual(
    path.slice(0, -1).map(([part]) => part),
  );
  const written = netlistOf(data.written);
  expect(data.written.path.map(([part]) => written.typeOf(part).name)).toEqual([
    'times',
    'XOR',
    'flip-flop',
  ]);
  expect([...coneAt(data, 'written', 9).roots].map((part) => written.typeOf(part).name)).toEqual([
    'times',
  ]);

  const cut = mappedGraphOf(figures, new Statements(figures)).finish(30);
  expect(cut.parts.types.length + cut.leftOut).toBe(parts.types.length);
  expect(cut.path).toHaveLength(path.length);
});

test.each([
  ['p', 'q'],
  ['q', 'p'],
])(
  'the path as written may start at either of two equal registers: %s, %s',
  async (first, second) => {
    const { written } = await dataFor(
      lines(
        'module top(input clk, input [3:0] a, output [3:0] x, y);',
        '  reg [3:0] p, q;',
        '  always @(posedge clk) begin p <= a; q <= a; end',
        `  assign x = ${first}, y = ${second} * 4'd11;`,
        'endmodule',
      ),
    );
    expect(written.path.map(([part]) => netlistOf(written).typeOf(part).name)).toEqual([
      'A × B',
      'output',
    ]);
  },
);

test('a large cone is cut short with a count of the rest, and grows to the whole', async () => {
  const figures = await figuresFor({
    'top.v': lines(
      'module top(input [5:0] a, b, output [11:0] y);',
      '  assign y = a * b;',
      'endmodule',
    ),
  });
  const cone = coneAt(schematicDataOf(figures) as SchematicData, 'mapped', 2);
  expect([cone.gates, cone.hiddenGates]).toEqual([WHOLE_GATES, figures.cells.count - WHOLE_GATES]);
  const { net, direction } = new Scene(cone).items.findLast((item) => item.boundary)!.boundary!;
  cone.grow(net, direction);
  expect(cone.gates).toBeGreaterThan(WHOLE_GATES);
  for (let step = 0; step < 5; step++) cone.growFurther();
  expect([cone.gates, cone.hiddenGates]).toEqual([figures.cells.count, 0]);
});

test('a module without logic says what to do', async () => {
  expect(await dataFor('module top(input a);\nendmodule\n')).toMatch(/Write an assignment/);
});
