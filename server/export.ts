import { exportModule } from '../analysis/export';
import {
  exportKinds,
  type ExportParams,
  exportRequest,
  type ExportResult,
} from '../protocol/commands';
import { pathOf } from './documents';
import { presentModule } from './modules';
import { failureOf, invalid } from './report';
import type { Feature, Server } from './server';

export const registerExport: Feature = (server) => {
  server.connection.onRequest(exportRequest, async (params?: ExportParams) => {
    if (typeof params?.uri !== 'string') throw invalid("'uri' must be a string");
    if (!exportKinds.includes(params.kind)) {
      throw invalid(`'kind' must be one of ${exportKinds.join(', ')}`);
    }
    if (typeof params.target !== 'string' || !/^file:/.test(params.target)) {
      throw invalid("'target' must be the URI of a file");
    }
    await server.configuration.current();
    return answer(server, params).catch((error) => Promise.reject(failureOf(error)));
  });
  return {};
};

async function answer(
  { workspace, scheduler, executor }: Server,
  params: ExportParams,
): Promise<ExportResult> {
  const { snapshot, definition } = presentModule(workspace, params);
  const notes = await exportModule(
    {
      snapshot,
      definition,
      executor,
      figures: () => scheduler.stages.refined(snapshot, definition),
    },
    params.kind,
    pathOf(params.target),
  );
  return { notes };
}
