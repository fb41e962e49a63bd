import { NONE } from '../../netlist/circuit';
import { clamp } from '../positions';
import { outlineOf, type Placement, type PlacementProblem, sitesFor } from '../problem';
import { SpanningTree } from '../steiner/spanning-tree';

export interface PlacedRows {
  readonly problem: Pick<PlacementProblem, 'graph' | 'core' | 'cellCount' | 'widths'>;
  readonly placement: Placement;
}

/** A pin or a feed-through, which both edges of its row reach, or a pad beside a channel's end. */
export interface Terminal {
  readonly net: number;
  /** `NONE` for a feed-through. */
  readonly object: number;
  /** Channel `c` is level `2c`, and the row over it `2c + 1`. Pads make a row at the bottom and top. */
  readonly level: number;
  /** From 1. Those of the ends are 0 and the one after the last. */
  column: number;
}

export interface RowTerminals {
  /** In µm. */
  readonly pitch: number;
  readonly columns: number;
  readonly addedColumns: number;
  /** For each cell, how many of those lie to its left. */
  readonly shifts: Int32Array;
  readonly terminals: readonly Terminal[];
  /** Each net's tree. The ends of a link are at most two levels apart. */
  readonly links: readonly (readonly [Terminal, Terminal])[];
}

/**
 * Gives each pin a column of its cell, joins each net by a spanning tree, and gives each row that an
 * edge of it crosses a feed-through in a free column. Rows that have too few make the core wider.
 */
export function rowTerminalsOf(placed: PlacedRows): RowTerminals {
  const { core, cellCount } = placed.problem;
  const grid = new ColumnGrid(placed);
  const pins = grid.pinsByNet();
  const terminals = pins.flat();
  const links = pins.flatMap((own) => linksOf(own, terminals, grid.pitch, core.rowHeight));
  const rows = Array.from({ length: core.rows + 2 }, (): Terminal[] => []);
  for (const each of terminals) if (each.level % 2 !== 0) rows[(each.level + 1) / 2].push(each);
  const columns = rows.reduce((most, { length }) => Math.max(most, length), grid.columns);
  const addedColumns = columns - grid.columns;
  const isPin = ({ object }: Terminal): boolean => object !== NONE && object < cellCount;
  const shiftAt = (column: number): number =>
    Math.floor((addedColumns * column) / (grid.columns + 1));
  const shifts = Int32Array.from({ length: cellCount }, (_, cell) =>
    shiftAt(grid.firstColumnOf(cell)),
  );
  for (const each of terminals)
    each.column += isPin(each) ? shifts[each.object] : shiftAt(each.column);
  for (const row of rows) {
    const loose = row.filter((each) => !isPin(each));
    seat(loose, new Set(row.filter(isPin).map(({ column }) => column)), columns);
  }
  return { pitch: grid.pitch, columns, addedColumns, shifts, terminals, links };
}

/** A site has as many columns as it takes for each pin of each cell to have its own. */
class ColumnGrid {
  readonly pitch: number;
  readonly columns: number;
  private readonly perSite: number = 1;

  constructor(private readonly placed: PlacedRows) {
    const { core, cellCount, graph, widths } = placed.problem;
    for (let cell = 0; cell < cellCount; cell++) {
      const pins = graph.cellStart[cell + 1] - graph.cellStart[cell];
      this.perSite = Math.max(this.perSite, Math.ceil(pins / sitesFor(widths[cell], core)));
    }
    this.pitch = core.siteWidth / this.perSite;
    this.columns = core.sites * this.perSite;
  }

  firstColumnOf(cell: number): number {
    const { problem, placement } = this.placed;
    const left = placement.x[cell] - problem.widths[cell] / 2 - problem.core.left;
    return 1 + this.perSite * Math.round(left / problem.core.siteWidth);
  }

