import { synthesizeCommand } from '../protocol/messages';
import { invalid } from './report';
import type { Feature } from './server';

export const registerSynthesize: Feature = ({ connection, configuration, scheduler }) => {
  connection.onExecuteCommand(async ({ command }) => {
    if (command !== synthesizeCommand) throw invalid(`there is no command '${command}'`);
    await configuration.current();
    scheduler.synthesize();
    return null;
  });
  return { executeCommandProvider: { commands: [synthesizeCommand] } };
};
