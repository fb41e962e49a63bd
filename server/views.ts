import { type CancellationToken, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { describeError, UserError } from '../analysis/errors';
import { Turns } from '../analysis/turns';
import { pathInProject } from '../analysis/project';
import type { Snapshot } from '../analysis/snapshot';
import { isCancelled } from '../analysis/threads/executor';
import { chooseModule, whyBroken } from '../analysis/views/choose-module';
import { viewMakers } from '../analysis/views/makers';
import { faultInMethods } from '../analysis/views/placement/methods';
import type { Chooser } from '../analysis/views/subject';
import {
  viewNames,
  type ViewParams,
  viewRequest,
  type ViewResult,
} from '../protocol/views/messages';
import { cancelled, untilCancelled } from './cancellation';
import { pathOf } from './documents';
import { isPosition, offsetOf } from './positions';
import { failed, invalid } from './report';
import type { Feature, Server } from './server';
import { requestProgress, ViewChoosers } from './view-chooser';

export const registerViews: Feature = (server) => {
  const choosers = new ViewChoosers(server.scheduler.stages);
  server.connection.onRequest(viewRequest, async (params?: ViewParams, token?) => {
    if (typeof params?.uri !== 'string') throw invalid("'uri' must be a string");
    if (!viewNames.includes(params.view)) {
      throw invalid(`'view' must be one of ${viewNames.join(', ')}`);
    }
    if (params.position && !isPosition(params.position)) {
      throw invalid("'position' must have a line and a character, counted from 0");
    }
    const fault = faultInMethods(params.methods ?? {});
    if (fault !== undefined) throw invalid(fault);
    await server.configuration.current();
    choosers.hear(params);
    return answer(server, choosers, params, token).catch(explainFailure);
  });
  return {};
};

function explainFailure(error: unknown): ViewResult {
  if (error instanceof ResponseError) throw error;
  if (isCancelled(error))
    throw new ResponseError(LSPErrorCodes.ContentModified, 'the text changed');
  if (!(error instanceof UserError)) throw failed(describeError(error));
  return { notice: `There is nothing to draw: ${error.message}. The view follows your edits.` };
}

async function answer(
  server: Server,
  choosers: ViewChoosers,
  params: ViewParams,
  token: CancellationToken,
): Promise<ViewResult> {
  // An open view must not make the gate counts wait, so it starts nothing while the user types.
  const abandoned = new AbortController();
  token.onCancellationRequested(() => abandoned.abort());
  await server.scheduler.lull(pathOf(params.uri), abandoned.signal);
  if (token.isCancellationRequested) throw cancelled();
  const snapshot = server.documents.snapshotOf(params.uri);
  if (snapshot === undefined) return { notice: 'Open a Verilog or BLIF file to see it here.' };
  const { report, end } = requestProgress(server.connection, params);
  const waiter = { report, retired: snapshot.signal, abandoned: abandoned.signal };
  const chooserFor = (module: string): Chooser =>
    choosers.chooserFor(params, { ...waiter, module });
  return untilCancelled(token, draw(server, snapshot, params, chooserFor)).finally(end);
}

async function draw(
  { scheduler, executor }: Server,
  snapshot: Snapshot,
  { uri, view, module, position, known }: ViewParams,
  chooserFor: (module: string) => Chooser,
): Promise<ViewResult> {
  const file = pathOf(uri);
  const offset = position ? offsetOf(snapshot.files[0].source, position) : 0;
  const definition = chooseModule(snapshot, module ?? undefined, position ? offset : undefined);
  const fault = whyBroken(snapshot, definition);
  if (fault !== undefined) return { notice: fault, isBroken: true };
  scheduler.lookAt(file, definition);
  const inTurn = <Value>(value: Value): Promise<Value> =>
    turns.take(snapshot.signal).then(() => value);
  const data = await viewMakers[view]({
    snapshot,
    definition,
    executor,
    offset,
    chooser: chooserFor(definition.name),
    figures: () => scheduler.stages.refined(snapshot, definition).then(inTurn),
    layout: () => scheduler.layoutInTurn(file, snapshot, definition),
  });
  if (typeof data === 'string') return { notice: data };
  const stamp = stampOf(data);
  return {
    module: definition.name,
    stamp,
    ...(stamp !== known && { data }),
    root: URI.file(snapshot.project.root).toString(),
    file: pathInProject(snapshot.project, file),
  };
}

/** All views wait for the same figures. An edit should wait for one view's data at most. */
const turns = new Turns();

const stamps = new WeakMap<object, number>();
let lastStamp = 0;

function stampOf(data: object): number {
  if (!stamps.has(data)) stamps.set(data, ++lastStamp);
  return stamps.get(data)!;
}
