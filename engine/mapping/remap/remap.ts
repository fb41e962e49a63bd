import type { Budget } from '../../budget';
import type { Library } from '../../library/library';
import { NONE } from '../../netlist/circuit';
import { Random } from '../../random';
import { TOLERANCE } from '../covering';
import type { MappedCircuit } from '../mapped-circuit';
import { isInversion } from '../matching/cell-functions';
import { Deadlines } from './deadlines';
import { Divisors } from './divisors';
import { type Implementations, implementationsOf } from './implementations';
import { CellKinds, NetGraph } from './net-graph';
import { MOST_NEW_CELLS, Replacement } from './replacement';
import { SupportSearch } from './supports';
import { INNER, SAFE, Window, type WindowLimits } from './window';
import { WindowTables } from './window-tables';

export interface RemapOptions {
  /** In units of about one word of a truth table computed. */
  readonly work: number;
  /** How many times as long as before the longest path may become. */
  readonly stretch: number;
  /** Judges each pass by exact timing. One that fails is undone, and the next leave more slack. */
  readonly isInTime?: (mapped: MappedCircuit) => boolean;
}

/** How closely a pass looks at each cell. */
interface Depth extends WindowLimits {
  readonly searchWork: number;
  /** About what a cell costs in all. */
  readonly cellWork: number;
}

const DEPTHS: readonly Depth[] = [
  { leaves: 6, before: 10, after: 2, beside: 12, searchWork: 1000, cellWork: 2000 },
  { leaves: 8, before: 24, after: 6, beside: 30, searchWork: 4000, cellWork: 5000 },
  { leaves: 10, before: 40, after: 10, beside: 50, searchWork: 12_000, cellWork: 12_000 },
  { leaves: 12, before: 60, after: 14, beside: 60, searchWork: 30_000, cellWork: 30_000 },
];
/** Several shallow passes gain more than one deep one. */
const PASSES_WANTED = 6;
const MOST_IDLE_PASSES = 6;
const TIGHTENING = 0.95;

/**
 * Replaces cells, each with its fanout-free cone, by cheaper ones over the nets around them, under
 * the satisfiability and observability don't cares of a window. Replacements of equal area are
 * made too, as they open the way to others. Registers, three-state drivers and cells of several
 * outputs stay. The budget only cancels it.
 */
export function remap(
  mapped: MappedCircuit,
  library: Library,
  { work, stretch, isInTime }: RemapOptions,
  budget: Budget,
): MappedCircuit {
  const passWork = work / (PASSES_WANTED * mapped.cellCount);
  const depth = DEPTHS.findLast(({ cellWork }) => cellWork <= passWork) ?? DEPTHS[0];
  const remapper = new Remapper(library, depth, stretch, budget.allowance(work));
  // Where nothing is gained, the mapper's cells are the ones that lead back to the lines.
  let best = mapped;
  for (let idle = 0; idle < MOST_IDLE_PASSES && !remapper.budget.exhausted; idle++) {
    const pass = remapper.pass(mapped);
    if (pass.changes > 0 && isInTime?.(pass.mapped) === false) {
      remapper.stretch *= TIGHTENING;
      continue;
    }
    mapped = pass.mapped;
    if (pass.gain > TOLERANCE) [best, idle] = [mapped, -1];
    else if (pass.changes === 0) idle++;
  }
  return best;
}

class Remapper {
  private readonly kinds: CellKinds;
  private readonly isInverter: Uint8Array;
  private readonly implementations: Implementations;
  private readonly tables: WindowTables;
  private readonly random = new Random(0);
  private firstDelay?: number;

  constructor(
    library: Library,
    private readonly depth: Depth,
    public stretch: number,
    readonly budget: Budget,
  ) {
    this.kinds = new CellKinds(library);
    this.isInverter = Uint8Array.from(library.cells, ({ inputs, outputs }, type) =>
      Number(this.kinds.isFunction[type] && inputs.length === 1 && isInversion(outputs[0].formula)),
    );
    this.implementations = implementationsOf(library);
    this.tables = new WindowTables(library, depth);
  }

  pass(mapped: MappedCircuit): { mapped: MappedCircuit; gain: number; changes: number } {
    const { depth, tables, random, implementations } = this;
    const graph = new NetGraph(mapped, this.kinds, 2 * mapped.cellCount + MOST_NEW_CELLS);
    const deadlines = new Deadlines(graph, implementations.table);
    deadlines.require(this.stretch * (this.firstDelay ??= deadlines.delay));
    const window = new Window(graph, depth);
    const divisors = new Divisors(graph, window, this.isInverter);
    const replacement = new Replacement(graph, divisors, deadlines, implementations, random);
    const search = new SupportSearch(window, tables, divisors, replacement);
    let [gain, changes] = [0, 0];
    for (let cell = 0; cell < mapped.cellCount && graph.spareCells >= MOST_NEW_CELLS; cell++) {
      if (graph.types[cell] === NONE || deadlines.isSettled[cell]) continue;
      deadlines.update(cell);
      deadlines.isSettled[cell] = 1;
      const root = graph.outputOf(cell);
      if (graph.functionAt(root) === NONE || graph.pinStart[cell] === graph.outputPin[cell])
        continue;
      window.work = tables.work = search.work = replacement.work = 0;
      if (!window.open(root, random.below(depth.leaves >> 1))) continue;
      tables.compute(graph, window, root);
      updateArrivals(graph, window, deadlines);
      divisors.collect(root, random);
      replacement.reset(root, divisors.coneArea);
      search.run(depth.searchWork, random);
      if (replacement.isFound) {
        gain += divisors.coneArea - replacement.area;
        changes++;
        replacement.apply();
      }
      const work = 4 * window.work + 30 * window.netCount + tables.work;
      if (!this.budget.spend(work + search.work + replacement.work)) break;
    }
    return { mapped: changes > 0 ? graph.finish() : mapped, gain, changes };
  }
}

function updateArrivals(graph: NetGraph, window: Window, deadlines: Deadlines): void {
  for (let place = window.leafCount; place < window.netCount; place++) {
    const net = window.nets[place];
    const cell = graph.drivers[net];
    const isDivisor = (window.flags[net] & (INNER | SAFE)) === (INNER | SAFE);
    if (isDivisor && !deadlines.isSettled[cell]) deadlines.update(cell);
  }
}
