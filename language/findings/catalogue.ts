import type { ElaboratedModule } from '../design';
import type { Span } from '../source';
import type { Check, Fault } from './check';
import { multipleDrivers } from './multiple-drivers';
import { undriven } from './undriven';

export type Severity = 'error' | 'warning' | 'information' | 'hint';

interface Kind {
  readonly severity: Severity;
  readonly summary: string;
  /** Without one, the code that meets the fault reports it. */
  readonly check?: Check;
}

/** Every kind of finding. The manual's table of findings is checked against this one. */
export const catalogue = {
  syntax: { severity: 'error', summary: 'The text does not follow the grammar.' },
  undeclared: { severity: 'error', summary: 'A name is used and never declared.' },
  invalid: { severity: 'error', summary: 'The text parses, and breaks a rule of the language.' },
  unsupported: { severity: 'error', summary: 'A construct that Cokernel cannot synthesize.' },
  limit: { severity: 'error', summary: 'The input is past a documented limit.' },
  'multiple-drivers': {
    severity: 'error',
    summary: 'Two statements drive one signal.',
    check: multipleDrivers,
  },
  'combinational-loop': { severity: 'error', summary: 'A signal depends on itself.' },
  budget: { severity: 'error', summary: 'A module is over its budget.' },
  'too-large': { severity: 'error', summary: 'A module does not fit its FPGA.' },
  undriven: { severity: 'warning', summary: 'A signal is read and never driven.', check: undriven },
  'black-box': {
    severity: 'warning',
    summary: 'A module is defined nowhere, or a memory cannot be built from flip-flops.',
  },
  latch: { severity: 'warning', summary: 'A combinational block does not always assign a signal.' },
  width: { severity: 'warning', summary: 'An assignment or a number loses bits.' },
  port: {
    severity: 'warning',
    summary: 'An input is left open, or a connection has another width than its port.',
  },
  'out-of-range': {
    severity: 'warning',
    summary: 'A constant index lies outside the declared range.',
  },
  sensitivity: {
    severity: 'warning',
    summary: 'A block reads a signal that its sensitivity list lacks.',
  },
  'mixed-assignment': {
    severity: 'warning',
    summary: 'A block assigns one signal with both = and <=.',
  },
  'missing-data': {
    severity: 'warning',
    summary: "The file of a memory's initial contents cannot be read.",
  },
  table: {
    severity: 'warning',
    summary: 'A PLA or a state table holds more or less than it declares.',
  },
  timing: { severity: 'warning', summary: "A path through this line misses its clock's period." },
  'long-wire': {
    severity: 'warning',
    summary: 'A long wire of this line slows the critical path.',
  },
  congestion: {
    severity: 'warning',
    summary: "This line's wires crowd a region that has too few tracks.",
  },
  overflow: {
    severity: 'warning',
    summary: "This line's routed wires cross where the tracks run out.",
  },
  'hot-spot': {
    severity: 'warning',
    summary: "This line's cells make a spot much hotter than the rest of their die.",
  },
  'open-net': {
    severity: 'warning',
    summary: 'A net of this line has no wires of its own on the fabric.',
  },
  constraint: {
    severity: 'warning',
    summary: 'A command of an SDC file is not understood, or matches nothing.',
  },
  activity: {
    severity: 'warning',
    summary: 'An activity has no effect, or a dump is cut short or may not fit the design.',
  },
  constant: { severity: 'warning', summary: 'A signal or a register never changes.' },
  unreachable: { severity: 'warning', summary: 'A branch or a case item is never taken.' },
  'false-claim': {
    severity: 'warning',
    summary: 'A trace from reset refutes a claim such as unique or full_case.',
  },
  contention: {
    severity: 'warning',
    summary: 'A trace from reset turns two three-state drivers on at once.',
  },
  duplicate: { severity: 'hint', summary: 'A signal equals another, or its opposite.' },
  redundant: { severity: 'hint', summary: 'An operand has no effect.' },
  verification: {
    severity: 'hint',
    summary: 'The file holds verification code, which is left alone.',
  },
  unused: { severity: 'hint', summary: 'A signal is never read.' },
  'zero-width': { severity: 'hint', summary: 'An unsigned width of 0 makes a bound of -1.' },
  'no-block-ram': { severity: 'hint', summary: 'A memory fits no block RAM of the FPGA.' },
  factorable: { severity: 'hint', summary: 'Factoring would remove literals.' },
} as const satisfies Record<string, Kind>;

export type FindingCode = keyof typeof catalogue;

export interface Finding extends Fault {
  readonly code: FindingCode;
  readonly severity: Severity;
  /** Of a `black-box`: what is one, by its name in the source. */
  readonly box?: { readonly kind: 'module' | 'cell' | 'memory'; readonly name: string };
}

export function finding(code: FindingCode, span: Span, message: string): Finding {
  return { code, severity: catalogue[code].severity, span, message };
}

/** What the catalogue's checks find in one module. */
export function checkModule(module: ElaboratedModule): Finding[] {
  if (module.broken) return [];
  return Object.entries<Kind>(catalogue).flatMap(([code, { severity, check }]) =>
    (check?.(module) ?? []).map((fault) => ({ code: code as FindingCode, severity, ...fault })),
  );
}

export function blackBoxFinding(
  box: Required<Finding>['box'],
  span: Span,
  message: string,
): Finding {
  return { ...finding('black-box', span, message), box };
}

/** Abandons the construct being read; whoever catches it reports the finding and goes on. */
export class FindingError extends Error {
  readonly finding: Finding;

  constructor(code: FindingCode, span: Span, message: string) {
    super(message);
    this.finding = finding(code, span, message);
  }
}
