import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fixesIn } from '../../analysis/local/fixes';
import { Random } from '../../engine/random';
import { refactorings } from '../../language/refactorings/refactorings';
import { openMarked } from '../analysis/local/marked-text';
import { run, scratch, yosysPrograms } from './programs';
import { LOGIC_INPUTS, LogicGenerator } from './random-logic';

const BATCHES = 20;
const STATEMENTS_PER_BATCH = 100;

const named = (statement: string, name: string) => statement.replace(/@(?!\*)/g, name);

/** A statement's fixes, and those of each selection from an operand's start to an operand's end. */
function refactoredForms(statement: string, random: Random) {
  const head = `module m #(parameter W = 1) (${LOGIC_INPUTS});\n`;
  const line = named(statement, '_');
  const { module, source } = openMarked('m.v', `${head}${line}\nendmodule\n`);
  expect(module.findings.filter(({ code }) => /syntax|unsupported/.test(code))).toEqual([]);
  const offsets = (pattern: RegExp) =>
    Array.from(line.matchAll(pattern), ({ index }) => head.length + index);
  const sites = module.statements.flatMap((each) => each.sites());
  const selections = offsets(/(?<=[&|^?:=] |\()/g)
    .flatMap((start) => offsets(/(?= [&|^~?:]|[);])/g).map((end) => ({ file: source, start, end })))
    .filter((span) => span.start < span.end && sites.some((site) => site.partAt(span)?.whole));
  const selection = selections[random.below(selections.length)];
  const fixes = [...fixesIn(module), ...(selection ? fixesIn(module, { selection }) : [])];
  return fixes.map(({ action, span, edits: [edit] }) => {
    const [start, end] = [edit.span.start - head.length, edit.span.end - head.length];
    return {
      id: action.id,
      isPart: !sites.some((site) => site.span.start === span.start && site.span.end === span.end),
      before: statement,
      after: (line.slice(0, start) + edit.text + line.slice(end)).replaceAll('_', '@'),
    };
  });
}

/** The pairs that differ on an input that Yosys finds; none if it proves them all equal. */
async function differing(pairs, width: number, file: string) {
  const names = new Map<string, string>();
  for (const text of pairs.flatMap(({ before, after }) => [before, after]))
    if (!names.has(text)) names.set(text, `n${names.size}`);
  const comparisons = pairs.map(
    ({ before, after }, index) =>
      `assign differs[${index}] = ${names.get(before)} != ${names.get(after)};`,
  );
  writeFileSync(
    file,
    `module top #(parameter W = ${width}) (${LOGIC_INPUTS}, output [${pairs.length - 1}:0] differs);
    ${[...[...names].map(([text, name]) => named(text, name)), ...comparisons].join('\n')}
    endmodule`,
  );
  const script = `read_verilog ${file}; proc; sat -prove differs 0 -show differs`;
  const log = await run([yosysPrograms.at(-1), '-p', script]);
  if (log.includes('no model found: SUCCESS!')) return [];
  const bits = /\\differs .* ([01]+)$/m.exec(log)[1];
  return pairs.filter((_, index) => bits.at(-1 - index) === '1');
}

test.concurrent.for(Array.from({ length: BATCHES }, (_, seed) => seed + 1))(
  'Yosys proves every refactoring of the random expressions of seed %i',
  async (seed, context) => {
    const random = new Random(seed);
    const generator = new LogicGenerator(random);
    const pairs = Array.from({ length: STATEMENTS_PER_BATCH }, () =>
      refactoredForms(generator.statement(), random),
    ).flat();
    const ids = new Set(pairs.map(({ id }) => id));
    expect(ids).toEqual(new Set(refactorings.map(({ id }) => id)));
    expect(pairs.length).toBeGreaterThan(STATEMENTS_PER_BATCH);
    expect(pairs.filter(({ isPart }) => isPart).length).toBeGreaterThan(10);
    const path = scratch(context);
    // The fixes were found with a width of 1, and must hold for any other.
    for (const width of [1, 3]) expect(await differing(pairs, width, path('top.v'))).toEqual([]);
  },
);

test('Yosys tells a rewrite that holds for one bit only', async (context) => {
  const pair = (before, after) => ({
    before: `wire [1:0] @ = ${before};`,
    after: `wire [1:0] @ = ${after};`,
  });
  const pairs = [pair('~(p & q)', '~p | ~q'), pair('w && a', 'w & a')];
  const file = scratch(context)('top.v');
  expect(await differing(pairs, 1, file)).toEqual([]);
  expect(await differing(pairs, 3, file)).toEqual([pairs[1]]);
});
