import { describeError, InputError } from '../analysis/errors';
import type { Snapshot } from '../analysis/snapshot';
import { chooseTop } from '../analysis/top';
import type { Definition } from '../language/design';
import {
  instancesRequest,
  type InstancesResult,
  type ModuleParams,
  type PickInstanceParams,
  pickInstanceRequest,
} from '../protocol/messages';
import { pathOf } from './documents';
import { failed, invalid } from './report';
import type { Feature } from './server';

/** Lists the instances of a module, and shows it with the parameters of one. */
export const registerInstances: Feature = ({ connection, configuration, workspace, scheduler }) => {
  async function withModule<Result>(
    params: ModuleParams | undefined,
    answer: (snapshot: Snapshot, definition: Definition) => Result,
  ): Promise<Result> {
    if (typeof params?.uri !== 'string') throw invalid("'uri' must be a string");
    await configuration.current();
    try {
      const snapshot = workspace.snapshotOf(pathOf(params.uri));
      return answer(snapshot, chooseTop(snapshot, params.module ?? undefined).definition);
    } catch (error) {
      throw failed(describeError(error));
    }
  }

  connection.onRequest(instancesRequest, (params?: ModuleParams) => withModule(params, listOf));
  connection.onRequest(pickInstanceRequest, (params?: PickInstanceParams) =>
    withModule(params, (snapshot, definition) => {
      const path = params?.path ?? undefined;
      const exists = (): boolean =>
        listOf(snapshot, definition).instances.some((instance) => instance.path === path);
      if (path !== undefined && !exists())
        throw new InputError(`'${path}' is no instance of '${definition.name}'`);
      workspace.pickInstance(snapshot.files[0].source.path, definition.name, path);
      scheduler.schedule(0);
      return null;
    }),
  );
  return {};
};

function listOf({ variants }: Snapshot, definition: Definition): InstancesResult {
  return {
    module: definition.name,
    shown: variants.of(definition).instance ?? null,
    instances: [...variants.instancesOf(definition)].map(({ path, module }) => ({
      path,
      parameters: variants.parametersOf(module),
    })),
  };
}
