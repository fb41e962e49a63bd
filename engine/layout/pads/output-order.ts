import type { Budget } from '../../budget';

/** Sifting an output takes a step for each entry of `supports`. */
const MOST_SIFTING_STEPS = 200_000;

/**
 * A linear placement of outputs that keeps short the total span of the nets, where each input is a
 * net that joins the outputs with it in their supports. It is built greedily (Kang) and then sifted.
 * `nearest` chooses among outputs that are equally good to follow one.
 */
export function orderOutputs(
  supports: readonly (readonly number[])[],
  inputCount: number,
  nearest: (last: number, candidates: readonly number[]) => number,
  budget: Budget,
): number[] {
  const nets = Array.from({ length: inputCount }, (): number[] => []);
  supports.forEach((support, output) => support.forEach((input) => nets[input].push(output)));
  const shared = supports.map((support) => support.filter((input) => nets[input].length > 1));
  const order = greedyOrder(shared, nets, nearest);
  const pinCount = shared.reduce((sum, support) => sum + support.length, order.length);
  const allowance = budget.allowance(MOST_SIFTING_STEPS);
  for (let isImproved = true; isImproved;) {
    isImproved = false;
    for (let output = 0; output < order.length && allowance.spend(pinCount); output++) {
      if (sift(order, output, shared[output], nets)) isImproved = true;
    }
  }
  return order;
}

/** Each next output is one that closes the most nets less those that it opens. */
function greedyOrder(
  supports: readonly (readonly number[])[],
  nets: readonly (readonly number[])[],
  nearest: (last: number, candidates: readonly number[]) => number,
): number[] {
  const gains = supports.map((support) => -support.length);
  const waiting = nets.map((net) => net.length);
  const order: number[] = [];
  while (order.length < supports.length) {
    const best = Math.max(...gains);
    const candidates = [...gains.keys()].filter((output) => gains[output] === best);
    const isClear = order.length === 0 || candidates.length === 1;
    const next = isClear ? candidates[0] : nearest(order[order.length - 1], candidates);
    order.push(next);
    gains[next] = -Infinity;
    for (const input of supports[next]) {
      const gain = Number(waiting[input] === nets[input].length) + Number(--waiting[input] === 1);
      if (gain > 0) for (const output of nets[input]) gains[output] += gain;
    }
  }
  return order;
}

/** Moves one output to its best place among the others, and tells whether that is a new one. */
function sift(
  order: number[],
  output: number,
  support: readonly number[],
  nets: readonly (readonly number[])[],
): boolean {
  const present = order.indexOf(output);
  const ranks = new Int32Array(order.length);
  order.splice(present, 1);
  order.forEach((other, rank) => (ranks[other] = rank));

  // By how much the total span with the output before each rank exceeds that one rank earlier.
  const rises = new Int32Array(order.length + 2);
  const slopeChanges = new Int32Array(order.length + 2);
  let own = 0;
  for (let input = 0; input < nets.length; input++) {
    const net = nets[input];
    if (net.length < 2) continue;
    let low = order.length;
    let high = 0;
    for (let pin = 0; pin < net.length; pin++) {
      if (net[pin] === output) continue;
      low = Math.min(low, ranks[net[pin]]);
      high = Math.max(high, ranks[net[pin]]);
    }
    if (support[own] === input) {
      own++;
      slopeChanges[low + 1]++;
      slopeChanges[high + 2]++;
    } else {
      rises[low + 1]++;
      rises[high + 1]--;
    }
  }

  const spans = [0];
  for (let rank = 1, slope = -own; rank <= order.length; rank++) {
    slope += slopeChanges[rank];
    spans.push(spans[rank - 1] + slope + rises[rank]);
  }
  const least = Math.min(...spans);
  order.splice(least < spans[present] ? spans.indexOf(least) : present, 0, output);
  return least < spans[present];
}
