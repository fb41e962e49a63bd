import { nameOfBit, type NetlistNode, ONE, type Signal } from '../../../engine/netlist/netlist';
import type { Condition } from '../../../engine/sequential/extraction/next-state-logic';
import type { ElaboratedModule } from '../../design';
import { lineOf, textOf } from '../../source';
import { spanOf } from '../../syntax/tokens';
import type { Node } from '../editing/nodes';
import type { Written } from '../elaboration/charges';
import { toBigInt } from '../elaboration/constants';
import type * as ast from '../generated/ast';
import { childrenOf } from '../syntax/children';

/** A condition as the source would write it, and its opposite. Both bind tighter than `&&`. */
export interface ConditionText {
  readonly whenTrue: string;
  readonly whenFalse: string;
}

/** For each comparison, the kind of its node, and the operators for that node's 1 and 0. */
const comparisons = new Map<string, readonly [NetlistNode['kind'], string, string]>([
  ['==', ['equal', '==', '!=']],
  ['!=', ['equal', '==', '!=']],
  ['===', ['equal', '===', '!==']],
  ['!==', ['equal', '===', '!==']],
  ['<', ['less', '<', '>=']],
  ['>=', ['less', '<', '>=']],
  ['>', ['less', '>', '<=']],
  ['<=', ['less', '>', '<=']],
]);

const reductions: Partial<Record<NetlistNode['kind'], string>> = {
  reduceAnd: '&',
  reduceOr: '|',
  reduceXor: '^',
};

const plain = (text: string): ConditionText => ({ whenTrue: text, whenFalse: `!${text}` });

function comparison(left: string, operator: string, right: string): ConditionText {
  const [, holds, fails] = comparisons.get(operator)!;
  return { whenTrue: `${left} ${holds} ${right}`, whenFalse: `${left} ${fails} ${right}` };
}

export function conditionText(
  module: ElaboratedModule,
  { net, node }: Pick<Condition, 'net' | 'node'>,
): ConditionText {
  const name = wordText(module, [net]);
  if (name !== undefined) return plain(name);
  const logic = module.netlist.nodes[node] as NetlistNode | undefined;
  if (logic === undefined) return plain('(undriven)');
  const written = writtenComparison(module, node);
  if (written !== undefined) return written;
  const [left, right] = logic.inputs.map((word) => wordText(module, word));
  if (left && right && (logic.kind === 'equal' || logic.kind === 'less'))
    return comparison(left, logic.kind === 'equal' ? '==' : '<', right);
  const reduction = reductions[logic.kind];
  if (left && reduction) return { whenTrue: reduction + left, whenFalse: `~${reduction}${left}` };
  return plain(`(a condition on line ${lineOf(module.statements[module.origins[node]].span)})`);
}

/** A number, a signal, or a run of its bits. */
function wordText({ signals }: ElaboratedModule, word: Signal): string | undefined {
  if (word.every((bit) => bit <= ONE)) return String(toBigInt(word, false));
  const signal = signals.find(({ bits }) => bits.includes(word[0]));
  const low = signal?.bits.indexOf(word[0]) ?? 0;
  if (signal === undefined || word.some((bit, at) => signal.bits[low + at] !== bit))
    return undefined;
  if (word.length === signal.bits.length) return signal.name;
  if (word.length === 1) return nameOfBit(signal, low);
  const [first, last] = [low + word.length - 1, low].map((at) => nameOfBit(signal, at));
  return `${first.slice(0, -1)}:${last.slice(signal.name.length + 1)}`;
}

/** A statement's comparisons make their nodes in order. If constants decided one, none is told. */
function writtenComparison(module: ElaboratedModule, node: number): ConditionText | undefined {
  const { netlist, origins, statements } = module;
  const { kind } = netlist.nodes[node];
  const syntax = (statements[origins[node]].written?.() as Written | undefined)?.node as
    Node | undefined;
  if (syntax === undefined) return undefined;
  const made = [...origins.keys()].filter(
    (other) => origins[other] === origins[node] && netlist.nodes[other].kind === kind,
  );
  const written = comparisonsOf(syntax).filter(
    ({ operator }) => comparisons.get(operator)![0] === kind,
  );
  if (written.length !== made.length) return undefined;
  const { left, operator, right } = written[made.indexOf(node)];
  const [first, second] = [left, right].map((side) => textOf(spanOf(side)).replace(/\s+/g, ' '));
  return comparison(first, operator, second);
}

type Comparison = Pick<ast.Binary, 'left' | 'right'> & { readonly operator: string };

/** In the order of evaluation. */
function comparisonsOf(node: Node): Comparison[] {
  if (node.$type === 'If') return comparisonsOf(node.header);
  if (node.$type === 'Case') {
    const labels = node.arms.flatMap((arm) => arm.labels);
    const left = node.header.value;
    return left.$type === 'Literal'
      ? labels.flatMap(comparisonsOf)
      : labels.map((right) => ({ left, operator: '==', right }));
  }
  const inner = (childrenOf(node) as Node[]).flatMap(comparisonsOf);
  return node.$type === 'Binary' && comparisons.has(node.operator) ? [...inner, node] : inner;
}
