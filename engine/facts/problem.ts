import type { Aig, Literal } from '../netlist/aig';
import type { Bit } from '../netlist/netlist';

export type Word = readonly Literal[];

/** Whether none of some conjunctions can hold. They have a literal for each of the same conditions. */
export interface Question {
  readonly conjunctions: readonly Word[];
  /** If some state satisfies one, ask whether that state is reached. */
  readonly asksOfStates: boolean;
}

export interface StateBit {
  /** The input of the graph that has its value. */
  readonly input: number;
  readonly next: Literal;
  readonly initial: Bit;
}

export interface Sequential {
  readonly aig: Aig;
  readonly state: readonly StateBit[];
  /** Inputs that may be resets, at either level. */
  readonly resets: readonly number[];
  /** Inputs that say which clocks have an edge in a step. */
  readonly ticks: readonly number[];
}

export interface FactProblem extends Sequential {
  readonly words: readonly Word[];
  readonly questions: readonly Question[];
}

/** The leader of the words that are constant. */
export const CONSTANT = -2;

/** Each bit of a word, inverted where it has a phase, is 0 or equals the same of its leader. */
export interface WordFact {
  readonly leader: number;
  readonly phases: readonly number[];
}

export interface Reset {
  readonly input: number;
  readonly level: number;
}

export interface Facts {
  /** For each word, what holds in every state. A word about which nothing is proved leads itself. */
  readonly always: readonly WordFact[];
  /** The same for the states that are reached; absent if the budget did not suffice. */
  readonly reached?: readonly WordFact[];
  /** For each question that is proved: a least set of its conditions that conflict, or `unreached`. */
  readonly answers: readonly (readonly number[] | 'unreached' | undefined)[];
  readonly resets: readonly Reset[];
}
