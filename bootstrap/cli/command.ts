import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

export interface Flag {
  description: string;
  /** What the flag's value is called in the help. A flag without one is a switch. */
  value?: string;
  short?: string;
}

export interface Invocation {
  /** The arguments that are not flags. */
  args: string[];
  /** The value of a flag that takes one. */
  option(name: string): string | undefined;
  /** Every value of a flag that may be given more than once. */
  all(name: string): string[];
  /** Whether a switch was given. */
  has(name: string): boolean;
  /** A flag's value as a whole path, from where the command was run. Loading the entry may change the working folder. */
  path(name: string): string | undefined;
  /** Writes a line of the result to standard output. */
  print(text: string): void;
}

export interface Command {
  /** What follows the command's name, such as `[entry]`. */
  usage: string;
  /** Said in the help, after the summary. */
  details?: string;
  maxArgs: number;
  flags: Record<string, Flag>;
  /** Standard output holds only what it prints. Whatever the service writes there goes to standard error. */
  reports?: boolean;
  /** Gives the exit code. The process ends as soon as it has, whatever the service has left open. */
  run(invocation: Invocation): Promise<number>;
}

export const EXIT = { ok: 0, failed: 1, misused: 2 } as const;

/** A failure that its message explains, so it is shown without a stack. */
export class CommandError extends Error {
  override name = 'CommandError';
  readonly exitCode: number = EXIT.failed;
}

/** The command line itself is wrong. */
export class UsageError extends CommandError {
  override readonly exitCode = EXIT.misused;
}

export const JSON_FLAG = { json: { description: 'Print the result as JSON' } };

export const toJson = (value: unknown): string => JSON.stringify(value, undefined, 2);

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const OUT_FLAG = { out: { short: 'o', value: 'file', description: 'Write to this file, in place of standard output' } };

/** Prints a result or, with `--out`, saves it. */
export function deliver(text: string, { path, print }: Invocation): number {
  const file = path('out');
  if (!file) return (print(text), EXIT.ok);
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, `${text}\n`);
  } catch (cause) {
    throw new CommandError(`cannot write ${file}: ${(cause as Error).message}`, { cause });
  }
  return EXIT.ok;
}
