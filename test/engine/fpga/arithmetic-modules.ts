import { inferCarries } from '../../../engine/fpga/arithmetic/carries';
import { inferMultipliers } from '../../../engine/fpga/arithmetic/multipliers';
import { KnownNets } from '../../../engine/fpga/known-nets';
import { FlatEditor } from '../../../engine/netlist/flat-editor';
import { flatten } from '../../../engine/netlist/flatten';
import { lowerFlat } from '../../../engine/netlist/lower';
import { ONE, ZERO } from '../../../engine/netlist/netlist';
import { Random } from '../../../engine/random';
import { Sketch } from '../netlist/sketch';

export const resized = (word, width, signed = false) =>
  Array.from({ length: width }, (_, bit) => word[bit] ?? (signed ? word.at(-1) : ZERO));

export const constant = (value, width) =>
  Array.from({ length: width }, (_, bit) => ((BigInt(value) >> BigInt(bit)) & 1n ? ONE : ZERO));

/** On a device with multipliers. */
export const targetOf = (family) => ({
  family,
  device: {
    name: 'device',
    capacity: { luts: 5000, flipFlops: 5000, carries: 5000, blockRams: 8, multipliers: 8 },
  },
});

export function withArithmetic(module, target) {
  const flat = flatten(module);
  const known = new KnownNets(lowerFlat(flat, { memories: 'blocks' }));
  const editor = new FlatEditor(flat);
  for (const infer of [inferMultipliers, inferCarries]) infer(editor, known, target);
  return editor.finish();
}

/** Operations on extended, shifted, constant and repeated words, and on each other's results. */
export function randomArithmetic(seed, widest = 40) {
  const random = new Random(seed);
  const pick = (list) => list[random.below(list.length)];
  const sketch = new Sketch();
  const widths = [1, 1 + random.below(8), 1 + random.below(widest), 1 + random.below(widest)];
  const words = widths.map((width, index) => sketch.input(`in${index}`, width));
  const width = 2 + random.below(widest + 8);
  const operand = () => {
    const word = random.below(3) === 0 ? words.at(-1) : pick(words);
    const whole = () => word;
    const shaped = pick([
      whole,
      whole,
      whole,
      whole,
      () => sketch.add('buffer', [word]),
      () => sketch.add('not', [word]),
      () => word.slice(0, 1 + random.below(word.length)),
      () => [...constant(random.below(4), 1 + random.below(4)), ...word],
      () => word.map((bit) => pick([bit, bit, ZERO, ONE, word[0]])),
      () => constant(random.word() >> random.below(32), width),
    ])();
    return resized(shaped, width, random.below(3) === 0);
  };
  for (let step = 0; step < 6; step++) {
    const kind = pick(['add', 'add', 'add', 'subtract', 'subtract', 'less', 'less', 'multiply']);
    const output = sketch.nets(kind === 'less' ? 1 : width);
    words.push(sketch.add(kind, [operand(), operand()], output, { signed: pick([true, false]) }));
    if (step === 5 || random.below(2) === 0)
      sketch.output(`out${step}`, output.slice(0, pick([width, 1 + random.below(width)])));
  }
  return sketch;
}
