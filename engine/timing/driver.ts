import { lookUp } from '../library/table';
import type { EdgeArc } from './edge-arcs';

/** The share of the swing at which slews begin, delays are taken and slews end. */
const [LOW, MIDDLE, HIGH] = [0.2, 0.5, 0.8];
/** The share of a load by which it is varied to find a cell's resistance. */
const PROBE = 0.01;
/**
 * A wire with less than the first share of that resistance is a plain capacitance, and from the second
 * on it shapes the waveform. Between them the figures pass from one to the other, so that none jumps.
 */
const [NEGLIGIBLE, TELLING] = [0.9e-3, 1.1e-3];
/** The slew of an RC stage behind a step, in its time constants. */
const STAGE_SLEW = Math.log((1 - LOW) / (1 - HIGH));

/** What an arc does to its output. Each call of `drive` overwrites the last. */
export class Driver {
  delay = 0;
  slew = 0;

  /**
   * Without a wire's `resistance` the tables hold as they are. With one, the cell is a ramp behind
   * its own resistance, fitted to the tables, and the figures are those of the waveform (Dartu,
   * Menezes and Pileggi). An `isUneven` wire is no single RC stage, so its delay is the table's at
   * the effective capacitance: the charge that has arrived by the middle of the swing.
   */
  drive(
    { delay, slew }: EdgeArc,
    inputSlew: number,
    load: number,
    resistance: number,
    isUneven: boolean,
  ): void {
    this.delay = lookUp(delay, inputSlew, load);
    this.slew = lookUp(slew, inputSlew, load);
    if (!(resistance > 0 && load > 0 && this.slew > 0)) return;
    const own = Math.abs(lookUp(delay, inputSlew, load * (1 + PROBE)) - this.delay) / PROBE;
    const wire = resistance * load;
    if (wire <= NEGLIGIBLE * own) return;
    const { delay: plainDelay, slew: plainSlew } = this;
    if (isUneven) {
      const lag = (wire * (HIGH - LOW)) / (this.slew * MIDDLE);
      const hidden = lag * -Math.expm1(-1 / lag);
      this.delay -= own * hidden;
      this.slew = Math.max(lookUp(slew, inputSlew, load * (1 - hidden)), this.slew * (1 - hidden));
    }
    this.followWaveform(own, wire, isUneven);
    // A wire that hides its load quickens the driver, but its readers never see that.
    this.slew = Math.sqrt(this.slew ** 2 + (STAGE_SLEW * wire) ** 2);
    if (wire >= TELLING * own) return;
    const share = (wire / own - NEGLIGIBLE) / (TELLING - NEGLIGIBLE);
    this.delay = between(plainDelay, this.delay, share);
    this.slew = between(plainSlew, this.slew, share);
  }

  /** `own` and `wire` are the time constants of the load with the cell, and with the wire. */
  private followWaveform(own: number, wire: number, isUneven: boolean): void {
    if (!(this.slew > 0)) return;
    const place = Math.min((own / this.slew) * STEPS_PER_SLEW, LAST_STEP);
    const step = Math.min(Math.floor(place), LAST_STEP - 1);
    const before = (shapes[step] ??= shapeOf(step / STEPS_PER_SLEW));
    const after = (shapes[step + 1] ??= shapeOf((step + 1) / STEPS_PER_SLEW));
    const share = place - step;
    const lag = Math.min(wire, LONGEST_WIRE * this.slew);
    if (!isUneven) this.delay += between(before.delayPerWire, after.delayPerWire, share) * lag;
    this.slew *= between(before.slew, after.slew, share);
    this.slew += between(before.slewPerWire, after.slewPerWire, share) * lag;
  }
}

const between = (from: number, to: number, share: number): number => from + share * (to - from);

/** A fitted waveform. Times are in the table's slews. */
interface Shape {
  readonly slew: number;
  /** What the wire's time constant adds, while that is short. */
  readonly slewPerWire: number;
  readonly delayPerWire: number;
}

const STEPS_PER_SLEW = 64;
const [TYPICAL_WIRE, LONGEST_WIRE] = [0.04, 0.5];
const FIRST_HALF = (MIDDLE - LOW) / (HIGH - LOW);
/** Behind a longer time constant than this, even a step is slower than the table says. */
const SLOWEST = FIRST_HALF / Math.log((1 - LOW) / (1 - MIDDLE));
/** No ramp fits beyond it, so the last shape that fits holds on. */
const LAST_STEP = Math.floor(SLOWEST * STEPS_PER_SLEW);
/** By the time constant of the cell and its load. */
const shapes: Shape[] = [];

function shapeOf(own: number): Shape {
  const crossing = (ramp: number, wire: number, level: number): number => {
    const integral = (time: number): number =>
      time <= 0 ? 0 : time + own * Math.expm1(-time / (own + wire));
    return solve((time) => (integral(time) - integral(time - ramp)) / ramp, level);
  };
  const ramp = solve((each) => crossing(each, 0, MIDDLE) - crossing(each, 0, LOW), FIRST_HALF);
  const slewWith = (wire: number): number => crossing(ramp, wire, HIGH) - crossing(ramp, wire, LOW);
  return {
    slew: slewWith(0),
    slewPerWire: (slewWith(TYPICAL_WIRE) - slewWith(0)) / TYPICAL_WIRE,
    delayPerWire: (crossing(ramp, TYPICAL_WIRE, MIDDLE) - crossing(ramp, 0, MIDDLE)) / TYPICAL_WIRE,
  };
}

/** Where a rising function, of a time of a few slews, reaches a value. */
function solve(rising: (time: number) => number, value: number): number {
  let [low, high] = [0, 4];
  while (high - low > 1e-5) {
    const middle = (low + high) / 2;
    if (rising(middle) < value) low = middle;
    else high = middle;
  }
  return high;
}