  pinsByNet(): Terminal[][] {
    const { graph, cellCount } = this.placed.problem;
    const pins = Array.from({ length: graph.netCount }, (): Terminal[] => []);
    for (let object = 0; object < graph.cellCount; object++) {
      const nets = graph.cellNets.subarray(graph.cellStart[object], graph.cellStart[object + 1]);
      nets.forEach((net, pin) => {
        const place =
          object < cellCount
            ? this.pinPlace(object, (pin + 0.5) / nets.length)
            : this.padPlace(object);
        pins[net].push({ net, object, ...place });
      });
    }
    return pins;
  }

  private pinPlace(cell: number, share: number): Pick<Terminal, 'level' | 'column'> {
    const { core, widths } = this.placed.problem;
    const row = Math.floor((this.placed.placement.y[cell] - core.bottom) / core.rowHeight);
    const offset = Math.floor(share * this.perSite * sitesFor(widths[cell], core));
    return { level: 2 * row + 1, column: this.firstColumnOf(cell) + offset };
  }

  /** On the side of the core that is nearest. */
  private padPlace(pad: number): Pick<Terminal, 'level' | 'column'> {
    const { core } = this.placed.problem;
    const { left, bottom, right, top } = outlineOf(core);
    const [x, y] = [this.placed.placement.x[pad], this.placed.placement.y[pad]];
    if (Math.min(x - left, right - x) < Math.min(y - bottom, top - y)) {
      const channel = clamp(Math.round((y - bottom) / core.rowHeight), 0, core.rows);
      return { level: 2 * channel, column: x - left < right - x ? 0 : this.columns + 1 };
    }
    const column = clamp(Math.ceil((x - left) / this.pitch), 1, this.columns);
    return { level: y - bottom < top - y ? -1 : 2 * core.rows + 1, column };
  }
}

/** Adds the feed-throughs to `terminals`. Those of one edge want to lie straight over its lower end. */
function linksOf(
  pins: readonly Terminal[],
  terminals: Terminal[],
  pitch: number,
  rowHeight: number,
): [Terminal, Terminal][] {
  const { tails, heads } = new SpanningTree({
    x: pins.map(({ column }) => column * pitch),
    y: pins.map(({ level }) => (level * rowHeight) / 2),
  });
  return tails.flatMap((tail, edge) => {
    const [lower, upper] = [pins[tail], pins[heads[edge]]].sort(
      (one, other) => one.level - other.level,
    );
    const { net, column } = lower;
    const chain = [lower];
    for (let level = (lower.level + 1) | 1; level < upper.level; level += 2) {
      chain.push({ net, object: NONE, level, column });
      terminals.push(chain.at(-1)!);
    }
    return chain.map((each, index): [Terminal, Terminal] => [each, chain[index + 1] ?? upper]);
  });
}

/** Moves terminals to free columns in their order: midway between packing rightwards and leftwards. */
function seat(loose: Terminal[], taken: ReadonlySet<number>, columns: number): void {
  const free = Array.from({ length: columns }, (_, at) => at + 1).filter((at) => !taken.has(at));
  loose.sort((first, second) => first.column - second.column);
  let nearest = 0;
  // Less its rank, a terminal's place among the free columns must never fall.
  const wanted = loose.map(({ column }, rank) => {
    while (nearest + 1 < free.length && free[nearest + 1] - column < column - free[nearest])
      nearest++;
    return clamp(nearest - rank, 0, free.length - loose.length);
  });
  const [rightwards, leftwards] = [[...wanted], [...wanted]];
  for (let rank = 1, back = loose.length - 2; rank < loose.length; rank++, back--) {
    rightwards[rank] = Math.max(rightwards[rank], rightwards[rank - 1]);
    leftwards[back] = Math.min(leftwards[back], leftwards[back + 1]);
  }
  loose.forEach((terminal, rank) => {
    terminal.column = free[rank + ((rightwards[rank] + leftwards[rank]) >> 1)];
  });
}
