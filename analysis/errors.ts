import { GraphTooLargeError } from '../engine/layout/fabric/sites';
import { MemoriesTooLarge } from '../engine/netlist/lowered-size';
import { type Finding, finding } from '../language/findings/catalogue';
import { pastLimit } from '../language/limits';
import type { Span } from '../language/source';

/** A fault in what the user gave us. Its message is complete, and needs no stack trace. */
export abstract class UserError extends Error {
  constructor(
    message: string,
    /** The places that caused it, where there are any. */
    readonly findings: readonly Finding[] = [],
  ) {
    super(message);
  }
}

/** A file cannot be read or written, or an option makes no sense. */
export class InputError extends UserError {
  override readonly name = 'InputError';

  /** As a finding, at the setting that caused it. */
  at(span: Span): Finding {
    return finding('invalid', span, this.message[0].toUpperCase() + this.message.slice(1));
  }
}

/** The design was read, and what was asked cannot be done with it. */
export class DesignError extends UserError {
  override readonly name = 'DesignError';
}

export const isDesignFault = (error: unknown): boolean =>
  error instanceof DesignError || error instanceof GraphTooLargeError;

const outOfMemory = 'out of memory; allow more with NODE_OPTIONS=--max-old-space-size=MEGABYTES';

const outOfAddresses =
  'out of address space; raise ulimit -v, or set NODE_OPTIONS=--disable-wasm-trap-handler';

export const errorCode = (error: unknown): string | undefined =>
  (error as NodeJS.ErrnoException | undefined)?.code;

/** One line for any failure, expected or not. */
export function describeError(error: unknown): string {
  if (error instanceof UserError) return error.message;
  if (error instanceof MemoriesTooLarge) {
    const what = 'the memories are too large to build from flip-flops';
    return `${pastLimit('loweredNodes', what)}; set 'memories' to 'blocks'`;
  }
  if (error instanceof GraphTooLargeError) return pastLimit('fabricBytes', error.message);
  const message = error instanceof Error ? error.message : String(error);
  if (errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY' || /allocation failed/i.test(message)) {
    return outOfMemory;
  }
  if (/allocate Wasm memory/i.test(message)) return outOfAddresses;
  return `internal error: ${message}`;
}
