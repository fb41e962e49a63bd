import type { FlatEditor } from '../../netlist/flat-editor';
import { type Signal, ZERO } from '../../netlist/netlist';
import type { Family } from '../family';
import type { HardBlock } from '../hard-block';
import type { KnownNets } from '../known-nets';
import type { Target } from '../target';
import { Adders } from './adders';
import { Demand } from './demand';
import { pinsNamed } from './pins';
import type { MultiplierShape } from './shapes';

/** A number, times two to the power of `shift`. */
interface Factor {
  readonly bits: Signal;
  readonly signed: boolean;
  readonly shift: number;
}

/** A factor of one bit only gates the other. That covers the powers of two. */
const LEAST_FACTOR_BITS = 2;

/** Puts products in hard multipliers, several for a wide one. */
export function inferMultipliers(editor: FlatEditor, known: KnownNets, target: Target): void {
  const shape = target.family.arithmetic.multiplier;
  const exists = target.device ? target.device.capacity.multipliers > 0 : shape.isInEveryDevice;
  if (!exists || !editor.flat.module.nodes.some(({ kind }) => kind === 'multiply')) return;
  const demand = new Demand(editor, known);
  const tiler = new Tiler(editor, target.family);
  for (const operation of demand.operations) {
    const { node, width } = operation;
    if (node.kind !== 'multiply') continue;
    const [wide, narrow] = node.inputs
      .map((word) => factorOf(demand.simplify(word.slice(0, width))))
      .sort((left, right) => right.bits.length - left.bits.length || left.bits[0] - right.bits[0]);
    if (narrow.bits.length < LEAST_FACTOR_BITS) continue;
    if (productWidth(wide, narrow, width) < shape.leastBits) continue;
    demand.replace(operation, () => extended(tiler.product(wide, narrow, width), width));
  }
}

/** Without its low zeros and its extension. A word that is not extended may count as signed. */
function factorOf(word: Signal): Factor {
  const shift = Math.max(
    0,
    word.findIndex((bit) => bit !== ZERO),
  );
  const top = word[word.length - 1];
  const signed = top !== ZERO;
  let end = word.length;
  while (end > shift && word[end - 1] === top) end--;
  return { bits: word.slice(shift, end + Number(signed)), signed, shift };
}

/** The bits of a product that fall below `width`, without its low zeros and its extension. */
function productWidth(first: Factor, second: Factor, width: number): number {
  return Math.min(first.bits.length + second.bits.length, width - first.shift - second.shift);
}

function extended({ bits, signed, shift }: Factor, width: number): Signal {
  const fill = signed ? bits[bits.length - 1] : ZERO;
  return Array.from({ length: width }, (_, bit) =>
    bit < shift ? ZERO : (bits[bit - shift] ?? fill),
  );
}

class Tiler {
  private readonly shape: MultiplierShape;
  private readonly hard: HardBlock;
  private readonly adders: Adders;
  private readonly products = new Map<string, Signal>();

  constructor(
    private readonly editor: FlatEditor,
    family: Family,
  ) {
    this.shape = family.arithmetic.multiplier;
    this.adders = new Adders(editor, family);
    const { primitive, delay } = this.shape;
    const arcs = [0, 1].map((input) => ({ input, output: 0, delay }));
    this.hard = { primitive, uses: { multipliers: 1 }, timing: { arcs } };
  }

  /** Right in its bits below `width`. */
  product(wide: Factor, narrow: Factor, width: number): Factor {
    const shift = wide.shift + narrow.shift;
    const end = shift + productWidth(wide, narrow, width);
    const tiles = this.pieces(wide, 0).flatMap((first) =>
      this.pieces(narrow, 1)
        .filter((second) => first.shift + second.shift < end)
        .map((second) => extended(this.tile(first, second), end)),
    );
    const sum = tiles.reduce((total, tile) => this.adders.add(total, tile, ZERO));
    return { bits: sum.slice(shift), signed: wide.signed || narrow.signed, shift };
  }

  private pieces({ bits, signed, shift }: Factor, side: number): Factor[] {
    const { widths, pieceBits } = this.shape;
    const room = widths[side] - this.signBitsFor(signed);
    const pieces: Factor[] = [];
    let start = 0;
    for (; bits.length - start > room; start += pieceBits)
      pieces.push({
        bits: bits.slice(start, start + pieceBits),
        signed: false,
        shift: shift + start,
      });
    return [...pieces, { bits: bits.slice(start), signed, shift: shift + start }];
  }

  private tile(first: Factor, second: Factor): Factor {
    const factors = [first, second].map((factor) => ({ ...factor, shift: 0 }));
    const width = first.bits.length + second.bits.length;
    const key = JSON.stringify(factors);
    if (!this.products.has(key)) {
      const product = this.isSmall(factors, width)
        ? this.editor.operator(
            'multiply',
            width,
            ...factors.map((factor) => extended(factor, width)),
          )
        : this.block(factors).slice(0, width);
      this.products.set(key, product);
    }
    const signed = first.signed || second.signed;
    return { bits: this.products.get(key)!, signed, shift: first.shift + second.shift };
  }

  private isSmall(factors: readonly Factor[], width: number): boolean {
    return (
      width < this.shape.leastBits ||
      factors.some(
        (factor) => factor.bits.length + this.signBitsFor(factor.signed) < LEAST_FACTOR_BITS,
      )
    );
  }

  /** A block that is always signed needs a 0 above an unsigned number. */
  private signBitsFor(signed: boolean): number {
    return Number(!signed && this.shape.signParameters === undefined);
  }

  private block(factors: readonly Factor[]): Signal {
    const { editor, shape, hard } = this;
    const product = editor.nets(shape.widths[0] + shape.widths[1]);
    const signs = (shape.signParameters ?? []).map((name, side) => ({
      name,
      value: `1'b${Number(factors[side].signed)}`,
    }));
    editor.add({
      kind: 'box',
      name: '',
      type: shape.primitive,
      inputs: factors.map((factor, side) => extended(factor, shape.widths[side])),
      outputs: [product],
      pins: pinsNamed(shape.inputs, [shape.output]),
      parameters: [...shape.parameters, ...signs],
      hard,
    });
    return product;
  }
}
