import type { Command } from './command.ts';
import { COMMANDS } from './commands.ts';

const ENTRY = `[entry] is the project's entry file or a YAML or JSON definition. Without it, that is the file in
package.json's "start" script or "main", or else server.js, index.ts, form.yaml or the like.`;

function columns(rows: (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([first]) => first.length));
  return rows.map(([first, second]) => `  ${first.padEnd(width)}  ${second}`).join('\n');
}

export const generalHelp = (): string =>
  [
    'Usage: waymark <command> [entry] [options]',
    `Commands:\n${columns(Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary]))}`,
    `Options:\n${columns([['-h, --help', "Show this, or after a command, that command's options"], ['-v, --version', 'Show the version']])}`,
    ENTRY,
    'Exit codes: 0 all is well, 1 something failed, 2 the command line is wrong.',
  ].join('\n\n');

export function commandHelp(name: string, { usage, details, flags }: Command): string {
  const rows = Object.entries(flags).map(([flag, { short, value, description }]) =>
    [`${short ? `-${short}, ` : ''}--${flag}${value ? ` <${value}>` : ''}`, description] as const);
  const parts = [
    `Usage: waymark ${name} ${usage} [options]`,
    `${COMMANDS[name]?.summary}.`,
    details,
    `Options:\n${columns([...rows, ['-h, --help', 'Show this']])}`,
    usage.includes('[entry]') && ENTRY,
  ];
  return parts.filter(Boolean).join('\n\n');
}
