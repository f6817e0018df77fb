import { resolve } from 'node:path';
import { toList, type Answers } from '../../../components/field.ts';
import type { Options } from '../../config/options.ts';
import { withHofSettings } from '../../compat/settings.ts';
import { findEntry } from '../find-entry.ts';
import { loadProject, withLiveRoutesLoaded, type Project } from '../load.ts';
import { outlineOf, routesNamed } from '../outline/index.ts';
import { Covered } from './coverage.ts';
import { MadeUpJourney, type Findings } from './journey.ts';
import { plansFor, startOf, type Plan } from './plans.ts';
import type { WalkReport, WalkSettings } from './report.ts';
import { openStage } from './stage.ts';
import { stoppedShort } from './stopped.ts';

/** An entry runs only once in a process. */
const projects = new Map<string, Promise<Project>>();

async function projectOf(service: Options | string | undefined): Promise<Project> {
  if (typeof service === 'object') return { options: await withLiveRoutesLoaded(withHofSettings({ ...service, root: resolve(service.root ?? '.') })), uses: [], locals: {} };
  const file = findEntry(service);
  if (!projects.has(file)) projects.set(file, loadProject(file, { standIns: true }));
  return projects.get(file) as Promise<Project>;
}

export async function walk(service: Options | string | undefined, settings: WalkSettings = {}): Promise<WalkReport> {
  const folder = settings.browser && resolve(settings.browser);
  const project = await projectOf(service);
  const outline = outlineOf(project.options);
  const routes = routesNamed(outline, settings.route);
  const covered = new Covered(outline, outline.places.filter(({ route }) => routes.includes(route)));
  const found: Findings = { covered, failures: new Map(), heldBack: new Map(), deadEnds: new Map(), pages: new Map(), links: new Map(), done: new Set() };
  const [samples = {}, ...moreSamples] = toList<Answers>(settings.answers);
  const browser = folder ? await (await import('./browser.ts')).launch() : undefined;
  const made = new Set<string>();

  const stage = await openStage(project, settings.allow ?? []).catch(async (error: unknown) => (await browser?.close(), Promise.reject(error as Error)));
  async function make(plan: Plan): Promise<void> {
    const start = toList(settings.start).find((address) => address.split('?')[0] === plan.start) ?? plan.start;
    const name = JSON.stringify([start, plan.link, plan.opens?.address, Object.entries(plan.wanted).sort()]);
    if (made.has(name)) return;
    made.add(name);
    await new MadeUpJourney({ ...plan, start }, samples, stage, found).run();
    settings.onProgress?.({ journeys: made.size, ...covered.summary() });
  }

  try {
    for (const start of [...routes.map((route) => startOf({ route })), ...toList(settings.start)]) for (const wanted of [{}, ...moreSamples]) await make({ start, wanted });
    for (let before = -1; before < (before = covered.reachedWith.size + covered.taken.size); ) for (const plan of plansFor(covered, found.links, outline)) await make(plan);
    const inspected = folder ? await browser?.inspect(found.pages, stage.origin, folder) : undefined;
    const failures = [...found.failures.values(), ...toList(inspected?.failures)];
    const stopped = stoppedShort(found.deadEnds, covered);
    const report = {
      ok: !failures.length && !stopped.length,
      journeys: made.size,
      ...covered.summary(),
      failures,
      stoppedShort: stopped,
      heldBack: [...found.heldBack.values()],
      submissions: await stage.submissions(),
    };
    return { ...report, ...(inspected && { contactSheet: inspected.contactSheet }) };
  } finally {
    await Promise.all([browser?.close(), stage.close()]);
  }
}
