import type { Budget } from '../../budget';
import { NONE } from '../../netlist/circuit';
import type { Random } from '../../random';
import type { MappedCircuit } from '../mapped-circuit';
import type { Pricing } from '../power/prices';
import type { CellKinds } from './cell-kinds';
import { Deadlines } from './deadlines';
import { Divisors } from './divisors';
import type { Implementations } from './implementations';
import { NetGraph } from './net-graph';
import { NetPrices } from './net-prices';
import { PricedChoice } from './priced-choice';
import { MOST_NEW_CELLS, Replacement } from './replacement';
import { SupportSearch } from './supports';
import { INNER, SAFE, Window, type WindowLimits } from './window';
import type { WindowTables } from './window-tables';

/** How closely a pass looks at each cell. */
export interface Depth extends WindowLimits {
  readonly searchWork: number;
}

/** What the passes over one netlist share. */
export interface PassSetting {
  readonly depth: Depth;
  readonly kinds: CellKinds;
  readonly implementations: Implementations;
  readonly tables: WindowTables;
  readonly random: Random;
  readonly pricing?: Pricing;
}

/** Visits each cell that is not late once, from the inputs on. `heat` is that of a `PricedChoice`. */
export class Pass {
  readonly deadlines: Deadlines;
  readonly prices?: NetPrices;
  /** Done so far. */
  work = 0;
  private readonly graph: NetGraph;
  private readonly window: Window;
  private readonly divisors: Divisors;
  private readonly replacement: Replacement;
  private readonly search: SupportSearch;
  private isChanged = false;

  constructor(
    private readonly mapped: MappedCircuit,
    private readonly setting: PassSetting,
    heat = 0,
  ) {
    const { depth, kinds, implementations, tables, random, pricing } = setting;
    const graph = (this.graph = new NetGraph(mapped, kinds, 2 * mapped.cellCount + MOST_NEW_CELLS));
    this.deadlines = new Deadlines(graph, implementations.table);
    this.window = new Window(graph, depth);
    const { inverter } = implementations.table;
    const prices = (this.prices = pricing && new NetPrices(mapped, graph, pricing, inverter));
    this.divisors = new Divisors(graph, this.window, prices);
    this.replacement = new Replacement(
      graph,
      this.divisors,
      this.deadlines,
      implementations,
      random,
      prices && new PricedChoice(prices, this.divisors, inverter.area, heat, random),
    );
    this.search = new SupportSearch(this.window, tables, this.divisors, this.replacement);
  }

  /** Returns the netlist that it was given if nothing changes. */
  run(deadline: number, budget: Budget): MappedCircuit {
    const { graph, deadlines, mapped } = this;
    deadlines.require(deadline);
    for (let cell = 0; cell < mapped.cellCount && graph.spareCells >= MOST_NEW_CELLS; cell++) {
      if (graph.types[cell] === NONE || deadlines.isSettled[cell]) continue;
      deadlines.update(cell);
      this.prices?.update(cell);
      deadlines.isSettled[cell] = 1;
      const type = graph.types[cell];
      if (!graph.kinds.isFunction[type] || graph.kinds.inputCounts[type] === 0) continue;
      const root = graph.outputOf(cell);
      if (!deadlines.bearsReaders(root, 0)) continue;
      const work = this.visit(root);
      this.work += work;
      if (!budget.spend(work)) break;
    }
    return this.isChanged ? graph.finish() : mapped;
  }

  /** Returns the work done. */
  private visit(root: number): number {
    const { window, divisors, replacement, search } = this;
    const { depth, tables, random } = this.setting;
    window.work = tables.work = search.work = replacement.work = 0;
    if (!window.open(root, random.below(depth.leaves >> 1))) return window.work;
    tables.compute(this.graph, window, root);
    this.updateArrivals();
    divisors.collect(root, random);
    replacement.reset(root, divisors.coneArea);
    search.run(depth.searchWork, random);
    const firstNew = this.graph.cellCount;
    if (replacement.apply()) this.isChanged = true;
    for (let cell = firstNew; cell < this.graph.cellCount; cell++) this.prices?.update(cell);
    const work = tables.work + search.work + replacement.work + (this.prices?.takeWork() ?? 0);
    return 4 * window.work + 30 * window.netCount + work;
  }

  /** Those of the divisors that the pass has yet to come to. */
  private updateArrivals(): void {
    const { graph, window, deadlines } = this;
    for (let place = window.leafCount; place < window.netCount; place++) {
      const net = window.nets[place];
      const cell = graph.drivers[net];
      const isDivisor = (window.flags[net] & (INNER | SAFE)) === (INNER | SAFE);
      if (isDivisor && !deadlines.isSettled[cell]) deadlines.update(cell);
    }
  }
}
