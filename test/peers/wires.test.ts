import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { KernelSearch } from '../../analysis/fixes/kernel-search';
import { inPlace } from '../../analysis/threads/executor';
import { Random } from '../../engine/random';
import { inOrder } from '../../language/line-edits';
import { restructurerOf } from '../../language/restructurers';
import { applyEdits } from '../../language/source';
import { openMarked } from '../analysis/local/marked-text';
import { run, scratch } from './programs';

const types = ['', '[3:0]', 'signed [3:0]', '[W-1:0]', 'signed [W-1:0]', '[5:0]', '[1:0]'];
/** Three inputs for each of the first types. */
const families = ['a b c', 'u v t', 's k l', 'f g h', 'p q r'].map((names) => names.split(' '));
const mixed = "a b u v s k f p 2'd1 3'sd5 1 u[1] f[0] P".split(' ');
const forms = (text: string) => text.split(/, */);
const junctions = [
  '#&#, #|#, ~#, #^#',
  '#&&#, #||#, !#',
  '#&#, #|#, #&&#, #||#, ~#, !#, #?#:#',
].map(forms);
const anyForm = forms(
  '#&#, #|#, #^#, #~^#, ~#, #&&#, #||#, !#, #+#, #-#, -#, |#, #==#, #<#, #>>#, #>>>#, #<<#, #?#:#, $signed(#)',
);

/** Its first statement drives a wire, or else shares a part with the second. */
function randomModule(random: Random, hasWire: boolean): string {
  const pick = <Item>(items: readonly Item[]) => items[random.below(items.length)];
  const grow = (depth: number, leaves: string[], among: string[]): string =>
    depth === 0 || random.below(6) === 0
      ? pick(leaves)
      : `(${pick(among).replace(/#/g, () => ` ${grow(depth - 1, leaves, among)} `)})`;
  const family = random.below(families.length + 1);
  const leaves = families[family] ?? mixed;
  const type = () => (random.below(2) ? types[family] : pick(types));
  const among = hasWire ? anyForm : pick(junctions);
  const shared = grow(2, leaves, among);
  const operands = [...new Array(2).fill(hasWire ? 'n' : shared), ...pick([leaves, mixed])];
  const inputs = families.map((names, index) => `input ${types[index]} ${names}`);
  return `module NAME #(parameter W = 4, P = 1'b1) (${inputs}, output ${type()} y, output ${type()} z);
    ${hasWire ? `wire ${type()} n = ${shared};` : ''}
    assign y = ${grow(1, operands, among)};
    assign z = ${grow(2, operands, among)};
    endmodule\n`;
}

/** Without the proof of the whole module, which is for the present parameters only. */
function edited(name: string, text: string, hasWire: boolean): string | undefined {
  const { snapshot, module, source } = openMarked(name, text);
  const restructurer = restructurerOf(module)!;
  const request = { snapshot, module, restructurer, executor: inPlace };
  const [first] = module.statements;
  const found = hasWire
    ? restructurer.inline(first)
    : first.sites().flatMap((site) => new KernelSearch(request, first, site).extractions())[0];
  return found && applyEdits(source, inOrder(found.edits)).text;
}

/** Prints the number of each pair that differs, under three sets of parameters. */
function testbench(pairs: readonly string[][]): string {
  const settings = ["1, 1'b0", "4, 1'b1", '9, -3'];
  const inputs = families.flat();
  const each = (write: (pair: number, set: number) => string) =>
    pairs.flatMap((_, pair) => settings.map((__, set) => write(pair, set))).join('\n');
  return `${pairs.flatMap((texts, pair) => texts.map((text, side) => text.replace('NAME', `m${pair}_${side}`))).join('')}
    module bench; reg [8:0] ${inputs}; integer i;
    ${each((pair, set) => [0, 1].map((side) => `m${pair}_${side} #(${settings[set]}) u${pair}_${set}_${side} (${inputs},,);`).join(''))}
    initial begin for (i = 0; i < 100; i = i + 1) begin
      ${inputs.map((input) => `${input} = $random & (i % 2 ? -1 : $random & $random);`).join('')} #1;
      ${each((pair, set) => `if ({u${pair}_${set}_0.y, u${pair}_${set}_0.z} !== {u${pair}_${set}_1.y, u${pair}_${set}_1.z}) $display("%0d", ${pair});`)}
    end $display("done"); end endmodule`;
}

test.for([
  ['inlined', 'a.v', 300],
  ['inlined', 'a.sv', 300],
  ['extracted', 'a.v', 1000],
] as const)(
  'wires %s in %s hold for other parameters too',
  async ([kind, name, rounds], context) => {
    const random = new Random(rounds + name.length);
    const pairs = Array.from({ length: rounds }, () => randomModule(random, kind === 'inlined'))
      .map((text) => [text, edited(name, text, kind === 'inlined')])
      .filter((pair): pair is string[] => pair[1] !== undefined);
    expect(pairs.length).toBeGreaterThan(40);
    const path = scratch(context);
    writeFileSync(path(name), testbench(pairs));
    const edition = name.endsWith('.sv') ? '-g2012' : '-g2005';
    await run(['iverilog', edition, '-gstrict-expr-width', '-o', path('bench'), path(name)]);
    const printed = new Set((await run(['vvp', path('bench')])).trim().split('\n'));
    expect([...printed].map((line) => pairs[Number(line)] ?? line)).toEqual(['done']);
  },
);
