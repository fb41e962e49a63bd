import { countLiterals, evaluate } from '../../engine/boolean/formula';
import type { Signal } from '../../engine/netlist/netlist';
import { type TextEdit, textOf } from '../source';
import { spanOf } from '../syntax/tokens';
import { isMovable, valueOf } from '../verilog/editing/assignments';
import { indentationStep, insertBefore, linesAt, sourceOf } from '../verilog/editing/layout';
import { referencesIn, rootsOf } from '../verilog/editing/nodes';
import { type Surroundings, unlessFaulty } from '../verilog/editing/surroundings';
import type { Environment } from '../verilog/elaboration/environment';
import type { Expression } from '../verilog/generated/ast';
import { bindingOf } from '../verilog/sites/notation';
import { Reading } from '../verilog/sites/reading';
import { isOneBit } from '../verilog/sites/widths';
import { CaseReader } from './read-case';
import { type Conversion, inputsAt, rowsOf } from './table';

const MOST_INPUTS = 5;
const OUTPUT = 'the target';

/** `y = a ^ b;`  →  `case ({a, b}) 2'b00: y = 1'b0; 2'b01: y = 1'b1; … endcase` */
export const toTable: Conversion = {
  id: 'table',
  title: 'Write this expression as a table',
  purpose: 'rewrite',
  propose(place) {
    const { node, environment } = place;
    const value = valueOf(node);
    const target = targetOf(place);
    if (value === undefined || target === undefined || !isMovable(node)) return undefined;
    const reading = new Reading(environment);
    if (!reading.isTruthValue(value, 'bit')) return undefined;
    const formula = reading.truthValue(value, 'bit');
    const { atoms } = reading;
    const width = atoms.length;
    if (width < 2 || width > MOST_INPUTS || !atoms.every((atom) => isInput(atom, place, target)))
      return undefined;
    const column = rowsOf(width).map((row) =>
      Number(evaluate(formula, (atom) => inputsAt(row)(width - 1 - atom))),
    );
    const selector = `{${atoms.map((atom) => asOneBit(environment, atom)).join(', ')}}`;
    const layout = new TableLayout(place, column, selector);
    return {
      edits:
        node.$type === 'Update'
          ? layout.inPlace(`${sourceOf(node.target)} ${node.operator}`)
          : layout.inFunction(value, target),
      before: { amount: countLiterals(formula), unit: 'literal' },
      after: { amount: column.length, unit: 'row' },
      columns: new Map([[OUTPUT, column]]),
      reread(nodes) {
        const table = nodes.find((each) => each.$type === 'Case');
        return table && new CaseReader(environment, () => [OUTPUT]).columnsOf(table, width);
      },
    };
  },
};

/** The name of what is assigned, if that is one bit under any parameters. */
function targetOf({ node, environment }: Surroundings): string | undefined {
  if (node.$type === 'Assignment' || node.$type === 'Update')
    return isOneBit(environment, node.target) ? rootsOf(node.target)[0]?.name : undefined;
  if (node.$type !== 'Declarator') return undefined;
  const meaning = unlessFaulty(() => environment.scope.find(node.name.text));
  const variable = meaning?.kind === 'variable' ? meaning.variable : undefined;
  const isWire = variable?.declaration?.netType !== undefined;
  return isWire && variable.type.kind === 'scalar' && !variable.type.parametric
    ? node.name.text
    : undefined;
}

/** A table cannot pass on a `z` or an `x`, nor make a latch of its own output. */
function isInput(atom: Expression, { node }: Surroundings, target: string): boolean {
  const names = referencesIn(atom).map(({ name }) => name);
  const isDeferred = node.$type === 'Update' && node.operator === '<=';
  return names.length > 0 && (isDeferred || !names.includes(target));
}

function asOneBit(environment: Environment, atom: Expression): string {
  const text = sourceOf(atom);
  if (isOneBit(environment, atom)) return text;
  return bindingOf(atom) === Infinity ? `|${text}` : `|(${text})`;
}

class TableLayout {
  private readonly width: number;
  private readonly step: string;

  constructor(
    private readonly place: Surroundings,
    private readonly column: Signal,
    private readonly selector: string,
  ) {
    this.width = Math.log2(column.length);
    this.step = indentationStep(place.unit.span.file);
  }

  inPlace(assignment: string): TextEdit[] {
    const span = spanOf(this.place.node);
    return [{ span, text: linesAt(span, this.caseLines(this.selector, assignment)) }];
  }

  /** A continuous assignment cannot hold a `case`, but it can call one. */
  inFunction(value: Expression, target: string): TextEdit[] {
    const name = this.freshName(`${target.replace(/[^\w$]/g, '_').replace(/^[\d$]/, '_$&')}_table`);
    const body = [`input [${this.width - 1}:0] row;`, ...this.caseLines('row', `${name} =`)];
    const lines = [`function ${name};`, ...body.map((line) => this.step + line), 'endfunction'];
    const item = this.place.ancestors.at(-1)!;
    return [insertBefore(item, lines), { span: spanOf(value), text: `${name}(${this.selector})` }];
  }

  /** The default lets a simulation pass an unknown input on. */
  private caseLines(selector: string, assignment: string): string[] {
    const { width, step } = this;
    const arms = this.column.map(
      (bit, row) => `${width}'b${row.toString(2).padStart(width, '0')}: ${assignment} 1'b${bit};`,
    );
    arms.push(`default: ${assignment} 1'bx;`);
    return [`case (${selector})`, ...arms.map((arm) => step + arm), 'endcase'];
  }

  /** Text that an `ifdef` leaves out may declare names too. */
  private freshName(wanted: string): string {
    const { unit, environment } = this.place;
    const words = new Set(textOf(unit.span).match(/[\w$]+/g));
    const isTaken = (name: string): boolean =>
      words.has(name) || environment.scope.declaring(name) !== undefined;
    let name = wanted;
    for (let suffix = 2; isTaken(name); suffix++) name = `${wanted}${suffix}`;
    return name;
  }
}
