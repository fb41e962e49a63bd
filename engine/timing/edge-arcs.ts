import type { Library, LibraryCell, TimingArc } from '../library/library';
import { constantTable, type Table } from '../library/table';

/** Times, slews and loads are kept by *node*: `2 * net` for a net's rise, and the next for its fall. */
export const RISE = 0;
export const FALL = 1;

/** From one edge of a cell's input to one edge of an output. */
export interface EdgeArc {
  readonly input: number;
  readonly output: number;
  readonly inputEdge: number;
  readonly outputEdge: number;
  readonly delay: Table;
  readonly slew: Table;
}

const NO_SLEW = constantTable(0);
const known = new WeakMap<Library, EdgeArc[][]>();

/** For each cell. A register has only those from its clock, since it cuts all other paths. */
export function edgeArcsOf(library: Library): readonly (readonly EdgeArc[])[] {
  let arcs = known.get(library);
  if (arcs === undefined) known.set(library, (arcs = library.cells.map(splitArcs)));
  return arcs;
}

function splitArcs({ outputs, storage }: LibraryCell): EdgeArc[] {
  const split: EdgeArc[] = [];
  for (const [output, { arcs }] of outputs.entries()) {
    for (const arc of arcs) {
      const { input } = arc;
      if (storage !== undefined && input !== storage.clock.input) continue;
      for (const [outputEdge, transition] of [arc.rise, arc.fall].entries()) {
        if (transition === undefined) continue;
        const { delay, slew = NO_SLEW } = transition;
        for (const inputEdge of storage === undefined ? causesOf(arc, outputEdge) : [RISE]) {
          split.push({ input, output, inputEdge, outputEdge, delay, slew });
        }
      }
    }
  }
  return split;
}

function causesOf({ kind, sense }: TimingArc, outputEdge: number): number[] {
  if (sense === 'either') return [RISE, FALL];
  const isSwitch = kind === 'enable' || kind === 'disable';
  return [(isSwitch ? RISE : outputEdge) ^ Number(sense === 'negative')];
}
