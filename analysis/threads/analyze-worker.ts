import { parentPort, workerData } from 'node:worker_threads';
import type { Report } from '../../protocol/report';
import { describeError, UserError } from '../errors';
import { figuresOf } from '../figures/module-figures';
import { reportOf } from '../figures/report';
import type { AnalyzeOptions } from '../index';
import { openFiles, topOfRun } from '../open-files';
import { formatFinding } from '../format-finding';
import { oneShotExecutor } from './one-shot';

export interface AnalyzeRequest extends AnalyzeOptions {
  readonly files: readonly string[];
}

export type AnalyzeReply = { readonly report: Report } | { readonly failure: string };

function textsOf(values: AnalyzeOptions['parameters'], keepsFalse: boolean): Map<string, string> {
  return new Map(
    Object.entries(values ?? {})
      .filter(([, value]) => keepsFalse || value !== false)
      .map(([name, value]) => [name, String(typeof value === 'boolean' ? Number(value) : value)]),
  );
}

async function answer({ files, library, jobs, ...options }: AnalyzeRequest): Promise<AnalyzeReply> {
  try {
    const snapshot = openFiles(files, {
      ...options,
      library: typeof library === 'string' ? [library] : library,
      defines: textsOf(options.defines, false),
      parameters: textsOf(options.parameters, true),
    });
    const { definition } = topOfRun(snapshot);
    return { report: reportOf(await figuresOf(snapshot, definition, oneShotExecutor(jobs))) };
  } catch (error) {
    const places = error instanceof UserError ? error.findings.map(formatFinding) : [];
    return { failure: [describeError(error), ...places].join('\n') };
  }
}

void answer(workerData).then((reply) => parentPort?.postMessage(reply));
