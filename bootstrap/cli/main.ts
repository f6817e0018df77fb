import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { PACKAGE_ROOT, requireHere } from '../config/package.ts';
import { DefinitionError, didYouMean } from '../definitions/problems.ts';
import { CommandError, EXIT, toJson, UsageError, type Command, type Invocation } from './command.ts';
import { COMMANDS } from './commands.ts';
import { commandHelp, generalHelp } from './help.ts';

const writeResult = process.stdout.write.bind(process.stdout);
const print = (text: string): void => void writeResult(`${text}\n`);

function readArguments(name: string, { flags, maxArgs }: Command, argv: string[]): Invocation {
  const options = Object.fromEntries(Object.entries(flags).map(([flag, { value, short }]) =>
    [flag, { type: value ? 'string' : 'boolean', ...(short && { short }) } as const]));
  const { positionals, tokens } = parseArgs({ args: argv, options, strict: false, tokens: true });
  const given = tokens.filter((token) => token.kind === 'option');
  for (const token of given) {
    const flag = Object.hasOwn(flags, token.name) ? flags[token.name] : undefined;
    const known = Object.keys(flags).map((other) => `--${other}`);
    if (!flag) throw new UsageError(`${name} has no option ${token.rawName}${didYouMean(token.rawName, known)}`);
    if (flag.value && (!token.value || (!token.inlineValue && token.value.startsWith('--')))) {
      throw new UsageError(`${token.rawName} needs a value, as in ${token.rawName} <${flag.value}>`);
    }
    if (!flag.value && token.value !== undefined) throw new UsageError(`${token.rawName} takes no value`);
  }
  if (positionals.length > maxArgs) throw new UsageError(`${name} does not know what to do with '${positionals[maxArgs]}'`);

  const folder = process.cwd();
  const all = (flag: string) => given.filter((token) => token.name === flag).map((token) => token.value ?? '');
  const option = (flag: string) => all(flag).at(-1);
  return { args: positionals, all, option, has: (flag) => all(flag).length > 0, path: (flag) => option(flag) && resolve(folder, option(flag) as string), print };
}

async function dispatch([name, ...rest]: string[]): Promise<number> {
  const show = (text: string) => (print(text), EXIT.ok);
  if (name === undefined) throw new UsageError(`give a command.\n\n${generalHelp()}`);
  if (name === '--version' || name === '-v') return show((requireHere(join(PACKAGE_ROOT, 'package.json')) as { version: string }).version);
  if (['help', '--help', '-h'].includes(name)) return rest[0] ? dispatch([rest[0], '--help']) : show(generalHelp());

  const listing = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!listing) throw new UsageError(`there is no command '${name}'${didYouMean(name, Object.keys(COMMANDS)) || '. See `waymark --help`.'}`);
  const { command } = await listing.load();
  if (rest.includes('--help') || rest.includes('-h')) return show(commandHelp(name, command));
  if (command.reports) process.stdout.write = process.stderr.write.bind(process.stderr);
  return command.run(readArguments(name, command, rest));
}

function report(error: unknown, asJson: boolean): number {
  const isExplained = error instanceof CommandError || error instanceof DefinitionError;
  const message = error instanceof Error ? error.message : String(error);
  console.error(isExplained ? `waymark: ${message}` : error);
  if (asJson) print(toJson({ ok: false, error: message, ...(error instanceof DefinitionError && { problems: error.problems }) }));
  return error instanceof CommandError ? error.exitCode : EXIT.failed;
}

/** Runs the command line, then ends the process. */
export async function main(argv: string[]): Promise<never> {
  // A reader such as `head` may leave early.
  process.stdout.on('error', () => undefined);
  // Were the process to run out of work before the command had finished, that would be no success.
  process.exitCode = EXIT.failed;
  const code = await dispatch(argv).catch((error: unknown) => report(error, argv.includes('--json')));
  await Promise.all([writeResult, process.stderr.write.bind(process.stderr)].map((write) => new Promise((flushed) => write('', flushed))));
  process.exit(code);
}
