import { parse } from 'node:path';
import { zonesOf } from '../../engine/layout/channel/horizontal';
import { netsAbove } from '../../engine/layout/channel/vertical';
import { readChannel } from '../../language/formats/layout/channel';
import type { ChannelReport } from '../../protocol/channels';
import { readSource } from '../files';
import { crewOf } from '../layout/crew';
import { reading } from '../layout/reading';
import { canonicalPath } from '../paths';
import type { Executor } from '../threads/executor';

export async function routeChannelFile(
  file: string,
  doglegs: boolean,
  executor: Executor,
): Promise<ChannelReport> {
  const source = readSource(canonicalPath('.', file));
  const channel = reading('the channel', source, () => readChannel(source));
  const crew = crewOf(executor, { size: channel.top.length });
  return {
    schema: 1,
    name: parse(file).name,
    ...channel,
    zones: zonesOf(channel),
    above: netsAbove(channel),
    ...(await crew.run('routeChannel', { channel, doglegs })),
  };
}
