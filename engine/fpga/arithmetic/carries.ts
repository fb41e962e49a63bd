import type { FlatEditor } from '../../netlist/flat-editor';
import { type Signal, ZERO } from '../../netlist/netlist';
import type { KnownNets } from '../known-nets';
import type { Target } from '../target';
import { Adders } from './adders';
import { Demand, type Operation } from './demand';
import { dropRedundantRegisters } from './redundant-registers';

/** `first + second + bit`, or `first - second - bit`. */
interface Addition {
  readonly first: Signal;
  readonly second: Signal;
  readonly subtracts: boolean;
  readonly bit: Signal;
}

interface Term {
  readonly word: Signal;
  readonly negated: boolean;
}

const isSum = ({ node }: Operation): boolean => node.kind === 'add' || node.kind === 'subtract';

/** Puts sums, differences and comparisons on the family's carry chains. */
export function inferCarries(editor: FlatEditor, known: KnownNets, { family }: Target): void {
  const demand = new Demand(editor, known);
  const adders = new Adders(editor, family);
  const { additions, absorbed } = planAdditions(demand);
  for (const operation of demand.operations) {
    const { node } = operation;
    const addition = additions.get(operation);
    if (node.kind === 'less') {
      const [first, second] = node.inputs.map((word) => demand.simplify(word));
      demand.replace(operation, () => [adders.less(first, second, node.signed ?? false)]);
    } else if (addition !== undefined && !absorbed.has(operation)) {
      demand.replace(operation, () => build(addition, demand, adders));
    }
  }
  dropRedundantRegisters(editor, known);
}

function build(addition: Addition, demand: Demand, adders: Adders): Signal {
  const { not } = adders.gates;
  const first = demand.simplify(addition.first);
  const second = demand.simplify(addition.second);
  const [bit = ZERO] = demand.simplify(addition.bit);
  return addition.subtracts
    ? adders.add(first, second.map(not), not(bit))
    : adders.add(first, second, bit);
}

/** Two sums in a row become one where one of their three terms can be the carry in. */
function planAdditions(demand: Demand): {
  additions: Map<Operation, Addition>;
  absorbed: Set<Operation>;
} {
  const additions = new Map<Operation, Addition>();
  const absorbed = new Set<Operation>();
  for (const operation of demand.operations.filter(isSum)) {
    const terms = termsOf(operation, operation.width, false);
    const [first, second] = terms;
    additions.set(operation, {
      first: first.word,
      second: second.word,
      subtracts: second.negated,
      bit: [],
    });
    for (const [side, { word, negated }] of terms.entries()) {
      const inner = demand.soleSourceOf(word, operation);
      if (inner === undefined || inner === operation || additions.get(inner)?.bit.length !== 0)
        continue;
      const merged = withCarryIn(
        [...termsOf(inner, word.length, negated), terms[1 - side]],
        demand,
      );
      if (merged === undefined) continue;
      additions.set(operation, merged);
      absorbed.add(inner);
      break;
    }
  }
  return { additions, absorbed };
}

function termsOf({ node }: Operation, width: number, negated: boolean): Term[] {
  return node.inputs.map((word, side) => ({
    word: word.slice(0, width),
    negated: negated !== (side === 1 && node.kind === 'subtract'),
  }));
}

function withCarryIn(terms: readonly Term[], demand: Demand): Addition | undefined {
  for (const term of terms) {
    if (demand.simplify(term.word.slice(1)).some((bit) => bit !== ZERO)) continue;
    const [first, second] = terms
      .filter((other) => other !== term)
      .sort((left, right) => Number(left.negated) - Number(right.negated));
    if (first.negated || second.negated !== term.negated) continue;
    return {
      first: first.word,
      second: second.word,
      subtracts: term.negated,
      bit: term.word.slice(0, 1),
    };
  }
  return undefined;
}
