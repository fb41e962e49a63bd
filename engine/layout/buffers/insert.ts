import type { Budget } from '../../budget';
import { parasiticsOf } from '../estimates/technology';
import { movableCellsOf, NoRoomError, type PlacementProblem, rowsFor, sitesFor } from '../problem';
import { FreeSpace } from '../rows/free-space';
import type { BufferedLayout, BufferingInput, Displacement, InsertedBuffer } from './buffering';
import { type Draft, TimedDraft } from './draft';
import { repeatersOf } from './repeaters';
import { searchForBuffers } from './search';
import { buffersOf, mobilitiesOf, problemOfDraft, seatingsOf } from './seat';
import type { Means } from './sweep';

/** Making room costs time, so an earlier draft may end up faster. This many are made legal. */
const MOST_SEATED = 4;
/** The share of the cells that may end beyond their limits. */
const MOST_VIOLATIONS = 0.01;
const UNMOVED: Displacement = { movedCells: 0, total: 0, most: 0, violations: 0 };

/** A draft with its buffers where they were wanted, and the same when it is legal. */
interface Outcome {
  readonly wanted: Draft;
  readonly seated: TimedDraft;
  readonly displacement: Displacement;
  readonly lacksRoom: boolean;
}

/**
 * Inserts buffers on the wires of a placed design, and makes room for them. The result is legal, and
 * has more slack (or without clocks less delay) than the design had, or else no buffers.
 */
export function insertBuffers(
  input: BufferingInput,
  budget: Budget,
): BufferedLayout | { readonly reason: string } {
  const { problem, placement, circuit, technology } = input;
  const { library, constraints, mapped } = circuit;
  const { rowHeight } = problem.core;
  const parasitics = parasiticsOf(technology, library, rowHeight);
  if ('reason' in parasitics) return parasitics;
  const repeaters = repeatersOf(input);
  if ('reason' in repeaters) return repeaters;
  const means = { library, constraints, parasitics, repeaters, rowHeight };
  const formerObjects = Int32Array.from(placement.x.keys());
  const formerNets = new Int32Array(mapped.netCount).map((_, net) => net);
  const unbuffered = { mapped, placement, formerObjects, formerNets, sites: 0 };
  const start = new TimedDraft(unbuffered, means, budget);
  const { wanted, seated, displacement, lacksRoom } = bestOutcome(input, start, means, budget);
  const { draft } = seated;
  const buffers = insertedBuffersOf(start, wanted, draft);
  return {
    buffering: {
      buffers,
      area: buffers.reduce(
        (sum, { cell }) => sum + library.cells[draft.mapped.types[cell]].area,
        0,
      ),
      usesInverters: repeaters[0].types.length > 1,
      before: start.speed,
      after: seated.speed,
      displacement,
      lacksRoom,
    },
    mapped: draft.mapped,
    netlist: seated.netlist,
    problem: problemOfDraft(input, draft),
    placement: draft.placement,
    formerObjects: draft.formerObjects,
  };
}

function bestOutcome(
  input: BufferingInput,
  start: TimedDraft,
  means: Means,
  budget: Budget,
): Outcome {
  const search = searchForBuffers(start, means, freeSitesOf(input.problem), budget);
  const mobilities = mobilitiesOf(input.problem, start);
  let best = { wanted: start.draft, seated: start, displacement: UNMOVED };
  let { lacksRoom } = search;
  const tolerated = MOST_VIOLATIONS * input.problem.cellCount;
  let seatedCount = 0;
  for (const { draft: wanted, slack } of search.drafts.toReversed()) {
    if (slack <= best.seated.worstSlack || (seatedCount >= MOST_SEATED && best.seated !== start))
      break;
    try {
      const seatings = seatingsOf(input, wanted, mobilities, budget);
      const allowed = seatings.filter(({ displacement }) => displacement.violations <= tolerated);
      for (const { placement, displacement } of allowed) {
        const seated = new TimedDraft({ ...wanted, placement }, means, budget);
        if (seated.worstSlack > best.seated.worstSlack) best = { wanted, seated, displacement };
      }
      if (allowed.length > 0) seatedCount++;
    } catch (error) {
      if (!(error instanceof NoRoomError)) throw error;
      lacksRoom = true;
    }
  }
  return { ...best, lacksRoom: lacksRoom || (search.drafts.length > 0 && seatedCount === 0) };
}

function freeSitesOf(problem: PlacementProblem): number {
  const { core, widths, heights } = problem;
  return movableCellsOf(problem).reduce(
    (free, cell) => free - sitesFor(widths[cell], core) * rowsFor(heights[cell], core),
    new FreeSpace(problem).siteCount,
  );
}

function insertedBuffersOf(start: TimedDraft, wanted: Draft, legal: Draft): InsertedBuffer[] {
  const { mapped, formerNets, placement } = legal;
  const nets = new Map(Array.from(start.netlist.mappedNets, (mappedNet, net) => [mappedNet, net]));
  return buffersOf(legal).map((cell) => ({
    cell,
    net: nets.get(formerNets[mapped.pins[mapped.pinStart[cell]]])!,
    x: placement.x[cell],
    y: placement.y[cell],
    wanted: { x: wanted.placement.x[cell], y: wanted.placement.y[cell] },
  }));
}
