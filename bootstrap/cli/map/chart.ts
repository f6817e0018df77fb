import { loopAt } from '../../../behaviours/loop/settings.ts';
import { capitalised } from '../../../components/field.ts';
import type { Route } from '../../definitions/route.ts';
import { describeWhen } from '../outline/describe.ts';
import { placeAt, type Outline, type Place } from '../outline/index.ts';
import { steers } from '../outline/own-code.ts';
import type { Way } from '../outline/ways.ts';
import { titleOf } from '../outline/wording.ts';

export interface Box {
  address: string;
  title?: string;
  /** `outside` is an address that is no step of this route. */
  kind: 'question' | 'page' | 'summary' | 'tasks' | 'item' | 'outside';
  /** What the arrows do not show. */
  note?: string;
}

export interface Arrow {
  from: string;
  to: string;
  when: string;
}

/** One route, as it is to be drawn. */
export interface Chart {
  name: string;
  steps: Box[];
  ways: Arrow[];
}

function kindOf({ step, parent, graph }: Place): Box['kind'] {
  if (parent) return 'item';
  if (step.branches.length) return 'tasks';
  return step.options.isSummary || step === graph.summary ? 'summary' : step.fields.length ? 'question' : 'page';
}

export function chartOf(route: Route, outline: Outline): Chart {
  const places = outline.places.filter((place) => place.route === route && !place.isAside);
  const branches = places.flatMap(({ step }) => step.branches);
  // A loop is drawn as its pages, and a task ends where it goes back to its list.
  const drawn = places.filter(({ step }) => !step.inner && !branches.some(({ review }) => review === step));
  const steps = new Map(drawn.map((place): [string, Box] => [place.address, { address: place.address, title: titleOf(place), kind: kindOf(place) }]));
  const ways: Arrow[] = [];
  const entranceOf = (place: Place) => (outline.placeOf(place.step.inner?.first) ?? place).address;
  const note = (address: string, text: string) => Object.assign(steps.get(address) ?? {}, { note: [steps.get(address)?.note, text].filter(Boolean).join('. ') });

  function add(from: string, to: string, when: string): void {
    if (from === to) return void note(from, `${capitalised(when || 'then')}: this page again`);
    if (!steps.has(to)) steps.set(to, { address: to, kind: 'outside' });
    const same = ways.find((way) => way.from === from && way.to === to);
    if (same) same.when = [same.when, when].filter(Boolean).join(', or ');
    else ways.push({ from, to, when });
  }

  function follow(way: Way, place: Place, from: string): void {
    if (typeof way.to === 'function') return void note(from, 'A function chooses what follows');
    if (way.to === undefined) return;
    const target = placeAt(way.to, place, outline);
    const hub = places.find(({ step }) => step.branches.some(({ steps: own, review }) => own.has(place.step) && (target?.step === step || (target && target.step === review))));
    const when = describeWhen(way);
    if (hub) note(from, `${when ? `${capitalised(when)}:` : 'Then'} back to ${hub.address}`);
    else add(from, target ? entranceOf(target) : way.to, when);
  }

  for (const place of places) {
    const { step, choices: [own, ...others] } = place;
    const from = (step.options.structure?.repeater && outline.placeOf(loopAt(step).list)?.address) ?? place.address;
    if (!steps.has(from)) continue;
    if (step.inner) add(from, entranceOf(place), 'add another');
    if (steers(place.ownCode)) note(from, 'A behaviour may send the user elsewhere');
    for (const { name, start } of step.branches) {
      const [gate] = others.find((choice) => choice.kind === 'task' && choice.name === name)?.ways ?? [];
      add(from, entranceOf(outline.placeOf(start) as Place), `task ${name}${gate ? `, if ${describeWhen(gate)}` : ''}`);
    }
    for (const way of own.ways) follow(way, place, from);
    if (step.branches.length) for (const way of ways) if (way.from === from && !way.when) way.when = 'all tasks done';
  }
  return { name: route.name, steps: [...steps.values()], ways };
}
