import { toJson } from '../command.ts';

export const LANGUAGES = ['typescript', 'javascript', 'yaml'] as const;
export type Language = (typeof LANGUAGES)[number];

const ENTRIES: Record<Language, string> = { typescript: 'index.ts', javascript: 'index.js', yaml: 'form.yaml' };

const code = (name: string) => `import bootstrap, { behaviours, defineRoute } from 'waymark-forms';

const route = defineRoute({
  name: '${name}',
  fields: {
    name: { type: 'name', name: 'your name', label: 'What is your name?' },
    contact: { type: 'radios', name: 'how we should contact you', label: 'How should we contact you?', options: ['Email', 'Post'] },
    email: { type: 'email', name: 'your email address', label: 'What is your email address?' },
    address: { type: 'address', name: 'your address', label: 'What is your address?' },
  },
  steps: {
    '/name': { fields: ['name'], next: '/contact' },
    '/contact': {
      fields: ['contact'],
      next: '/email',
      forks: [{ target: '/address', condition: { field: 'contact', value: 'Post' } }],
    },
    '/email': { fields: ['email'], next: '/confirm' },
    '/address': { fields: ['address'], next: '/confirm' },
    // With no outputs, the submission is printed.
    '/confirm': { behaviours: [behaviours.summary, behaviours.submit()], next: '/confirmation' },
    '/confirmation': { clearSession: true },
  },
});

bootstrap({ appName: 'Ask us to get in touch', routes: [route] });
`;

const yaml = (name: string) => `# yaml-language-server: $schema=node_modules/waymark-forms/dist/definition.schema.json
name: '${name}'
title: Ask us to get in touch

fields:
  name:
    type: name
    name: your name
    label: What is your name?
  contact:
    type: radios
    name: how we should contact you
    label: How should we contact you?
    options: [Email, Post]
  email:
    type: email
    name: your email address
    label: What is your email address?
  address:
    type: address
    name: your address
    label: What is your address?

inOrder: true
steps:
  /name:
    fields: name
  /contact:
    fields: contact
  /email:
    when: { field: contact, value: Email }
    fields: email
  /address:
    when: { field: contact, value: Post }
    fields: address
  /confirm:
    # With no outputs, the submission is printed.
    behaviours: [summary, submit]
  /confirmation:
    clearSession: true
`;

const test = (entry: string) => `import assert from 'node:assert/strict';
import { test } from 'node:test';
import { walk } from 'waymark-forms';

test('every page works, and the form can be sent', async () => {
  const report = await walk('${entry}');
  assert.deepEqual([...report.failures, ...report.steps.missed], []);
  assert.ok(report.submissions.length > 0);
});
`;

const readme = (name: string, entry: string) => `# ${name}

A [Waymark](node_modules/waymark-forms/README.md) service. The form is in \`${entry}\`.

| Command | Does |
| --- | --- |
| \`npm run dev\` | Serves it at <http://localhost:8080>, and reloads it as you edit |
| \`npm test\` | Checks the definition, and fills in every branch |
| \`npm start\` | Serves it for [production](node_modules/waymark-forms/docs/production.md) |

Commit \`vendor/\`, which holds the copy of Waymark that made this project. To use another, install that in its place.
`;

const TSCONFIG = { compilerOptions: { strict: true, module: 'node20', noEmit: true, allowImportingTsExtensions: true, skipLibCheck: true, types: ['node'] } };

/** A new project's files, by path. */
export function starterFiles(language: Language, name: string, waymark: string): Record<string, string> {
  const entry = ENTRIES[language];
  const isTyped = language === 'typescript';
  const manifest = {
    name,
    private: true,
    type: 'module',
    scripts: { dev: `waymark dev ${entry}`, start: `waymark start ${entry}`, test: `${isTyped ? 'tsc && ' : ''}waymark check ${entry} && node --test` },
    dependencies: { 'waymark-forms': waymark },
    ...(isTyped && { devDependencies: { '@types/node': '^20.19.0', typescript: '~6.0.3' } }),
  };
  return {
    'package.json': `${toJson(manifest)}\n`,
    'README.md': readme(name, entry),
    '.gitignore': 'node_modules/\n.data/\n.env\nwalk-report/\n',
    [entry]: (language === 'yaml' ? yaml : code)(name),
    'test/journey.test.js': test(entry),
    ...(isTyped && { 'tsconfig.json': `${toJson(TSCONFIG)}\n` }),
  };
}
