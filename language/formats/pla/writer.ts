import { type Cover, coverToRows } from '../../../engine/boolean/cover';
import type { TwoLevelTable } from '../../../engine/flow/two-level';
import { drives, inputsOf } from '../../../engine/twolevel/cube-space';
import { namingComment } from '../module-name';

type Named = readonly { readonly name: string }[];

/** The type is that of the sets which the table has. */
export function writePla(
  { name, inputs, outputs }: { name: string; inputs: Named; outputs: Named },
  table: TwoLevelTable,
): string {
  const { on, dontCare, off } = table;
  const type = (on ? 'f' : '') + (dontCare.cubeCount > 0 ? 'd' : '') + (off ? 'r' : '');
  const rows = rowsOf(table);
  const labels = (directive: string, columns: Named): string[] =>
    columns.length === 0 ? [] : [`${directive} ${columns.map((column) => column.name).join(' ')}`];
  return [
    `# ${namingComment(name)}`,
    `.i ${inputs.length}`,
    `.o ${outputs.length}`,
    ...labels('.ilb', inputs),
    ...labels('.ob', outputs),
    ...(type === 'f' ? [] : [`.type ${type}`]),
    `.p ${rows.length}`,
    ...rows,
    '.e\n',
  ].join('\n');
}

/** Cubes with the same inputs share a row, in which the mark of the set that wins is left. */
function rowsOf({ space, on, dontCare, off }: TwoLevelTable): string[] {
  const blank = (off ? '~' : '0').repeat(space.outputCount);
  const rows = new Map<string, string>();
  const enter = (set: Cover | undefined, mark: string): void => {
    if (set === undefined) return;
    coverToRows(inputsOf(space, set)).forEach((inputs, cube) => {
      const marks = Array.from(rows.get(inputs) ?? blank, (earlier, output) =>
        drives(space, set, cube, output) ? mark : earlier,
      );
      rows.set(inputs, marks.join(''));
    });
  };
  enter(on, '1');
  enter(dontCare, '-');
  enter(off, '0');
  return Array.from(rows, ([inputs, outputs]) => `${inputs} ${outputs}`.trimStart());
}
