import { readdirSync, readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { UserError } from '../../../analysis/errors';
import { fitFabric, openFabric, readFabric } from '../../../analysis/fabrics/open-fabric';
import schema from '../../../fabric.schema.json';
import { SourceFile } from '../../../language/source';

const read = (text: string) => readFabric(new SourceFile('/made.fabric.json', text));
const textOf = (fields: object) => JSON.stringify({ version: 1, kind: 'island', ...fields });
const pad = (name: string, wires: unknown) => ({ name, type: 'pad', x: 0, y: 0, wires });
const graph = (fields: object) => ({
  kind: 'graph',
  wires: ['a'],
  sites: [pad('p', 'a')],
  ...fields,
});
const logic = {
  name: 'l',
  type: 'logic',
  x: 1,
  y: 0,
  inputs: ['a', 'a', 'a', 'a'],
  outputs: ['a'],
};

/** The text at the fault, and its message. */
function faultOf(work: () => unknown) {
  try {
    work();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    if (error.findings.length === 0) return error.message;
    const [{ span, message }] = error.findings;
    return `${span.file.text.slice(span.start, span.end)} → ${message}`;
  }
  return undefined;
}

describe('files of version 1 keep their meaning, with every default', () => {
  const common = {
    name: 'made',
    block: { lutSize: 4, luts: 1, inputs: 4 },
    delays: { lut: 0.25, clockToOutput: 0.12, setup: 0.06, switch: 0.06, wire: 0.02 },
  };
  const connections = { inputs: 1, outputs: 1 };
  const island = {
    ...common,
    kind: 'island',
    connections,
    pads: 2,
    population: 1,
    blocked: [],
    wireLength: 1,
    switchBox: 'disjoint',
  };

  test.each([
    [{}, island],
    [{ kind: 'depopulated' }, { ...island, population: 0.25 }],
    [{ block: { luts: 4 } }, { ...island, block: { lutSize: 4, luts: 4, inputs: 10 } }],
    [{ kind: 'hierarchy' }, { ...common, kind: 'hierarchy', connections, pads: 1, growth: 0.5 }],
    [
      graph({
        wires: ['a', { name: 'b', delay: 2 }],
        switches: [['b', 'a']],
        sites: [pad('p', 'a'), { name: 'd', type: 'dac', x: 2, y: 1, outputs: [['a', 'b'], 'b'] }],
      }),
      {
        ...common,
        kind: 'graph',
        channelWidth: 1,
        boxTypes: ['dac'],
        wires: [
          { name: 'a', length: 1 },
          { name: 'b', length: 1, delay: 2 },
        ],
        switches: [[1, 0]],
        sites: [
          { name: 'p', type: 1, x: 0, y: 0, inputs: [[0]], outputs: [] },
          { name: 'd', type: 2, x: 2, y: 1, inputs: [], outputs: [[0, 1], [1]] },
        ],
      },
    ],
  ])('%j', (fields, description) => {
    expect(read(textOf(fields)).description).toEqual(description);
  });
});

test.each([
  [{ version: undefined }, "{ → 'version' is missing"],
  [{ version: 2, kind: 'ring' }, "2 → 'version' is that of a later format"],
  [{ version: '1' }, `"1" → 'version' is the number 1`],
  [{ kind: 'ring' }, `"ring" → 'kind' is "island" or`],
  [{ leaves: 4 }, `"leaves" → The key 'leaves' means nothing in a fabric of the kind "island"`],
  [{ block: { lut: 4 } }, `"lut" → The key 'lut' means nothing in 'block'; the nearest are 'luts'`],
  [{ block: { luts: 2, inputs: 9 } }, "9 → 'block.inputs' is a whole number from 4 to 8"],
  [{ delays: { wire: -1 } }, "-1 → 'delays.wire' is a number from 0"],
  [{ size: 3 }, "3 → 'size' is an object with the keys 'columns', 'rows'"],
  [{ size: { columns: 3 } }, "{ → 'size.rows' is missing"],
  [{ blocked: [] }, `"blocked" → 'blocked' names tiles, so it needs a 'size'`],
  [
    { size: { columns: 3, rows: 3 }, blocked: [{ x: 5, y: 1 }] },
    "5 → 'blocked[0].x' is a whole number from 0 to 4",
  ],
  [{ connections: { inputs: 0.2 } }, '0.2 → The fabric is not connected'],
  [{ kind: 'hierarchy', leaves: 12 }, "12 → 'leaves' is a power of two, such as 8 or 16"],
  [
    graph({ wires: ['a', { name: 'a' }] }),
    `"a" → 'wires[1].name' repeats the name of the wire 'a'`,
  ],
  [
    graph({ sites: [pad('p', ['b'])] }),
    `"b" → 'sites[0].wires[0]' names 'b', which is not in 'wires'`,
  ],
  [
    graph({ sites: [pad('p q', 'a')] }),
    `"p q" → 'sites[0].name' is a name in quotes, without spaces`,
  ],
  [
    graph({ sites: [pad('p', [])] }),
    "[] → The fabric is not connected: 'sites[0].wires' reaches no wire",
  ],
  [
    graph({ sites: [{ ...logic, inputs: ['a'] }] }),
    "'sites[0].inputs' has 1 pin, where 'block.inputs' is 4",
  ],
  [
    graph({ sites: [{ ...pad('p', 'a'), type: 'Pad' }] }),
    `"wires" → 'sites[0].wires' does not go with the type "Pad"`,
  ],
  [graph({ switches: [['a', 'a']] }), "'switches[0]' is a list of two different wires"],
  [
    graph({ wires: ['a', 'b'] }),
    `"b" → The fabric is not connected: nothing joins the wire 'b' to the rest`,
  ],
  [
    graph({ wires: ['a', 'b'], sites: [pad('far', 'b'), pad('p', 'a'), logic] }),
    `"wires":"b"} → The fabric is not connected: nothing joins the site 'far' and the wire 'b' to the rest`,
  ],
])('%j is refused at its field', (fields, fault) => {
  expect(faultOf(() => read(textOf(fields)))).toContain(fault);
});

test.each(['[]', '// nothing', '{"version": 1,, }', '['.repeat(1e5)])(
  'a text that is no fabric: %#',
  (text) => {
    expect(faultOf(() => read(text))).toMatch(/→ (A fabric is an object|This .*JSON)/);
  },
);

test('a design that does not fit is told what is short', () => {
  const small = read(textOf({ size: { columns: 2, rows: 2 } }));
  expect(faultOf(() => fitFabric(small, { logic: 5, pads: 1 }))).toBe(
    `"size" → 'size' is too small for the design: it needs 5 logic blocks where the fabric has 4`,
  );
  expect(
    faultOf(() => fitFabric(small, { logic: 1, pads: 1, boxes: [{ type: 'ram', count: 2 }] })),
  ).toMatch(/needs 2 'ram' sites where the fabric has 0; only .* "graph"/);
  const sparse = read(textOf({ population: 0.01 }));
  expect(faultOf(() => fitFabric(sparse, { logic: 3000, pads: 1 }))).toMatch(
    /3,000 logic blocks where the fabric has 2,704: the limit 'fabricSide'/,
  );
});

test('a name that is not built in is told those that are', () => {
  expect(faultOf(() => openFabric('islands'))).toContain("'island', 'depopulated', 'hierarchy'");
});

test('the schema and the reader agree on the samples, and on each value changed or left out', () => {
  const isValid = new Ajv({ strict: false }).compile(schema);
  const files = ['examples', 'bench/fuzz/samples'].flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith('.fabric.json'))
      .map((name) => `${folder}/${name}`),
  );
  /** What one field allows depends on another, which a schema cannot say. */
  const related =
    /not connected|not in 'wires'|repeats|where 'block|'block.inputs'|'blocked\[|puts' is missing/;
  expect(files.length).toBeGreaterThan(3);
  for (const file of files) {
    const sample = JSON.parse(readFileSync(file, 'utf8'));
    expect([isValid(sample), faultOf(() => openFabric(file))], file).toEqual([true, undefined]);
    for (const changed of changesOf(sample)) {
      const text = JSON.stringify(changed);
      const fault = faultOf(() => read(text));
      if (!related.test(fault ?? ''))
        expect(isValid(JSON.parse(text)), `${text}\n${fault}`).toBe(fault === undefined);
    }
  }
});

function* changesOf(value) {
  if (typeof value === 'number') yield* [-2, 0, 0.5, 1, 9, 17, 33, 65, 513, 1001, '1'];
  else if (typeof value === 'string') yield* ['', 'other', 'é\u001b', 1];
  else {
    const isList = Array.isArray(value);
    yield isList ? [] : { ...value, other: 1 };
    for (const key of Object.keys(value).slice(0, isList ? 3 : undefined)) {
      if (!isList) yield { ...value, [key]: undefined };
      for (const changed of changesOf(value[key]))
        yield Object.assign(structuredClone(value), { [key]: changed });
    }
  }
}
