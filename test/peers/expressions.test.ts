import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Random } from '../../engine/random';
import { cokernelInPlace, run, scratch } from './programs';
import { ExpressionGenerator, widthOf } from './random-expressions';

const MODULES = 25;
const CASES_PER_MODULE = 200;
const VECTORS = 24;

function moduleOf(random: Random) {
  const generator = new ExpressionGenerator(random);
  const { inputs } = generator;
  const cases = Array.from({ length: CASES_PER_MODULE }, () => ({
    width: generator.pick([1, 3, 8, 13, 40]),
    text: generator.expression(1 + random.below(3)),
  }));
  const ports = [
    ...inputs.map(
      ({ name, signed, left, right }) =>
        `input ${signed ? 'signed ' : ''}[${left}:${right}] ${name}`,
    ),
    ...cases.map(({ width }, index) => `output [${width - 1}:0] o${index}`),
  ];
  const body = cases.map(({ text }, index) => `assign o${index} = ${text};`);
  return {
    inputs,
    cases,
    text: `module top(${ports.join(',\n')});\n${body.join('\n')}\nendmodule\n`,
  };
}

function benchOf({ inputs, cases }, random: Random) {
  const bits = (width: number) => {
    const lean = random.below(4);
    return Array.from({ length: width }, (_, bit) =>
      lean < 2 && bit < width - 2 ? lean : random.below(2),
    ).join('');
  };
  // By way of x, each gate changes twice at most. Otherwise a divider's glitches take most of the time.
  const forget = `${inputs.map((input) => `${input.name} = ${widthOf(input)}'bx;`).join(' ')} #1`;
  const steps = Array.from(
    { length: VECTORS },
    () =>
      `${forget} ${inputs.map((input) => `${input.name} = ${widthOf(input)}'b${bits(widthOf(input))};`).join(' ')} #1 show;`,
  );
  return `module bench;
    ${inputs.map((input) => `reg [${widthOf(input) - 1}:0] ${input.name};`).join(' ')}
    top tested(${inputs.map(({ name }) => `.${name}(${name})`)});
    task show; begin ${cases.map((_, index) => `$display("%b", tested.o${index});`).join('\n')} end endtask
    initial begin ${steps.join('\n')} end
  endmodule`;
}

/** An `x` of the source may become either value. */
const agrees = (expected: string, found: string) =>
  [...expected].every((bit, position) => !'01'.includes(bit) || bit === found[position]);

test.concurrent.for(Array.from({ length: MODULES }, (_, seed) => seed + 1))(
  'random expressions of seed %i agree with Icarus',
  async (seed, context) => {
    const path = scratch(context);
    const random = new Random(seed);
    const module = moduleOf(random);
    writeFileSync(path('source.v'), module.text);
    writeFileSync(path('bench.v'), benchOf(module, random));
    await cokernelInPlace('convert', path('source.v'), '-o', path('netlist.v'));
    const simulate = async (file: string) => {
      await run([
        'iverilog',
        '-gstrict-expr-width',
        '-o',
        path(`${file}.vvp`),
        path('bench.v'),
        path(file),
      ]);
      return (await run(['vvp', '-n', path(`${file}.vvp`)])).trim().split('\n');
    };
    const [expected, found] = [await simulate('source.v'), await simulate('netlist.v')];
    expect(found).toHaveLength(VECTORS * CASES_PER_MODULE);
    expect(expected.filter((line) => /^[01]+$/.test(line)).length).toBeGreaterThan(
      0.7 * found.length,
    );
    const wrong = expected.flatMap((line, index) =>
      agrees(line, found[index])
        ? []
        : `${module.cases[index % CASES_PER_MODULE].text}: ${found[index]}, not ${line}`,
    );
    expect(wrong).toEqual([]);
  },
);
