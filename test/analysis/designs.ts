import { Random } from '../../engine/random';

export const lines = (...texts: string[]) => `${texts.join('\n')}\n`;

export const model = (name: string, inputs: string, outputs: string, ...body: string[]) =>
  lines(`.model ${name}`, `.inputs ${inputs}`, `.outputs ${outputs}`, ...body, '.end');

/** `y` on line 4 factors from 4 literals to 3, and `z` on line 7 is one gate. */
export const small = model(
  'small',
  'a b c d',
  'y z',
  '.names a b c y',
  '11- 0',
  '1-1 0',
  '.names c d z',
  '11 0',
);

export const child = model('child', 'p q', 'r', '.names p q r', '11 0');
export const parent = model('parent', 'a b', 'y', '.subckt child p=a q=b r=y');
export const loop = model('loop', 'a', 'y', '.names a t y', '11 1', '.names a y t', '10 1');
export const flipFlop = model('state', 'd clock', 'q', '.latch d q re clock 0');

/** NAND2 costs 4, INV costs 3, and there are no registers. */
export const nandLibrary = lines(
  'GATE zero 0 O=CONST0;',
  'GATE one 0 O=CONST1;',
  'GATE inv 3 O=!a; PIN * INV 1 999 1 0 1 0',
  'GATE nand 4 O=!(a*b); PIN * INV 1 999 2 0 2 0',
);

/** A seeded model with covers, constants, wires, inverters, registers and instances of `child`. */
export function randomModel(seed: number, size: number): string {
  const random = new Random(seed);
  const nets = ['i0', 'i1', 'i2', 'i3', 'i4', 'i5'];
  const inputs = nets.join(' ');
  const pick = () => nets[random.below(nets.length)];
  const body: string[] = [];
  for (let index = 0; index < size; index++) {
    const net = `n${index}`;
    const kind = random.below(24);
    if (kind < 2) body.push(`.latch ${pick()} ${net} re clock 2`);
    else if (kind < 4) body.push(`.subckt child p=${pick()} q=${pick()} r=${net}`);
    else {
      const operands = [...new Set(Array.from({ length: kind === 4 ? 0 : 1 + (kind % 4) }, pick))];
      const value = random.below(2);
      const row = () => `${operands.map(() => '0101-'[random.below(5)]).join('')} ${value}`.trim();
      const rows = operands.length < 2 ? [row()] : new Set([row(), row()]);
      body.push(`.names ${[...operands, net].join(' ')}`, ...rows);
    }
    nets.push(net);
  }
  const outputs = nets.filter((_, index) => index > 5 && index % 2 === 0).join(' ');
  return model('random', `clock ${inputs}`, outputs, ...body) + child;
}
