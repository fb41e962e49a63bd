import type { Report } from '../protocol/report';
import type { CoveringChoice, Effort, Goal } from '../protocol/settings';
import { describeError } from './errors';
import type { AnalyzeReply, AnalyzeRequest } from './threads/analyze-worker';
import { bundlePath, startThread } from './threads/start-thread';

export type * from '../protocol/report';

/** Each is as the command line's option of the same name. */
export interface AnalyzeOptions {
  readonly top?: string;
  /** As `--config`. With it, `files` may be empty. */
  readonly configuration?: string;
  /** As `-f`. */
  readonly lists?: readonly string[];
  /** As `-I`. */
  readonly includeFolders?: readonly string[];
  /** As `-D`. `true` stands for 1, and `false` leaves the macro out. */
  readonly defines?: Readonly<Record<string, string | number | boolean>>;
  /** As `-P`. A string is written in Verilog. */
  readonly parameters?: Readonly<Record<string, string | number | boolean>>;
  readonly memories?: 'registers' | 'blocks';
  /** As `--lib`. */
  readonly library?: string | readonly string[];
  readonly lut?: number;
  readonly effort?: Effort;
  readonly goal?: Goal;
  readonly covering?: CoveringChoice;
  readonly period?: number;
  readonly sdc?: string;
  readonly seed?: number;
  readonly jobs?: number;
}

/**
 * The figures of a design, as `cokernel report --json` prints them. The work is done on other
 * threads. A design with errors gives a `partial` report; input that gives none rejects.
 */
export function analyze(files: readonly string[], options: AnalyzeOptions = {}): Promise<Report> {
  return new Promise((resolve, reject) => {
    const workerData: AnalyzeRequest = { ...options, files: [files].flat() };
    // The caller's own flags, such as --input-type, need not suit a worker.
    startThread(bundlePath('analyze'), { workerData, execArgv: [] })
      .on('message', (reply: AnalyzeReply) =>
        'report' in reply ? resolve(reply.report) : reject(new Error(reply.failure)),
      )
      .on('error', (error) => reject(new Error(describeError(error))));
  });
}
