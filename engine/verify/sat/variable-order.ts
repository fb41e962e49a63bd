import { enlarged } from './enlarged';

const ABSENT = -1;
const DECAY = 0.92;
const LARGEST_ACTIVITY = 1e100;

/**
 * Which variable to decide next. Those that took part in a conflict wait in a heap, by an activity
 * that favours recent conflicts (VSIDS). The others are taken in a fixed order, at no cost for
 * the heap: most circuit problems end after a few conflicts.
 */
export class VariableOrder {
  private activities = new Float64Array(0);
  private heap = new Int32Array(0);
  private places = new Int32Array(0);
  private heapSize = 0;
  private increment = 1;
  /** The variables that may be decided, and the place of each there. */
  private queue = new Int32Array(0);
  private ranks = new Int32Array(0);
  private queueSize = 0;
  /** All of the queue before this place is assigned. */
  private cursor = 0;

  reset(): void {
    this.heapSize = this.queueSize = this.cursor = 0;
    this.increment = 1;
  }

  reserve(variableCount: number): void {
    this.activities = enlarged(this.activities, variableCount);
    this.heap = enlarged(this.heap, variableCount);
    this.places = enlarged(this.places, variableCount);
    this.queue = enlarged(this.queue, variableCount);
    this.ranks = enlarged(this.ranks, variableCount);
  }

  addVariable(variable: number): void {
    this.activities[variable] = 0;
    this.places[variable] = ABSENT;
    this.enqueue(variable);
  }

  /** Starts afresh, with no activity and only these variables. */
  confine(variables: ArrayLike<number>, count: number): void {
    for (let place = 0; place < this.heapSize; place++) this.places[this.heap[place]] = ABSENT;
    this.reset();
    for (let index = 0; index < count; index++) this.addVariable(variables[index]);
  }

  /** Takes back a variable that has lost its value. */
  restore(variable: number): void {
    if (this.activities[variable] === 0) {
      if (this.ranks[variable] < this.cursor) this.cursor = this.ranks[variable];
    } else if (this.places[variable] === ABSENT) this.siftUp(variable, this.heapSize++);
  }

  /** The variable must have a value. */
  bump(variable: number): void {
    this.activities[variable] += this.increment;
    if (this.places[variable] !== ABSENT) this.siftUp(variable, this.places[variable]);
  }

  decay(): void {
    this.increment /= DECAY;
    if (this.increment < LARGEST_ACTIVITY) return;
    this.increment /= LARGEST_ACTIVITY;
    for (let place = 0; place < this.queueSize; place++) {
      const activity = this.activities[this.queue[place]];
      if (activity === 0) continue;
      this.activities[this.queue[place]] = Math.max(1e-200, activity / LARGEST_ACTIVITY);
    }
  }

  /** An unassigned variable, or -1 if there is none. */
  next(values: Int8Array): number {
    while (this.heapSize > 0) {
      const variable = this.heap[0];
      this.siftDown(this.heap[--this.heapSize]);
      this.places[variable] = ABSENT;
      if (values[2 * variable] === 0) return variable;
    }
    const { queue, queueSize } = this;
    let { cursor } = this;
    while (cursor < queueSize && values[2 * queue[cursor]] !== 0) cursor++;
    this.cursor = cursor;
    return cursor < queueSize ? queue[cursor] : -1;
  }

  private enqueue(variable: number): void {
    this.ranks[variable] = this.queueSize;
    this.queue[this.queueSize++] = variable;
  }

  private siftUp(variable: number, place: number): void {
    const { heap, places, activities } = this;
    const activity = activities[variable];
    while (place > 0) {
      const parent = heap[(place - 1) >> 1];
      if (activities[parent] >= activity) break;
      heap[place] = parent;
      places[parent] = place;
      place = (place - 1) >> 1;
    }
    heap[place] = variable;
    places[variable] = place;
  }

  private siftDown(variable: number): void {
    const { heap, places, activities, heapSize } = this;
    const activity = activities[variable];
    let place = 0;
    for (let child = 1; child < heapSize; child = 2 * place + 1) {
      if (child + 1 < heapSize && activities[heap[child + 1]] > activities[heap[child]]) child++;
      if (activities[heap[child]] <= activity) break;
      heap[place] = heap[child];
      places[heap[place]] = place;
      place = child;
    }
    heap[place] = variable;
    places[variable] = place;
  }
}
