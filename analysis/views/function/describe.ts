import { countCoverLiterals, coverToRows } from '../../../engine/boolean/cover';
import { countLiterals, type Formula, operandsOf } from '../../../engine/boolean/formula';
import { factoredForm } from '../../../language/refactorings/factored-form';
import type { Span } from '../../../language/source';
import type {
  FactorTree,
  KernelTable,
  Prime,
  PrimeList,
  ShownFunction,
} from '../../../protocol/views/function';
import { shortened } from '../../explain/account-text';
import { atLength, describeKernels } from '../../explain/explain-site';
import { type Explained, printCube } from '../../explain/explained';
import { truthTableOf } from '../../explain/karnaugh-map';
import { listOf } from '../../explain/layout';
import { dontCaresOf } from '../../explain/surroundings';
import { chartOf, chosenCover } from '../../explain/working';
import { cubeSpeller } from '../../explain/written-order';
import { literalsOfSite } from '../../local/literals';
import { placesIn } from '../../project';
import type { Snapshot } from '../../snapshot';
import { labelsOf, spanOfAtom } from './atoms';
import type { Candidate } from './candidates';

const MOST_TABLE_ATOMS = 8;
const MOST_ATOMS = 100;
const MOST_PRIMES = 100;
const MOST_TREE_NODES = 150;

export function describeFunction(snapshot: Snapshot, candidate: Candidate): ShownFunction {
  const { module, explained, name, kind, site } = candidate;
  const { formula, atoms } = explained;
  const placeOf = placesIn(snapshot.project);
  const labels = labelsOf(atoms);
  const dontCares = dontCaresOf(snapshot, module, candidate)?.formula;
  const letters = labels.map((text) => ({ text, precedence: Infinity }));
  const labelled: Explained = {
    ...explained,
    dontCares,
    print: (shown) => explained.print(shown, letters),
  };
  const factored = factoredForm(formula) ?? formula;
  return {
    name,
    kind,
    place: placeOf(candidate.span),
    homes: homesOf(candidate).map(placeOf),
    isBitByBit: site?.isBitByBit === true,
    atomCount: atoms.length,
    atoms: atoms.slice(0, MOST_ATOMS).map(({ text }, index) => ({
      label: labels[index],
      text: shortened(text.replace(/\s+/g, ' ').trim()),
      place: placeOf(spanOfAtom(candidate, index)),
    })),
    literals: literalsOfSite(explained),
    factored: shortened(explained.print(factored)),
    tree: treeOf(factored, { nodes: MOST_TREE_NODES }),
    kernels: kernelTableOf(labelled),
    values: truthTableOf(labelled, MOST_TABLE_ATOMS),
    knowsDontCares: dontCares !== undefined,
    primes: primesOf(labelled),
  };
}

function homesOf({ module, name, kind, home, state }: Candidate): Span[] {
  if (state !== undefined) return [home, ...state.choices.map(({ span }) => span)];
  const declared = kind === 'value' && module.signals.find((signal) => signal.name === name);
  return declared ? [home, declared.span] : [home];
}

/** Once the room is used up, one node stands for the remaining operands of each operator. */
function treeOf(formula: Formula, room: { nodes: number }): FactorTree {
  room.nodes--;
  if (formula.kind === 'constant') return formula;
  if (formula.kind === 'variable') {
    return formula.index < MOST_ATOMS ? { kind: 'atom', atom: formula.index } : restOf([formula]);
  }
  const all = operandsOf(formula);
  const operands: FactorTree[] = [];
  while (operands.length < all.length && room.nodes > 0) {
    const operand = treeOf(all[operands.length], room);
    if (operand.kind === 'rest') break;
    operands.push(operand);
  }
  const left = all.slice(operands.length);
  // The place of an operand of a choice gives its meaning, so each keeps its own node.
  const groups = formula.kind === 'mux' ? left.map((each) => [each]) : left.length ? [left] : [];
  return { kind: formula.kind, operands: [...operands, ...groups.map(restOf)] };
}

const restOf = (formulas: readonly Formula[]): FactorTree => ({
  kind: 'rest',
  literals: formulas.reduce((sum, formula) => sum + countLiterals(formula), 0),
});

function kernelTableOf(explained: Explained): KernelTable {
  const { kernels, shortfall } = describeKernels(explained, atLength);
  const rows = kernels.items.map(({ kernel, cokernels, level }) => ({
    kernel: shortened(kernel),
    cokernels: shortened(listOf(cokernels)),
    level,
  }));
  return { rows, omitted: kernels.omitted, shortfall };
}

const roles: readonly Prime['role'][] = ['essential', 'chosen', 'other'];

function primesOf(explained: Explained): PrimeList | string {
  if (explained.atoms.length > MOST_TABLE_ATOMS)
    return `it has more than ${MOST_TABLE_ATOMS} atoms`;
  const chart = chartOf(explained);
  if (typeof chart === 'string') return chart;
  const { primes, coveredAlone, chosen, isLeast } = chart;
  const terms = cubeSpeller(explained.formula)(primes);
  const all = coverToRows(primes).map((cube, prime): Prime => ({
    cube,
    term: printCube(explained, terms[prime]),
    role: coveredAlone[prime].length ? 'essential' : chosen.includes(prime) ? 'chosen' : 'other',
  }));
  return {
    items: roles.flatMap((role) => all.filter((each) => each.role === role)).slice(0, MOST_PRIMES),
    omitted: Math.max(0, all.length - MOST_PRIMES),
    cover: { terms: chosen.length, literals: countCoverLiterals(chosenCover(chart)) },
    isMinimum: isLeast,
  };
}
