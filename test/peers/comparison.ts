import { Random } from '../../engine/random';
import { SteppedNetlist } from './stepped-netlist';

/** A register whose initial value is unknown may start either way, and differ until it is loaded. */
const START_UP_STEPS = 40;

export interface Comparison {
  mismatch?: string;
  /** The share of the output values that the reference left open. */
  unknown: number;
}

/**
 * Compares two stepped netlists from a start at 0, which leaves the fewest outputs open. A netlist
 * may differ from that where the source has no initial value, so a mismatch counts only if it stays
 * when the reference's registers start unknown.
 */
export function compareBySimulation(reference: string, tested: string, cycles: number): Comparison {
  const fromZero = compare(new SteppedNetlist(reference), new SteppedNetlist(tested), cycles);
  if (fromZero.mismatch === undefined) return fromZero;
  return compare(new SteppedNetlist(reference, 'unknown'), new SteppedNetlist(tested), cycles);
}

/**
 * Runs two netlists on 32 random sequences at once, two steps to a cycle, and compares their
 * outputs wherever the reference has no `x`.
 */
function compare(reference: SteppedNetlist, tested: SteppedNetlist, cycles: number): Comparison {
  for (const side of ['inputs', 'outputs'] as const) {
    const [ours, theirs] = [tested, reference].map((netlist) => netlist[side].toSorted().join(' '));
    if (ours !== theirs) return { mismatch: `the ${side} are ${ours}, not ${theirs}`, unknown: 1 };
  }
  const pins = (names: string[]) =>
    names.map((name) => ({ name, theirs: reference.net(name), ours: tested.net(name) }));
  const stimuli = stimuliFor(reference.inputs);
  const inputs = pins(reference.inputs);
  const outputs = pins(reference.outputs);
  let unknown = 0;
  for (let step = 0; step < 2 * cycles; step++) {
    inputs.forEach(({ theirs, ours }, index) => {
      const patterns = stimuli[index](step);
      reference.set(theirs, patterns);
      tested.set(ours, patterns);
    });
    for (const netlist of [reference, tested]) netlist.settle();
    for (const { name, theirs, ours } of step < START_UP_STEPS ? [] : outputs) {
      const wrong =
        (reference.ones(theirs) & ~tested.ones(ours)) |
        (reference.zeros(theirs) & ~tested.zeros(ours));
      if (wrong !== 0) return { mismatch: `${name} differs at step ${step}`, unknown: 0 };
      unknown += (~(reference.ones(theirs) | reference.zeros(theirs)) >>> (step % 32)) & 1;
    }
    for (const netlist of [reference, tested]) netlist.load();
  }
  return { unknown: unknown / (2 * cycles * outputs.length) };
}

/**
 * Clocks tick, all but the first with pauses. Resets rest for long stretches, at 0 in half of the
 * sequences and at 1 in the others. Other inputs are even in some sequences and lean in others, a
 * whole port at a time, so that rare values come up.
 */
function stimuliFor(names: string[]) {
  const random = new Random(1);
  const word = () => random.word() | 0;
  const rare = (halvings: number): number =>
    halvings === 1 ? word() : word() & rare(halvings - 1);
  const leanings = new Map<string, { low: number; high: number }>();
  let clocks = 0;
  return names.map((name) => {
    const port = name.replace(/\[\d+\]$/, '');
    let held = 0;
    if (/cl(oc)?k(_i|_in|\d*|_v\d)$/i.test(name)) {
      const isSteady = clocks++ === 0;
      return (step: number) => (step % 2 === 0 ? 0 : isSteady ? -1 : word() | word());
    }
    if (/rst|reset/i.test(name)) {
      return (step: number) =>
        step % 2 === 1
          ? held
          : (held =
              0x0000ffff ^ (step < START_UP_STEPS / 2 ? -1 : rare(5) & (rare(5) | 0x0f0f0f0f)));
    }
    if (!leanings.has(port)) leanings.set(port, { low: rare(2), high: rare(2) });
    const { low, high } = leanings.get(port)!;
    return (step: number) => {
      if (step % 2 === 1 && clocks > 0) return held;
      const few = rare(3);
      return (held = (few & low) | (~few & high & ~low) | (word() & ~low & ~high));
    };
  });
}
