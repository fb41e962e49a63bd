import { ErrorCodes, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { describeError } from '../analysis/errors';
import { reportOf } from '../analysis/figures/report';
import { chooseTop } from '../analysis/top';
import { type ReportParams, reportRequest, type ReportResult } from '../protocol/messages';
import { pathOf } from './documents';
import type { Feature, Server } from './server';

export const registerReport: Feature = (server) => {
  server.connection.onRequest(reportRequest, async (params?: ReportParams, token?) => {
    if (typeof params?.uri !== 'string') throw invalid("'uri' must be a string");
    if (params.stage === 'layout') throw failed("this version has no stage 'layout'");
    if (![undefined, null, 'quick', 'refined'].includes(params.stage)) {
      throw invalid("'stage' must be 'quick', 'refined' or 'layout'");
    }
    await server.configuration.current();
    return new Promise<ReportResult>((resolve, reject) => {
      token.onCancellationRequested(() =>
        reject(new ResponseError(LSPErrorCodes.RequestCancelled, 'the request was cancelled')),
      );
      answer(server, params).then(resolve, (error) => reject(failed(describeError(error))));
    });
  });
  return {};
};

export const invalid = (message: string): Error =>
  new ResponseError(ErrorCodes.InvalidParams, message);
export const failed = (message: string): Error =>
  new ResponseError(LSPErrorCodes.RequestFailed, message);

async function answer(server: Server, params: ReportParams): Promise<ReportResult> {
  const { scheduler, workspace } = server;
  const file = pathOf(params.uri);
  const module = params.module ?? undefined;
  const newest = params.stage ? undefined : newestReport(server, file, module);
  if (newest !== undefined) return newest;
  const figures = await scheduler.presentFigures(
    file,
    (snapshot) => chooseTop(snapshot, module).definition,
    params.stage === 'quick' ? 'quick' : 'refined',
  );
  return { ...reportOf(figures), stage: figures.stage, revision: workspace.revision };
}

function newestReport(
  { scheduler }: Server,
  file: string,
  module?: string,
): ReportResult | undefined {
  const shown = scheduler.shown(file);
  const latest = shown.toSorted((first, second) => second.revision - first.revision).at(0);
  if (latest === undefined) return undefined;
  const name = module ?? chooseTop(latest.snapshot).definition.name;
  const found = shown.find(({ definition }) => definition.name === name);
  if (found === undefined || typeof found.result === 'string') return undefined;
  return { ...reportOf(found.result), stage: found.result.stage, revision: found.revision };
}
