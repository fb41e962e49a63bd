import type { AstNode } from 'langium';
import type { SharedSums } from '../../../engine/datapath/linear/sums';
import type { Bit } from '../../../engine/netlist/netlist';
import type { ElaboratedModule, Statement } from '../../design';
import { DISTURBS_MACRO, LOSES_COMMENT } from '../../logic-site';
import { contains, type Span, type TextEdit, textOf } from '../../source';
import { spanOf } from '../../syntax/tokens';
import type { LinearText, Piece } from '../../xor-terms/piece';
import type { Node } from '../editing/nodes';
import type { Written } from '../elaboration/charges';
import { ModuleText } from '../restructuring/module-text';
import { blockRulesOf, isExtensible, unlisted } from '../restructuring/movable';
import { firstItemOver, startOfItem } from '../restructuring/new-item';
import { commentsIn } from '../syntax/comments';
import { hasConditional, meetsConditional } from '../syntax/left-out';
import type { VerilogUnit } from '../unit';
import { type Anchor, type Found, isLoop, PieceFinder, showsXor } from './pieces';
import { Reach } from './reach';
import { type NamedBit, namedBits } from './spelling';
import { TermWriter } from './term-writer';

export interface VerilogPiece extends Piece, Found {
  bits(): ReadonlyMap<Bit, NamedBit>;
}

interface Search {
  readonly pieces: readonly VerilogPiece[];
  readonly work: number;
}

/** In a `PieceFinder`'s work. A hover waits for it, on the thread that answers the editor. */
const MOST_WORK = 200_000;

const ASSIGNING = new Set(['Assignment', 'Update', 'Declarator']);

export function mayBeLinear(statement: Statement): boolean {
  const node = (statement.written?.() as Written | undefined)?.node;
  if (node === undefined) return false;
  return (ASSIGNING.has(node.$type) || isLoop(node)) && showsXor(node);
}

/** The expressions, loops and calls of a Verilog module that compute XORs. */
export class VerilogLinearText implements LinearText<VerilogPiece> {
  private readonly text: ModuleText;
  private readonly anchors = new Map<AstNode, Anchor>();
  private readonly searches = new Map<Anchor, Search>();

  constructor(
    unit: VerilogUnit,
    private readonly module: ElaboratedModule,
  ) {
    this.text = new ModuleText(unit);
    for (const statement of module.statements) {
      const written = statement.written?.() as Written | undefined;
      if (!written || statement.repeats === 0 || statement.span.file !== unit.span.file) continue;
      const node = (this.text.pathTo(written.node).find(isLoop) ?? written.node) as Node;
      if (!isLoop(node) && !ASSIGNING.has(node.$type)) continue;
      if (!this.anchors.has(node)) this.anchors.set(node, { node, written, statements: [] });
      this.anchors.get(node)!.statements.push(statement);
    }
  }

  piecesNear(statement: Statement): VerilogPiece[] {
    const anchors = [...this.anchors.values()];
    const seed = anchors.find(({ statements }) => statements.includes(statement));
    if (seed === undefined || this.searchOf(seed).pieces.length === 0) return [];
    const near: VerilogPiece[] = [];
    let run: Span | undefined;
    let spent = 0;
    // From the last to the first, since a run of statements ends at its anchor and holds earlier ones.
    anchors.sort((one, other) => spanOf(other.node).start - spanOf(one.node).start);
    for (const anchor of anchors) {
      if (spent > MOST_WORK && anchor !== seed) continue;
      if (run !== undefined && contains(run, spanOf(anchor.node))) continue;
      if (!this.areNeighbours(anchor.node, seed.node)) continue;
      const { pieces, work } = this.searchOf(anchor);
      run = pieces.find(({ assignments }) => assignments !== undefined)?.span ?? run;
      spent += work;
      for (const piece of pieces) near.push(piece);
    }
    return near.sort((one, other) => one.span.start - other.span.start);
  }

  write(pieces: readonly VerilogPiece[], shared: SharedSums): TextEdit[] {
    return new TermWriter(this.text, pieces, shared).edits();
  }

  /** They are in one generate block, and under the same `ifdef`s. */
  private areNeighbours(one: AstNode, other: AstNode): boolean {
    const { text } = this;
    const blockOf = (node: AstNode): AstNode | undefined =>
      text.pathTo(node).findLast(({ $type }) => $type === 'GenerateBlock');
    const [first, second] = [spanOf(one), spanOf(other)];
    return (
      blockOf(one) === blockOf(other) &&
      text.accompanies(first, second) &&
      text.accompanies(second, first)
    );
  }

  private searchOf(anchor: Anchor): Search {
    if (!this.searches.has(anchor)) {
      const finder = new PieceFinder(this.text, this.module, anchor);
      const found = showsXor(anchor.node) ? finder.find() : [];
      const sums = found.filter(({ logic }) => logic.rows.some(({ nets }) => nets.length > 1));
      const pieces = sums.map((each) => this.pieceOf(each, anchor));
      this.searches.set(anchor, { pieces, work: finder.work });
    }
    return this.searches.get(anchor)!;
  }

  private pieceOf(found: Found, { statements }: Anchor): VerilogPiece {
    const reach = new Reach(this.text, found.code);
    let named: Map<Bit, NamedBit> | undefined;
    const bits = (): Map<Bit, NamedBit> => (named ??= namedBits(found.scope, reach.names));
    return {
      ...found,
      spans: [found.assignments ? found.span : statements[0].span],
      bits,
      obstacle: () =>
        reach.obstacle(found.scope, found.node) ??
        this.obstacleInText(found) ??
        this.obstacleToWires(found, bits()),
    };
  }

  private obstacleInText({ span, node, assignments }: Found): string | undefined {
    const process = this.text.pathTo(node).find(({ $type }) => $type === 'Process');
    if (meetsConditional(span) || (process && hasConditional(spanOf(process))))
      return DISTURBS_MACRO;
    return !assignments && commentsIn(textOf(span)).length > 0 ? LOSES_COMMENT : undefined;
  }

  private obstacleToWires(
    { node, scope, logic }: Found,
    bits: ReadonlyMap<Bit, NamedBit>,
  ): string | undefined {
    const { text } = this;
    const rules = blockRulesOf(text, node);
    const place = startOfItem(text, firstItemOver(text, [node]));
    if (!rules || !place || !text.accompanies(place, spanOf(node))) return DISTURBS_MACRO;
    const read = logic.rows.flatMap(({ nets }) => nets.map((net) => bits.get(net)?.signal));
    const signals = [...new Set(read)];
    if (!signals.every((signal) => signal !== undefined))
      return 'a wire could not name all that it reads';
    const { unsteady, events } = rules;
    const changing = signals.find((signal) => unsteady.has(signal));
    if (changing !== undefined) return `its block assigns '${changing}' with '=', or waits for it`;
    if (events.length > 0 && (!isExtensible(text, events) || unlisted(events, signals, scope)[0]))
      return 'the sensitivity list of its block is incomplete';
    const late = signals.find((signal) => !text.isDeclaredBefore(signal, scope, place));
    return late && `'${late}' is declared below it`;
  }
}
