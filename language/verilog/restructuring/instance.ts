import { type Formula, variablesOf } from '../../../engine/boolean/formula';
import type { LibraryCell } from '../../../engine/library/library';
import { separatorAt } from '../../line-edits';
import { printFormula } from '../../notation';
import { freshName } from '../../restructurer';
import { type TextEdit, textOf } from '../../source';
import { spanOf } from '../../syntax/tokens';
import { hasRemark } from '../editing/code-text';
import { namesIn } from '../editing/nodes';
import { LOGICAL } from '../sites/notation';
import type { ReadSite } from '../sites/sites';
import { identifier } from '../writer-names';
import { driverOf, isMarked, partsOf } from './driver';
import type { ModuleText } from './module-text';
import { isSameShape, ONE_BIT, Shapes } from './shapes';

/** Replaces a continuous assignment of one bit, from single bits, by an instance. */
export function instantiate(
  text: ModuleText,
  site: ReadSite,
  cell: LibraryCell,
  pins: readonly Formula[],
): TextEdit[] | undefined {
  const driver = driverOf(text, site);
  if (driver === undefined || !site.isTruthValue) return undefined;
  const { item, target } = driver;
  const span = spanOf(item);
  if (partsOf(item).length > 1 || hasRemark(textOf(span)) || isMarked(text, item)) return undefined;
  const shapes = new Shapes(text, site.environment);
  const output = textOf(spanOf(target)).replace(/\\\S+$/, '$& ');
  const atoms = pins.flatMap(variablesOf);
  const isBit = (atom: number): boolean =>
    isSameShape(shapes.of(site.reading.atoms[atom]), ONE_BIT) &&
    namesIn(site.reading.atoms[atom]).length > 0 &&
    site.atoms[atom].text !== output;
  const shape = target.$type === 'Name' ? shapes.ofDeclared(target) : shapes.of(target);
  if (shape?.width !== 1 || !atoms.every(isBit)) return undefined;
  const values = pins.map((pin) => printFormula(pin, site.atoms, { ...site.notation, ...LOGICAL }));
  const connections = [...cell.inputs, cell.outputs[0]].map(
    ({ name }, pin) => `.${identifier(name)}(${values[pin] ?? output})`,
  );
  const name = freshName(`u_${output.match(/[a-z\d]+/gi)?.join('_') ?? 'cell'}`, (each) =>
    text.isTaken(each),
  );
  const instance = `${identifier(cell.name)} ${name} (${connections.join(', ')});`;
  if (target.$type !== 'Name') return [{ span, text: instance }];
  const declaration = textOf({ ...span, end: spanOf(target).start }) + output;
  return [{ span, text: `${declaration};${separatorAt(span)}${instance}` }];
}
