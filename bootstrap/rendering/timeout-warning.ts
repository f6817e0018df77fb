import { peek } from '../../behaviours/core/lazy-copy.ts';
import type { FormRequest, Locals, StepOptions } from '../../behaviours/core/types.ts';
import { addLambda } from './lambdas.ts';
import type { Page } from './page.ts';

export interface TimeoutSettings {
  /** Both in seconds. */
  ttl: number;
  warnBefore: number;
  hasOwnContent: boolean;
}

/** A HOF service asks for each of its own pieces of wording with a local. */
const OWN_WORDS_FLAGS = {
  'dialog-title': 'dialogTitle',
  'dialog-text': 'dialogText',
  'timeout-continue-button': 'timeoutContinueButton',
  'dialog-exit-link': 'dialogExitLink',
};

const PLURAL_FORMS = ['zero', 'one', 'two', 'few', 'many', 'other'];

/** The browser counts down, so it needs every plural form. */
const formsOf = (unit: string, page: Page) =>
  Object.fromEntries(PLURAL_FORMS.map((form) => [form, page.find(`waymark.timeout.${unit}_${form}`)?.text({ count: '%{count}' })]));

/** What `partials/session-timeout-warning` shows. */
export function timeoutWarning({ ttl, warnBefore, hasOwnContent }: TimeoutSettings, page: Page): Locals {
  const { locals } = page.res;
  const own = (key: keyof typeof OWN_WORDS_FLAGS) => {
    const isOwn: unknown = page.req.app.locals.isHofService ? locals[OWN_WORDS_FLAGS[key]] : hasOwnContent || locals.dialogTitle === true;
    return isOwn ? page.find(`pages.session-timeout-warning.${key}`)?.text() : undefined;
  };
  // A user who has signed in to a HOF service loses no saved answers.
  const groups = page.res.locals.showSaveAndExit ? ['waymark.timeout.signedIn', 'waymark.timeout'] : ['waymark.timeout'];
  const say = (key: string, time?: unknown) => page.find(...groups.map((group) => `${group}.${key}`))?.text({ time });
  const [unit, count] = ttl < 60 ? ['seconds', Math.floor(ttl)] : ['minutes', Math.floor(ttl / 60)];
  const { notice, words } = page.sharedWords(`timeout ${ttl} ${groups[0]}`, () => ({
    notice: say('notice', page.translate(`waymark.timeout.${unit}`, { count })),
    words: JSON.stringify({ message: say('message', '%{time}'), failed: say('failed'), minutes: formsOf('minutes', page), seconds: formsOf('seconds', page) }),
  }));
  const { steps = {}, exitStep = '/exit', saveAndExitStep = '/save-and-exit' } = peek((page.req as Partial<FormRequest>).form?.options ?? ({} as StepOptions));
  const [leave, label] = page.res.locals.showSaveAndExit ? [saveAndExitStep, 'signOut'] : [exitStep, 'exit'];
  return {
    exitUrl: Object.hasOwn(steps, leave) ? page.req.baseUrl + leave : '',
    exitText: own('dialog-exit-link') ?? say(label),
    warnBefore,
    timedOutUrl: `${page.req.baseUrl}/session-timeout`,
    dialogTitle: own('dialog-title') ?? say('title'),
    dialogText: own('dialog-text') ?? '',
    buttonText: own('timeout-continue-button') ?? say('continue'),
    notice,
    words,
  };
}

// The layout includes the warning, and so may a view that was written for HOF.
addLambda('firstTimeoutWarning', (section, page) => {
  if (page.hasTimeoutWarning) return '';
  page.hasTimeoutWarning = true;
  return section.html();
});
