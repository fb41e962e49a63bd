import { describeError } from '../analysis/errors';
import type { ShownModule } from '../analysis/live/shown-figures';
import type { Snapshot } from '../analysis/snapshot';
import { chooseTop } from '../analysis/top';
import type { Definition } from '../language/design';
import { type ModuleParams, placeCommand } from '../protocol/messages';
import { pathOf } from './documents';
import type { Lens } from './lens-rows';
import { failed, invalid } from './report';
import type { Server } from './server';

/** A module's last placement, or the offer of one. It has its own mark, since the line's end may be cut off. */
export function layoutLensOf(
  { scheduler }: Server,
  file: string,
  { definition, result: figures, stale }: ShownModule,
): Lens | undefined {
  const layouts = scheduler.layoutsOf(file);
  if (typeof figures === 'string' || !layouts?.isEnabled) return undefined;
  if (layouts.awaitsRequest(figures))
    return { title: 'place for wirelength', commands: [placeCommand] };
  const outcome = layouts.shown(definition.name);
  if (outcome === undefined || !layouts.wants(figures)) return undefined;
  const { snapshot, result } = outcome;
  const title = typeof result === 'string' ? `no placement: ${result}` : result.summary;
  return {
    title: snapshot.signal.aborted || stale ? `${title} (stale)` : title,
    view: 'placement',
  };
}

/** Ends once the modules are placed. */
export async function placeOnRequest(
  { configuration, scheduler }: Server,
  params?: ModuleParams,
): Promise<null> {
  if (typeof params?.uri !== 'string') throw invalid("'uri' must be a string");
  const { figures, layout } = await configuration.current();
  if (!figures.enabled) throw failed('the figures are hidden');
  if (!layout.enabled) throw failed("the setting 'cokernel.layout.enabled' is off");
  const file = pathOf(params.uri);
  const names = params.module ? [params.module] : scheduler.attended(file).map(({ name }) => name);
  try {
    for (const name of names) {
      const choose = (snapshot: Snapshot): Definition => chooseTop(snapshot, name).definition;
      await scheduler.presentLayout(file, choose);
    }
  } catch (error) {
    throw failed(describeError(error));
  }
  return null;
}
