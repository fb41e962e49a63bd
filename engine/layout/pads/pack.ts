/** Pads that abut. `sum` adds up where each of them would have the first one be. */
interface Run {
  size: number;
  sum: number;
}

const startOf = ({ size, sum }: Run): number => Math.round(sum / size);

/**
 * Distinct slots of a ring for pads that each wish for a position on it, in the order of those
 * wishes. Pads that collide form a run, centred on their wishes for the least squared movement.
 */
export function packInOrder(wishes: ArrayLike<number>, slotCount: number): Int32Array {
  const wrap = (position: number): number => ((position % slotCount) + slotCount) % slotCount;
  const positions = Float64Array.from(wishes, wrap);
  const order = Int32Array.from(positions.keys());
  order.sort((first, second) => positions[first] - positions[second] || first - second);
  const runs: Run[] = [];
  for (const pad of order) append(runs, { size: 1, sum: positions[pad] });

  // The last run may reach round into the first, which then moves to the end.
  let rank = 0;
  while (runs.length > 1) {
    const [first, last] = [runs[0], runs[runs.length - 1]];
    if (startOf(last) + last.size <= startOf(first) + slotCount) break;
    runs.shift();
    rank += first.size;
    append(runs, { size: first.size, sum: first.sum + first.size * slotCount });
  }

  const slots = new Int32Array(order.length);
  for (const run of runs) {
    for (let step = 0; step < run.size; step++) {
      slots[order[rank++ % order.length]] = wrap(startOf(run) + step);
    }
  }
  return slots;
}

function append(runs: Run[], run: Run): void {
  for (
    let last = runs.at(-1);
    last && startOf(last) + last.size > startOf(run);
    last = runs.at(-1)
  ) {
    runs.pop();
    run = { size: last.size + run.size, sum: last.sum + run.sum - run.size * last.size };
  }
  runs.push(run);
}
