import type { Cover } from '../../../engine/boolean/cover';
import type { TwoLevelTable } from '../../../engine/flow/two-level';
import {
  builderIn,
  type CubeSpace,
  cubeSpace,
  outputLiteral,
} from '../../../engine/twolevel/cube-space';
import { findOverlap } from '../../../engine/twolevel/overlap';
import { type Finding, finding } from '../../findings/catalogue';
import { lineOf } from '../../source';
import type { PlaText } from './reader';
import type { Row } from './rows';

/** The sets that a PLA's type gives. A mark of any other set means nothing. */
export function tableOf(text: PlaText): TwoLevelTable {
  const space = cubeSpace(text.inputs.length, text.outputs.length);
  const setOf = (letter: string, mark: string): Cover | undefined =>
    text.type.includes(letter) ? coverOfRows(space, rowsWith(text, mark), mark) : undefined;
  const dontCare = setOf('d', '-') ?? builderIn(space).finish();
  return { space, on: setOf('f', '1'), dontCare, off: setOf('r', '0') };
}

const rowsWith = ({ rows, inputs }: PlaText, mark: string): Row[] =>
  rows.filter(({ marks }) => marks.includes(mark, inputs.length));

function coverOfRows(space: CubeSpace, rows: readonly Row[], mark: string): Cover {
  const { inputCount, outputCount } = space;
  const builder = builderIn(space, rows.length);
  for (const { marks } of rows) {
    builder.add();
    for (let input = 0; input < inputCount; input++) {
      if (marks[input] !== '-') builder.include(2 * input + Number(marks[input] === '0'));
    }
    for (let output = 0; output < outputCount; output++) {
      if (marks[inputCount + output] !== mark) builder.include(outputLiteral(space, output));
    }
  }
  return builder.finish();
}

/** The finding, at the later of two rows, if the on-set meets the off-set. */
export function contradictionIn(
  text: PlaText,
  { space, on, off }: TwoLevelTable,
): Finding | undefined {
  const overlap = on && off && findOverlap(space, on, off);
  if (overlap === undefined) return undefined;
  const [one, zero] = [rowsWith(text, '1')[overlap[0]], rowsWith(text, '0')[overlap[1]]];
  const { inputCount } = space;
  const { name } = text.outputs.find(
    (_, output) =>
      one.marks[inputCount + output] === '1' && zero.marks[inputCount + output] === '0',
  )!;
  const point = text.inputs.map((_, input) =>
    Number(one.marks[input] === '1' || zero.marks[input] === '1'),
  );
  const [earlier, later] = one.start < zero.start ? [one, zero] : [zero, one];
  const valueIn = (row: Row): number => Number(row === one);
  const message =
    `The on-set of '${name}' meets its off-set: for the inputs ${point.join('')} ` +
    `this row gives ${valueIn(later)}, and line ${lineOf(earlier)} gives ${valueIn(earlier)}`;
  const related = [{ span: earlier, message: `'${name}' is ${valueIn(earlier)} here` }];
  return { ...finding('invalid', later, message), related };
}
