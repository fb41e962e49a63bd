import { evaluate, type Formula } from '../../../engine/boolean/formula';
import type { LibraryCell, Storage } from '../../../engine/library/library';
import type { PartType, Pin } from '../../../protocol/views/schematic';

const MOST_INPUTS = 9;

/** A function's value at each minterm. */
type Values = readonly boolean[];

/** The symbol for what a cell does, whatever its name. Any other function gets a box. */
export function symbolOfCell(cell: LibraryCell): PartType {
  const box = boxOfCell(cell);
  const { inputs, outputs, storage } = cell;
  if (storage !== undefined) return registerOf(cell, storage);
  if (outputs.length !== 1 || inputs.length === 0 || inputs.length > MOST_INPUTS) return box;
  const [{ formula, enable }] = outputs;
  if (enable !== undefined) return threeStateOf(box, formula, enable) ?? box;
  const values = valuesOf(formula, inputs.length);
  return parityOf(box, values) ?? multiplexerOf(box, values) ?? twoLevelsOf(box, values) ?? box;
}

export function boxOfCell({ name, inputs, outputs }: LibraryCell): PartType {
  const pinOf = (pin: Pin): Pin => ({ name: pin.name });
  return { name, shape: 'box', inputs: inputs.map(pinOf), outputs: outputs.map(pinOf) };
}

const valuesOf = (formula: Formula, count: number): Values =>
  Array.from({ length: 1 << count }, (_, minterm) =>
    evaluate(formula, (index) => hasBit(minterm, index)),
  );

const hasBit = (mask: number, index: number): boolean => ((mask >> index) & 1) === 1;

const invertedIf = (pin: Pin, isInverted: boolean): Pin =>
  isInverted ? { ...pin, isInverted } : pin;

function registerOf(cell: LibraryCell, { kind, clock, set, reset }: Storage): PartType {
  const box = boxOfCell(cell);
  const inputs = box.inputs.map((pin, input): Pin => {
    const control = [clock, set, reset].find((each) => each?.input === input);
    const drawn = invertedIf(pin, control?.inverted ?? false);
    return control === clock && kind === 'flipFlop' ? { ...drawn, role: 'clock' } : drawn;
  });
  const outputs = box.outputs.map((pin, output) =>
    invertedIf(pin, cell.outputs[output].formula.kind === 'not'),
  );
  return { ...box, shape: 'register', inputs, outputs };
}

function threeStateOf(box: PartType, formula: Formula, enable: Formula): PartType | undefined {
  if (box.inputs.length !== 2) return undefined;
  const [data, control] = [valuesOf(formula, 2), valuesOf(enable, 2)];
  const follows = (values: Values, input: number): boolean =>
    values.every((value, minterm) => (value !== values[0]) === hasBit(minterm, input));
  const enabling = [0, 1].find((input) => follows(control, input) && follows(data, 1 - input));
  if (enabling === undefined) return undefined;
  const inputs = box.inputs.map((pin, input): Pin =>
    input === enabling ? { ...invertedIf(pin, control[0]), role: 'control' } : pin,
  );
  return { ...box, shape: 'buffer', inputs, outputs: [invertedIf(box.outputs[0], data[0])] };
}

/** With one input, this is a buffer or an inverter. */
function parityOf(box: PartType, values: Values): PartType | undefined {
  const isParity = values.every(
    (value, minterm) => minterm === 0 || value !== values[minterm & (minterm - 1)],
  );
  if (!isParity) return undefined;
  const shape = box.inputs.length === 1 ? 'buffer' : 'xor';
  return { ...box, shape, outputs: [invertedIf(box.outputs[0], values[0])] };
}

function multiplexerOf(box: PartType, values: Values): PartType | undefined {
  if (box.inputs.length !== 3) return undefined;
  for (const select of [0, 1, 2]) {
    for (const high of [(select + 1) % 3, (select + 2) % 3]) {
      const low = 3 - select - high;
      const chosen = (minterm: number): boolean =>
        hasBit(minterm, hasBit(minterm, select) ? high : low);
      if (values.some((value, minterm) => (value !== values[0]) !== chosen(minterm))) continue;
      const inputs = box.inputs.map((pin, input): Pin =>
        input === select ? { ...pin, role: 'control' } : { name: input === high ? '1' : '0' },
      );
      return { ...box, shape: 'mux', inputs, outputs: [invertedIf(box.outputs[0], values[0])] };
    }
  }
  return undefined;
}

/** AND, OR, AND-OR and OR-AND, in the form with the fewest bubbles. */
function twoLevelsOf(box: PartType, values: Values): PartType | undefined {
  const all = values.length - 1;
  const forms = [false, true].flatMap((isInverted) =>
    (['or', 'and'] as const).flatMap((outer): PartType[] => {
      // A product of sums is the dual of a sum of products.
      const sum = values.map((_, minterm) =>
        outer === 'or' ? values[minterm] !== isInverted : values[all ^ minterm] === isInverted,
      );
      const found = disjointProductsOf(sum, box.inputs.length);
      if (found === undefined || found.groups.length === 1) return [];
      const { groups, negative } = found;
      const inputs = box.inputs.map((pin, input) => invertedIf(pin, hasBit(negative, input)));
      const outputs = [invertedIf(box.outputs[0], isInverted)];
      const isCompound = groups.length < inputs.length;
      return [{ ...box, shape: outer, inputs, outputs, ...(isCompound && { groups }) }];
    }),
  );
  const bubbles = ({ inputs, outputs }: PartType): number =>
    [...inputs, ...outputs].filter((pin) => pin.isInverted).length;
  return forms.sort((first, second) => bubbles(first) - bubbles(second)).at(0);
}

/** The function as a sum of products in which each input stands once, if it is one. */
function disjointProductsOf(
  values: Values,
  count: number,
): { groups: number[][]; negative: number } | undefined {
  const inputs = [...Array(count).keys()];
  const minterms = [...values.keys()];
  const canLower = (input: number): boolean =>
    minterms.some((minterm) => values[minterm] && !values[minterm | (1 << input)]);
  const negative = inputs.filter(canLower).reduce((mask, input) => mask | (1 << input), 0);
  const holds = (minterm: number): boolean => values[minterm ^ negative];
  const inputsIn = (mask: number): number[] => inputs.filter((input) => hasBit(mask, input));
  const products = minterms.filter(
    (minterm) =>
      holds(minterm) && inputsIn(minterm).every((input) => !holds(minterm ^ (1 << input))),
  );
  const groups = products.map(inputsIn);
  const isSum = minterms.every(
    (minterm) => holds(minterm) === products.some((product) => (minterm & product) === product),
  );
  const used = groups.flat();
  return isSum && used.length === count && new Set(used).size === count
    ? { groups, negative }
    : undefined;
}
