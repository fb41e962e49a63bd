export const ExitStatus = {
  fine: 0,
  /** The design has errors, or two designs differ. */
  faulty: 1,
  /** Wrong usage, or a file that cannot be read or written. */
  usage: 2,
  /** No answer was reached, as when a proof's budget or the memory runs out. */
  undecided: 3,
} as const;
export type ExitStatus = (typeof ExitStatus)[keyof typeof ExitStatus];
