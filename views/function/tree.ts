import { count } from '../../protocol/numbers';
import type { FactorTree, ShownAtom } from '../../protocol/views/function';
import { svg } from '../elements';
import { roveAmong } from '../roving';
import { leadingTo, type Scene } from './parts';
import { layOutTree, nodesOf, type PlacedNode } from './tree-layout';

const ROW = 24;
const LEVEL = 62;
const INDENT = 23;
const OPERATOR = { width: 38, height: 18 };
const CHARACTER = 7.5;
const LONGEST_LEAF = 30;
const MUX_INPUTS = ['if', '1', '0'];

/** The factored form, with its last operator on the left. One that is too wide becomes an outline. */
export function factorTree(tree: FactorTree, scene: Scene): SVGElement {
  const widthOf = (nodes: PlacedNode[], isOutline: boolean): number =>
    12 +
    Math.max(
      ...nodes.map((each) => leftOf(each, isOutline) + textOf(each.node, scene).length * CHARACTER),
    );
  const isOutline = widthOf(nodesOf(layOutTree(tree, false)), false) > scene.width;
  const nodes = nodesOf(layOutTree(tree, isOutline));
  const drawn = nodes.map((placed) => nodeOf(placed, isOutline, scene));
  const atoms = drawn.filter((_, index) => nodes[index].node.kind === 'atom');
  roveAmong('leaves', atoms);
  const size = { width: widthOf(nodes, isOutline), height: (nodes.at(-1)!.row + 1) * ROW };
  return svg(
    'svg',
    { ...size, role: 'group', 'aria-label': 'Factored tree' },
    ...nodes.flatMap((placed) => edgesOf(placed, isOutline)),
    ...drawn,
  );
}

const leftOf = ({ depth }: PlacedNode, isOutline: boolean): number =>
  1 + depth * (isOutline ? INDENT : LEVEL);
const middleOf = ({ row }: PlacedNode): number => (row + 0.5) * ROW;

function edgesOf(parent: PlacedNode, isOutline: boolean): SVGElement[] {
  const trunk = `M${leftOf(parent, isOutline) + 8} ${middleOf(parent)}h${isOutline ? 0 : OPERATOR.width}`;
  return parent.operands.flatMap((operand, index) => {
    const [x, y] = [leftOf(operand, isOutline), middleOf(operand)];
    const edge = svg('path', { class: 'edge', d: `${trunk}V${y}H${x}` });
    if (parent.node.kind !== 'mux') return [edge];
    return [edge, svg('text', { class: 'input', x: x - 7, y: y - 6 }, MUX_INPUTS[index])];
  });
}

function nodeOf(placed: PlacedNode, isOutline: boolean, scene: Scene): SVGElement {
  const { node } = placed;
  const [x, y] = [leftOf(placed, isOutline), middleOf(placed)];
  const text = textOf(node, scene);
  if (placed.operands.length > 0) {
    return svg(
      'g',
      { class: 'operator' },
      svg('rect', { ...OPERATOR, x, y: y - OPERATOR.height / 2, rx: OPERATOR.height / 2 }),
      svg('text', { x: x + OPERATOR.width / 2, y }, text),
    );
  }
  const leaf = svg('text', { class: 'leaf', x: x + 4, y }, text);
  if (node.kind !== 'atom') return leaf;
  const atom = scene.atoms[node.atom];
  const link = svg('g', { role: 'button' }, svg('title', {}, atom.text), leaf);
  return leadingTo(atom, scene.host, link);
}

function textOf(node: FactorTree, { atoms }: Scene): string {
  if (node.kind === 'atom') return atomText(atoms[node.atom]);
  if (node.kind === 'constant') return String(Number(node.value));
  if (node.kind === 'rest') return `… ${count(node.literals, 'more literal')}`;
  return node.kind.toUpperCase();
}

function atomText({ label, text }: ShownAtom): string {
  if (label === text) return text;
  return `${label}: ${text.length > LONGEST_LEAF ? `${text.slice(0, LONGEST_LEAF - 1)}…` : text}`;
}
