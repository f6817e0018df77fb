import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { CONTENDERS } from './contenders.js';

const usage = (parts) => `npm run bench -- [flags]

  --only <names>      Of ${Object.keys(CONTENDERS)}
  --parts <names>     Of ${parts}
  --pages <sizes>     Pages in the journey (10,100,1000)
  --rounds <n>        Rounds to take the median of (5)
  --users <n>         Users at once (4, or 2 in a journey of over 500 pages)
  --warm-up <pages>   Pages served before measuring (2000)
  --budget <seconds>  The most that a start, a warm-up or a round may take (60)
  --ref <commit>      Build this commit, not the working files
  --no-build          Use the last build
  --profile <folder>  Write a .cpuprofile of each measured round
  --json              Print JSON, not Markdown`;

function count(flag, text) {
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`--${flag} takes whole numbers above 0, not "${text}"`);
  return Number(text);
}

function someOf(flag, text, known) {
  const names = text?.split(',') ?? known;
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`--${flag} does not know "${unknown}"`);
  return known.filter((name) => names.includes(name));
}

function parse(parts) {
  const texts = ['only', 'parts', 'pages', 'rounds', 'users', 'warm-up', 'budget', 'ref', 'profile'].map((flag) => [flag, { type: 'string' }]);
  const switches = ['no-build', 'json', 'help'].map((flag) => [flag, { type: 'boolean' }]);
  const { values } = parseArgs({ options: Object.fromEntries([...texts, ...switches]) });
  if (values.help) {
    console.log(usage(parts));
    process.exit(0);
  }
  return {
    only: someOf('only', values.only, Object.keys(CONTENDERS)),
    parts: someOf('parts', values.parts, parts),
    pages: [...new Set((values.pages ?? '10,100,1000').split(',').map((size) => count('pages', size)))].sort((a, b) => a - b),
    rounds: count('rounds', values.rounds ?? '5'),
    users: values.users === undefined ? undefined : count('users', values.users),
    warmUp: count('warm-up', values['warm-up'] ?? '2000'),
    budget: count('budget', values.budget ?? '60'),
    ref: values.ref,
    build: !values['no-build'],
    profile: values.profile && resolve(values.profile),
    json: Boolean(values.json),
  };
}

export function readOptions(parts) {
  try {
    return parse(parts);
  } catch (error) {
    console.error(`${error.message}\n\n${usage(parts)}`);
    process.exit(2);
  }
}
