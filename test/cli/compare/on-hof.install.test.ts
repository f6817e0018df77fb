import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { installPeer, installWaymark } from '../../differential/hosts.ts';
import { runCommand, startNode } from '../../support/processes.ts';

// The service in permit/ runs on the registry's hof and on this source. Faults are planted on Waymark's side only.

vi.setConfig({ testTimeout: 300_000 });

const folder = mkdtempSync(join(tmpdir(), 'waymark-compare-'));
const [onHof, onWaymark] = [join(folder, 'on-hof'), join(folder, 'on-waymark')];
const dist = join(onWaymark, 'node_modules/hof/dist');

beforeAll(() => {
  for (const copy of [onHof, onWaymark]) cpSync(join(import.meta.dirname, 'permit'), copy, { recursive: true });
  installPeer(onHof);
  installWaymark(onWaymark);
}, 600_000);

afterAll(() => rmSync(folder, { recursive: true, force: true }));

async function compared(fault, ...flags) {
  const env = { PATH: process.env.PATH, SESSION_SECRET: 's'.repeat(32) };
  const start = (cwd, FAULTS) =>
    startNode(['--require', join(dist, 'record.cjs'), 'server.js'], { cwd, env: { ...env, FAULTS } });
  const origins = (await Promise.all([start(onHof, ''), start(onWaymark, fault)])).map(({ origin }) => origin);
  const args = [join(dist, 'bootstrap/cli/bin.js'), 'compare', ...origins, '--record', ...flags];
  return runCommand(process.execPath, args, { cwd: onWaymark, env });
}

const namesIn = ({ differences }) => [...new Set(differences.map(({ deliberate }) => deliberate))];

test('with no fault, the run is complete and every difference is a deliberate one', async () => {
  const { code, stdout } = await compared('', '--strict', '--json');
  const report = JSON.parse(stdout);
  expect(report.differences.filter(({ deliberate }) => !deliberate)).toEqual([]);
  expect([code, report.confirmations]).toEqual([0, { reached: ['/confirmation', '/renew/confirmation'], missed: [] }]);
  expect(namesIn(report)).toEqual(
    expect.arrayContaining(['unanswered-question', 'withheld-answers', 'shared-field', 'sent-once']),
  );
  for (const deliberate of ['withheld-answers', 'shared-field'])
    expect(report.differences).toContainEqual(expect.objectContaining({ aspect: 'call', deliberate }));
});

test('a save that is refused is a deliberate difference, and the run is not complete', async () => {
  writeFileSync(join(onWaymark, 'refuse.yaml'), '- address: https://cases.test/createcase\n  status: 503');
  const { code, stdout } = await compared('', '--replies', 'refuse.yaml');
  expect(stdout).toMatch(/failed-save: [^]*not complete.*\n {2}No journey finished at \/confirmation,/);
  expect(code).toBe(0);
});

test.each([
  ["another date in a PDF's footer", 'date', /1 March 2031\n {2}Waymark .*Valid until 2 March 2031/],
  ['a wrong Back link', 'back', /hof +"Back" to \/home\n {2}Waymark +"Back" to \/name/],
  ['a last page that fails', 'last-page', /\/confirmation: status\n {2}hof +200\n {2}Waymark +500/],
  ['another error message', 'message', /Enter your town\n {2}Waymark .*Give a town/],
  ["another option's value", 'option', /option of colour: black .*\n {2}Waymark +option of colour: Black/],
  ['a call that is made twice', 'two-calls', /Waymark +POST .*notifications\/email \(one more time\)/],
  ['a call that is not made', 'no-call', /hof +POST .*notifications\/email\n {2}Waymark +\(nothing\)/],
])('its first journey finds %s', async (_, fault, words) => {
  const result = await compared(fault, '--seconds', '0.001');
  expect(result).toMatchObject({ code: 1, stdout: expect.stringMatching(words) });
});

test.each([
  ['an answer that is not sent after a change', 'lost', /createcase: call\n {2}hof +body.town: .*\n.*\(nothing\)/],
  ['one that is not sent after one change of branch', 'lost-on-moving', /hof +body.colour: /],
  ['an answer that cannot be rubbed out', 'rubbed-out', /hof +body.nickname: ""\n {2}Waymark +body.nickname: "Ex/],
  ['a sentence that is missing after an upload', 'upload', /\/proof: text\n {2}hof +We have your file/],
  ['an item that is not removed', 'removal', /\/cars: text\n[^]*follow "Remove"/],
  ['an answer that a resumed draft lacks', 'draft', /Waymark +text holder=""[^]*Go on with your draft/],
])('a later journey finds %s', async (_, fault, words) => {
  expect(await compared(fault)).toMatchObject({ code: 1, stdout: expect.stringMatching(words) });
});
