import { describe, expect, test } from 'vitest';
import { highlight } from './tokenizer';

describe.each(['verilog', 'systemverilog'])('%s', (language) => {
  test('marks a module and its declarations', async () => {
    expect(await highlight(language, 'module top (input wire a); // or not')).toEqual([
      'module → storage.type',
      'top → entity.name.type.module',
      'input → storage.modifier',
      'wire → storage.type',
      '// or not → comment.line.double-slash',
    ]);
  });

  test.each(["8'hF_f", "4 'b 1?z0", "'sd5", "'1", '1.5e3', '10ns'])(
    '%s is one number',
    async (n) => {
      expect(await highlight(language, `(${n})`)).toEqual([`${n} → constant.numeric`]);
    },
  );

  test('finds no keyword or number inside a name', async () => {
    expect(await highlight(language, 'my_wire reg$1 end2 n$end \\a//wire"')).toEqual([
      '\\a//wire" → meta.escaped-name',
    ]);
  });

  test('tells @(*) from an attribute', async () => {
    const tokens = await highlight(language, '(* keep *) always @(*) begin');
    expect(tokens).toContain('keep → entity.other.attribute-name');
    expect(tokens.at(-1)).toBe('begin → keyword.control');
  });

  test('ends a half-typed string with its line, and a block comment at its end', async () => {
    expect((await highlight(language, '"open\nwire')).at(-1)).toBe('wire → storage.type');
    expect(await highlight(language, '/*\nwire\n*/')).toContain('wire → comment.block');
  });

  test('marks directives, macros, ports and system functions', async () => {
    expect(await highlight(language, '`ifdef A\nu (.p($clog2(`N)));')).toEqual([
      '`ifdef → keyword.control.directive',
      'A → entity.name.function.preprocessor',
      'p → variable.parameter.port',
      '$clog2 → support.function',
      '`N → entity.name.function.preprocessor',
    ]);
  });

  test("leaves the whole file to another extension's grammar", async () => {
    const neighbour = {
      scopeName: `source.${language}`,
      patterns: [{ match: 'module|top', name: 'theirs' }],
    };
    expect(await highlight(language, 'module top;\nwire top; // 1', [neighbour])).toEqual([
      'module → theirs',
      'top → theirs',
      'top → theirs',
    ]);
  });
});

test("SystemVerilog's keywords are plain names in Verilog", async () => {
  expect(await highlight('verilog', 'logic priority')).toEqual([]);
  expect(await highlight('systemverilog', 'logic priority')).toEqual([
    'logic → storage.type',
    'priority → keyword.control',
  ]);
});
