import type { BookshelfReport, Report } from '../protocol/report';
import type {
  CoveringChoice,
  Effort,
  Goal,
  LayoutChoices,
  PowerChoices,
} from '../protocol/settings';
import { describeError } from './errors';
import type { AnalyzeReply, AnalyzeRequest } from './threads/analyze-worker';
import { bundlePath, startThread } from './threads/start-thread';

export type * from '../protocol/fabric';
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
  readonly target?: string;
  readonly device?: string;
  readonly effort?: Effort;
  readonly goal?: Goal;
  readonly covering?: CoveringChoice;
  readonly asIs?: boolean;
  readonly period?: number;
  readonly sdc?: string;
  /** As the key of `cokernel.json`. */
  readonly power?: PowerChoices;
  readonly seed?: number;
  readonly jobs?: number;
}

/**
 * The figures of a design, as `cokernel report --json` prints them. The work is done on other
 * threads. A design with errors gives a `partial` report; input that gives none rejects.
 */
export function analyze(files: readonly string[], options: AnalyzeOptions = {}): Promise<Report> {
  return ask({ ...options, files: [files].flat() });
}

export interface PlaceOptions extends AnalyzeOptions, LayoutChoices {
  readonly placer?: 'quadratic' | 'min-cut' | 'annealing' | 'clusters' | 'square-clusters';
  /** As `-o`. */
  readonly output?: string | readonly string[];
}

/** Places a design, and gives what `cokernel place --json` prints. A design with errors rejects. */
export function place(files: readonly string[], options: PlaceOptions = {}): Promise<Report> {
  return ask({ ...options, files: [files].flat(), places: 'design' });
}

/** The same for the `.aux` of a Bookshelf netlist, or its parts. */
export function placeBookshelf(
  files: readonly string[],
  options: PlaceOptions = {},
): Promise<BookshelfReport> {
  return ask({ ...options, files: [files].flat(), places: 'bookshelf' });
}

function ask<Answer>(workerData: AnalyzeRequest): Promise<Answer> {
  return new Promise((resolve, reject) => {
    // The caller's own flags, such as --input-type, need not suit a worker.
    startThread(bundlePath('analyze'), { workerData, execArgv: [] })
      .on('message', (reply: AnalyzeReply) =>
        'report' in reply ? resolve(reply.report as Answer) : reject(new Error(reply.failure)),
      )
      .on('error', (error) => reject(new Error(describeError(error))));
  });
}
