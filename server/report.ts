import { ErrorCodes, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { describeError } from '../analysis/errors';
import { reportOnFabricOf } from '../analysis/fabrics/report';
import { reportOf } from '../analysis/figures/report';
import { placedReportOf } from '../analysis/layout/report';
import { PlacementOnFabric } from '../analysis/live/fabric-placement';
import type { Placed } from '../analysis/live/layouts';
import type { Snapshot } from '../analysis/snapshot';
import { isCancelled } from '../analysis/threads/executor';
import { chooseTop } from '../analysis/top';
import type { Definition } from '../language/design';
import { type ReportParams, reportRequest, type ReportResult } from '../protocol/messages';
import { untilCancelled } from './cancellation';
import { pathOf } from './documents';
import type { Feature, Server } from './server';

export const registerReport: Feature = (server) => {
  server.connection.onRequest(reportRequest, async (params?: ReportParams, token?) => {
    if (typeof params?.uri !== 'string') throw invalid("'uri' must be a string");
    if (![undefined, null, 'quick', 'refined', 'layout'].includes(params.stage)) {
      throw invalid("'stage' must be 'quick', 'refined' or 'layout'");
    }
    await server.configuration.current();
    const report = answer(server, params).catch((error) =>
      Promise.reject(failed(describeError(error))),
    );
    return untilCancelled(token, report);
  });
  return {};
};

export const invalid = (message: string): Error =>
  new ResponseError(ErrorCodes.InvalidParams, message);
export const failed = (message: string): Error =>
  new ResponseError(LSPErrorCodes.RequestFailed, message);

export const failureOf = (error: unknown): Error =>
  isCancelled(error)
    ? new ResponseError(LSPErrorCodes.ContentModified, 'the design changed meanwhile')
    : failed(describeError(error));

async function answer(server: Server, params: ReportParams): Promise<ReportResult> {
  const { scheduler, workspace } = server;
  const file = pathOf(params.uri);
  const module = params.module ?? undefined;
  const newest = params.stage ? undefined : newestReport(server, file, module);
  if (newest !== undefined) return newest;
  const choose = (snapshot: Snapshot): Definition => chooseTop(snapshot, module).definition;
  if (params.stage === 'layout') {
    const placed = await scheduler.presentLayout(file, choose);
    return layoutResultOf(placed, workspace.revision);
  }
  const figures = await scheduler.presentFigures(file, choose, params.stage ?? 'refined');
  return { ...reportOf(figures), stage: figures.stage, revision: workspace.revision };
}

function layoutResultOf(placed: Placed, revision: number): ReportResult {
  if (placed instanceof PlacementOnFabric) {
    return { ...reportOnFabricOf(placed.layout), stage: 'layout', revision };
  }
  const mark = placed.isIncremental && { incremental: true as const };
  return { ...placedReportOf(placed.layout), stage: 'layout', revision, ...mark };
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
  const placed = scheduler.layoutsOf(file)?.shown(name)?.result;
  if (typeof placed === 'object' && placed.layout.figures === found.result) {
    return layoutResultOf(placed, found.revision);
  }
  return { ...reportOf(found.result), stage: found.result.stage, revision: found.revision };
}
