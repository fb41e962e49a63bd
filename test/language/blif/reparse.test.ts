import { expect, test } from 'vitest';
import { Random } from '../../../engine/random';
import { blif, type ParsedBlif } from '../../../language/blif/language';
import { SourceFile } from '../../../language/source';

const model = (name: string, body: string) =>
  `.model ${name}\n.inputs a b\n.outputs y\n${body}\n.end\n`;
const start = [
  model('top', '.subckt one a=a b=b y=n\n.subckt two a=n b=b y=y'),
  model('one', '.names a b y\n11 1\n.exdc\n.names a y\n0 1'),
  '# The last',
  model('two', '.names a b y\n1- 1\n-1 1'),
].join('\n');

const insertions = [
  ...'.end .exdc .blackbox .names .mod .start_kiss # \\ x 1 ='.split(' '),
  ...['.model one', '.model more', '.search other.blif', '.subckt two a=a', '.inputs c', ' '],
];

const parse = (text: string, previous?: ParsedBlif) =>
  blif.parse(new SourceFile('a.blif', text), { previous }) as ParsedBlif;

function describe({ definitions, findings }: ParsedBlif): string {
  const models = definitions.map(({ name, span, nameSpan, role, uses, fingerprint, text }) => [
    [name, span, nameSpan, role, uses, fingerprint],
    [text.lines, text.dontCareLines, text.searches],
  ]);
  return JSON.stringify([models, findings], (_, value) =>
    value?.file instanceof SourceFile ? [value.start, value.end] : value,
  );
}

test('parsing after an earlier version gives what parsing alone does', () => {
  const random = new Random(1);
  let [text, last, saved] = [start, parse(start), 0];
  for (let step = 0; step < 600; step++) {
    if (random.below(3) === 0) text = start;
    const anywhere = random.below(text.length);
    const lineEnd = text.indexOf('\n', anywhere);
    const at = [anywhere, Math.max(0, lineEnd), lineEnd + 1][random.below(3)];
    const inserted = insertions[random.below(insertions.length)] + ['', '\n'][random.below(2)];
    text =
      text.slice(0, at) +
      (random.below(4) === 0 ? text.slice(at + 1 + random.below(9)) : inserted + text.slice(at));
    last = parse(text, last);
    const cold = parse(text);
    saved += cold.lineCount - last.lineCount;
    expect(describe(last), text).toBe(describe(cold));
  }
  expect(saved).toBeGreaterThan(1000);
});

test('an edit parses its own model, and the heading of each other', () => {
  const before = parse(start);
  expect(before.lineCount).toBe(18);
  expect(parse(start.replace('1- 1', '10 1\n01 1'), before).lineCount).toBe(7);
  expect(parse(start.replace('The last', 'The end'), before).lineCount).toBe(3);
});
