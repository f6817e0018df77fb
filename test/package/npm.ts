import { runCommand } from '../support/processes.ts';

export const SLOW = 600_000;

// npm hands its own settings, such as the project's folder, to the scripts that it runs.
export const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_(registry|cache|userconfig))|NODE_ENV|GIT_)/.test(name)));

export async function succeed(cwd, command, ...args) {
  const { code, output, stdout } = await runCommand(command, args, { cwd, env });
  if (code) throw new Error(`${command} ${args.join(' ')} failed:\n${output}`);
  return { output, stdout };
}
