import type { Service } from '../service.ts';
import { CommandError, type Command } from './command.ts';
import { runEntry } from './entry.ts';

export const command: Command = {
  usage: '[entry]',
  details: 'This is how a TypeScript or YAML service runs with no build step. A JavaScript one can as well be run by Node itself.',
  maxArgs: 1,
  flags: { port: { short: 'p', value: 'number', description: "The port, in place of the service's own or PORT" } },
  async run({ args, option }) {
    const starting: Promise<Service | CommandError>[] = [];
    await runEntry(args[0], (options, create) => {
      const service = create({ ...options, port: option('port') ?? options.port });
      if (options.start !== false) starting.push(service.start().catch((cause: Error) => new CommandError(cause.message, { cause })));
      return service;
    });
    const failure = (await Promise.all(starting)).find((result) => result instanceof CommandError);
    if (failure) throw failure;
    // From here it is the service that decides when the process ends.
    process.exitCode = undefined;
    return new Promise(() => undefined);
  },
};
