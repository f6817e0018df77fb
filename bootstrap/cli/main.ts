import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { PACKAGE_ROOT, requireHere } from '../config/package.ts';
import { DefinitionError, didYouMean } from '../definitions/problems.ts';
import { CommandError, EXIT, UsageError, type Command, type Invocation } from './command.ts';
import { COMMANDS } from './commands.ts';
import { commandHelp, generalHelp } from './help.ts';

function readArguments(name: string, { flags, maxArgs }: Command, argv: string[]): Invocation {
  const options = Object.fromEntries(Object.entries(flags).map(([flag, { value, short }]) =>
    [flag, { type: value ? 'string' : 'boolean', ...(short && { short }) } as const]));
  const { values, positionals, tokens } = parseArgs({ args: argv, options, strict: false, tokens: true });
  for (const token of tokens.filter((candidate) => candidate.kind === 'option')) {
    const flag = Object.hasOwn(flags, token.name) ? flags[token.name] : undefined;
    const known = Object.keys(flags).map((other) => `--${other}`);
    if (!flag) throw new UsageError(`${name} has no option ${token.rawName}${didYouMean(token.rawName, known)}`);
    if (flag.value && (!token.value || (!token.inlineValue && token.value.startsWith('--')))) {
      throw new UsageError(`${token.rawName} needs a value, as in ${token.rawName} <${flag.value}>`);
    }
    if (!flag.value && token.value !== undefined) throw new UsageError(`${token.rawName} takes no value`);
  }
  if (positionals.length > maxArgs) throw new UsageError(`${name} does not know what to do with '${positionals[maxArgs]}'`);
  return { args: positionals, option: (flag) => values[flag] as string | undefined };

}

async function dispatch([name, ...rest]: string[]): Promise<number> {
  const show = (text: string) => (process.stdout.write(`${text}\n`), EXIT.ok);
  if (name === undefined) throw new UsageError(`give a command.\n\n${generalHelp()}`);
  if (name === '--version' || name === '-v') return show((requireHere(join(PACKAGE_ROOT, 'package.json')) as { version: string }).version);
  if (['help', '--help', '-h'].includes(name)) return rest[0] ? dispatch([rest[0], '--help']) : show(generalHelp());

  const listing = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!listing) throw new UsageError(`there is no command '${name}'${didYouMean(name, Object.keys(COMMANDS)) || '. See `waymark --help`.'}`);
  const { command } = await listing.load();
  if (rest.includes('--help') || rest.includes('-h')) return show(commandHelp(name, command));
  return command.run(readArguments(name, command, rest));
}

function report(error: unknown): number {
  const isExplained = error instanceof CommandError || error instanceof DefinitionError;
  const message = error instanceof Error ? error.message : String(error);
  console.error(isExplained ? `waymark: ${message}` : error);
  return error instanceof CommandError ? error.exitCode : EXIT.failed;
}

/** Runs the command line, then ends the process. */
export async function main(argv: string[]): Promise<never> {
  // A reader such as `head` may leave early.
  process.stdout.on('error', () => undefined);
  // Were the process to run out of work before the command had finished, that would be no success.
  process.exitCode = EXIT.failed;
  const code = await dispatch(argv).catch(report);
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((flushed) => stream.write('', flushed))));
  process.exit(code);
}
