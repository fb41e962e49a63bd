import type { Table } from '../../../engine/library/table';
import type { Statement } from './syntax';
import type { Scales } from './units';
import { find, findAll, type Values } from './values';

interface Axis {
  /** An axis of another quantity is read at its first point. */
  readonly role: 'rows' | 'columns' | undefined;
  readonly scale: number;
  readonly attribute: string;
  /** The template's points, for a table without its own. */
  readonly index: Statement | undefined;
}

const variables: ReadonlyMap<string, readonly [role: Axis['role'], unit: keyof Scales]> = new Map([
  ['input_net_transition', ['rows', 'time']],
  ['input_transition_time', ['rows', 'time']],
  ['constrained_pin_transition', ['rows', 'time']],
  ['related_pin_transition', ['columns', 'time']],
  ['total_output_net_capacitance', ['columns', 'capacitance']],
  ['output_net_pin_cap', ['columns', 'capacitance']],
]);

const ONE_POINT = [0];

export type TemplateKind = 'lu_table_template' | 'power_lut_template';

/** Reads look-up tables into our units and our order of axes. */
export class Tables {
  private readonly templates = new Map<string, readonly Axis[]>();
  /** By their text: most tables of a library have the same few. */
  private readonly indexes = new Map<number, Map<string, readonly number[]>>();

  constructor(
    private readonly values: Values,
    library: Statement,
    scales: Scales,
  ) {
    for (const kind of ['lu_table_template', 'power_lut_template']) {
      for (const template of findAll(library, kind)) {
        const axes = [1, 2, 3].flatMap((place): Axis[] => {
          const variable = values.textIn(template, `variable_${place}`);
          if (variable === undefined) return [];
          const [role, unit = 'capacitance'] = variables.get(variable) ?? [];
          const attribute = `index_${place}`;
          return [{ role, scale: scales[unit], attribute, index: find(template, attribute) }];
        });
        this.templates.set(`${kind} ${values.text(template)}`, axes);
      }
    }
  }

  /** The table of that name in a group, if it has one. */
  read(group: Statement, name: string, kind: TemplateKind, scale: number): Table | undefined {
    const table = find(group, name);
    if (table === undefined) return undefined;
    const axes = this.axesOf(table, kind);
    const points = axes.map((axis) => this.pointsOf(table, axis));
    const statement =
      find(table, 'values') ?? this.values.invalid(table, 'The table has no values');
    const values = this.values.numbers(statement, scale);
    let rows: readonly number[] = ONE_POINT;
    let columns = rows;
    let rowStep = 0;
    let columnStep = 0;
    let size = 1;
    for (let axis = axes.length - 1; axis >= 0; size *= points[axis--].length) {
      if (axes[axis].role === 'rows') {
        rows = points[axis];
        rowStep = size;
      } else if (axes[axis].role === 'columns') {
        columns = points[axis];
        columnStep = size;
      }
    }
    if (values.length !== size) {
      this.values.invalid(statement, `The indexes call for ${size} values, not ${values.length}`);
    }
    if (size === rows.length * columns.length && columnStep <= 1) return { rows, columns, values };
    const reordered = rows.flatMap((_, row) =>
      columns.map((_, column) => values[row * rowStep + column * columnStep]),
    );
    return { rows, columns, values: reordered };
  }

  private axesOf(table: Statement, kind: TemplateKind): readonly Axis[] {
    const name = this.values.text(table);
    const axes =
      this.templates.get(`${kind} ${name}`) ?? this.templates.get(`lu_table_template ${name}`);
    if (axes !== undefined || name === 'scalar' || name === '') return axes ?? [];
    return this.values.invalid(table, `The library has no ${kind} '${name}'`);
  }

  private pointsOf(
    table: Statement,
    { attribute, index: inherited, scale }: Axis,
  ): readonly number[] {
    const { values } = this;
    const index =
      find(table, attribute) ?? inherited ?? values.invalid(table, `The table has no ${attribute}`);
    let known = this.indexes.get(scale);
    if (known === undefined)
      this.indexes.set(scale, (known = new Map<string, readonly number[]>()));
    const text = values.raw(index);
    let points = known.get(text);
    if (points !== undefined) return points;
    known.set(text, (points = values.numbers(index, scale)));
    if (points.length === 0 || points.some((point, at, all) => at > 0 && point <= all[at - 1])) {
      values.invalid(index, `The points of ${attribute} must ascend`);
    }
    return points;
  }
}
