import { parentPort, workerData } from 'node:worker_threads';
import type { Report } from '../../protocol/report';
import { describeError, UserError } from '../errors';
import { figuresOf } from '../figures/module-figures';
import { reportOf } from '../figures/report';
import type { AnalyzeOptions } from '../index';
import { openFiles } from '../open-files';
import { chooseTop } from '../top';
import { formatFinding } from '../format-finding';
import { oneShotExecutor } from './one-shot';

export interface AnalyzeRequest extends AnalyzeOptions {
  readonly files: readonly string[];
}

export type AnalyzeReply = { readonly report: Report } | { readonly failure: string };

async function answer({ files, top, library, seed, jobs }: AnalyzeRequest): Promise<AnalyzeReply> {
  try {
    const libraries = typeof library === 'string' ? [library] : library;
    const snapshot = openFiles(files, { library: libraries, seed });
    const { definition } = chooseTop(snapshot, top);
    return { report: reportOf(await figuresOf(snapshot, definition, oneShotExecutor(jobs))) };
  } catch (error) {
    const places = error instanceof UserError ? error.findings.map(formatFinding) : [];
    return { failure: [describeError(error), ...places].join('\n') };
  }
}

void answer(workerData).then((reply) => parentPort?.postMessage(reply));
