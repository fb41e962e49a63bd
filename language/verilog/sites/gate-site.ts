import { type Formula, not, substitute, variable } from '../../../engine/boolean/formula';
import type { Module } from '../../../engine/netlist/netlist';
import { type Atom, IS_A_GATE, type LogicSite } from '../../logic-site';
import type { Span } from '../../source';
import { firstToken } from '../../syntax/tokens';
import type { Expression } from '../generated/ast';
import { atomOf, BITWISE } from './notation';

/** A gate primitive as a function of its inputs. It has no expression to rewrite. */
export function gateSite(gate: string, inputs: readonly Expression[], span: Span): LogicSite[] {
  if (inputs.length === 0 || gate.includes('if')) return [];
  const operands = inputs.map((_, pin) => variable(pin));
  const kind = gate.startsWith('x') ? 'xor' : gate.endsWith('or') ? 'or' : 'and';
  const joined: Formula = operands.length === 1 ? operands[0] : { kind, operands };
  return [siteOverPins(gate.includes('n') && gate !== 'and' ? not(joined) : joined, inputs, span)];
}

/** The same for a library cell that is a plain gate. `actualAt` gives what is at a pin. */
export function cellSite(
  { nodes, ports }: Module,
  actualAt: (pin: number) => Expression | 'open' | undefined,
  span: Span,
): LogicSite[] {
  const [node] = nodes;
  if (nodes.length !== 1 || node.kind !== 'formula') return [];
  const inputs = ports.flatMap(({ direction }, pin) =>
    direction === 'input' ? [actualAt(pin)] : [],
  );
  if (!inputs.every((input) => typeof input === 'object')) return [];
  return [siteOverPins(node.formulas[0], inputs, span)];
}

/** A signal at two pins is one atom. */
function siteOverPins(formula: Formula, inputs: readonly Expression[], span: Span): LogicSite {
  const pins = inputs.map(atomAtPin);
  const atoms = [...new Map(pins.map((atom) => [atom.text, atom])).values()];
  const indices = new Map(atoms.map(({ text }, index) => [text, index]));
  return {
    span,
    formula: substitute(formula, (pin) => variable(indices.get(pins[pin].text)!)),
    atoms,
    notation: BITWISE,
    isWholeValue: true,
    rewrite: () => [],
    obstacle: () => IS_A_GATE,
  };
}

function atomAtPin(input: Expression): Atom {
  const atom = { ...atomOf(input), isNumber: input.$type === 'Literal' };
  const isUnwritten = input.$type === 'Reference' && firstToken(input).kind === '.*';
  return isUnwritten ? { ...atom, text: input.name } : atom;
}
