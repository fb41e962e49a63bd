import { readLiberty } from '../../../language/formats/liberty/reader';
import { SourceFile } from '../../../language/source';

/** A cell whose `inputs` are apart by spaces. `outputs` gives each one's function. */
export function libertyCell(
  name: string,
  area: number,
  inputs: string,
  outputs: Record<string, string>,
  more = '',
) {
  const pins = Object.entries(outputs).map(
    ([pin, formula]) => `pin (${pin}) { direction : output; function : "${formula}"; }`,
  );
  const input = `pin (${inputs.replaceAll(' ', ', ')}) { direction : input; capacitance : 1; }`;
  return `cell (${name}) { area : ${area}; ${input} ${pins.join(' ')} ${more} }`;
}

export const libertyText = (...lines: string[]) => `library (cells) {\n${lines.join('\n')}\n}\n`;

export const libertyLogic = [
  libertyCell('inv', 1, 'A', { Y: '!A' }),
  libertyCell('nand', 2, 'A B', { Y: '!(A B)' }),
];

export function parseLiberty(...lines: string[]) {
  const { libraries, findings } = readLiberty(new SourceFile('cells.lib', libertyText(...lines)), {
    withPower: true,
  });
  if (findings.length > 0) throw new Error(findings[0].message);
  return libraries[0];
}
