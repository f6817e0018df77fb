import { fromQuestions, type Question } from '../../../behaviours/answers/questions.ts';
import { isFormState } from '../../../behaviours/answers/state.ts';
import type { Graph } from '../../../behaviours/core/journey/graph.ts';
import { isSafelisted } from '../../../behaviours/session-init/callback.ts';
import type { Invitation } from '../../../behaviours/session-init/invitations.ts';
import type { InitOptions } from '../../../behaviours/session-init/origin.ts';
import type { RefusedAnswer } from '../../../behaviours/session-init/try-answers.ts';
import { isWebAddress } from '../../../models/outputs/webhook.ts';
import { isPlainObject } from '../../../models/remote/plain-object.ts';
import { didYouMean } from '../../definitions/problems.ts';

/** Its message is for the caller. */
export class ApiError extends Error {
  readonly status: number;
  readonly errors: RefusedAnswer[] | undefined;

  constructor(status: number, message: string, errors?: RefusedAnswer[]) {
    super(message);
    this.status = status;
    this.errors = errors;
  }
}

function demand(holds: unknown, message: string): asserts holds {
  if (!holds) throw new ApiError(400, message);
}

const isText = (value: unknown): value is string | undefined => value === undefined || typeof value === 'string';

/** Markup from another system is not put on our pages, so only its words are kept. */
const wordsIn = (html: string) => html.replace(/<br\s*\/?>|<\/(?:p|li|div|h\d)>/gi, '\n').replace(/<[^<>]*>/g, '').replaceAll('&amp;', '&').trim();

function readOptions(options: unknown, graph: Graph, safelist: readonly string[]): InitOptions {
  demand(isPlainObject(options), '`options` must be an object');
  const { callbackUrl, redirectPath, message, htmlMessage, customText, components } = options;
  demand(isText(message) && isText(htmlMessage), '`options.message` must be text');
  demand(message === undefined || htmlMessage === undefined, 'Give `options.message` or `options.htmlMessage`, and not both');
  if (callbackUrl !== undefined) {
    demand(isWebAddress(callbackUrl), '`options.callbackUrl` must begin http:// or https://');
    if (!isSafelisted(callbackUrl, safelist)) throw new ApiError(403, `The host of \`options.callbackUrl\`, ${new URL(callbackUrl).host}, is not on the safelist`);
    demand([...graph.steps.values()].some((step) => step.options.returnsToReceipt), 'This form has no step with `submit`, so nothing could be sent to `options.callbackUrl`');
  }
  demand(isText(redirectPath), '`options.redirectPath` must be text');
  // XGovFormBuilder calls every form's summary that.
  const step = redirectPath ? (graph.find(redirectPath) ?? (/^\/?summary$/.test(redirectPath) ? graph.summary : undefined)) : undefined;
  demand(!redirectPath || (step && !step.options.structure?.aside), `\`options.redirectPath\` is not a step of this form${didYouMean(redirectPath ?? '', graph.steps.keys())}`);
  const isWording = (value: unknown) => isText(value) || typeof value === 'boolean';
  demand(customText === undefined || (isPlainObject(customText) && isText(customText.title) && Object.values(customText).every(isWording)), '`options.customText` must be an object of text, or of false');
  demand(components === undefined || (Array.isArray(components) && components.every((part) => isPlainObject(part) && isText(part.content))), '`options.components` must be a list of objects, whose `content` is text');
  const read = {
    callbackUrl,
    redirectPath: step?.path,
    message: htmlMessage === undefined ? message : wordsIn(htmlMessage),
    customText,
    components: (components as InitOptions['components'])?.map(({ content = '' }) => ({ content: wordsIn(content) })),
  };
  return JSON.parse(JSON.stringify(read)) as InitOptions;
}

function readQuestions(questions: unknown): Question[] {
  demand(Array.isArray(questions), '`questions` must be a list');
  for (const [at, question] of (questions as unknown[]).entries()) {
    const { fields, index = 0, category } = isPlainObject(question) ? question : ({} as Record<string, unknown>);
    demand(Array.isArray(fields) && fields.every((field) => isPlainObject(field) && typeof field.key === 'string' && 'answer' in field), `\`questions[${at}].fields\` must be a list of objects, each with a \`key\` and an \`answer\``);
    demand(Number.isInteger(index) && isText(category ?? undefined), `\`questions[${at}]\` must have a whole number as its \`index\`, and text as its \`category\``);
  }
  return questions as Question[];
}

/** The invitation that a body asks for. Unless it `isLenient`, its answers have yet to be checked. */
export function readInvitation(body: unknown, form: string, graph: Graph, safelist: readonly string[]): { invitation: Invitation; isLenient: boolean } {
  demand(isPlainObject(body), 'The body must be a JSON object');
  const { options = {}, questions = [], metadata = {}, state } = body;
  demand(isPlainObject(metadata), '`metadata` must be an object');
  const common = { form, metadata, options: readOptions(options, graph, safelist) };
  if (state !== undefined) {
    demand(isFormState(state) && state.form === form && body.questions === undefined, '`state` must be one that this form saved, whole, and cannot go with `questions`');
    return { invitation: { ...common, state }, isLenient: true };
  }
  const { answers, unknown } = fromQuestions(readQuestions(questions), graph);
  const isLenient = (options as { lenient?: unknown }).lenient === true;
  const known = [...graph.steps.values()].flatMap((step) => [step, ...(step.inner?.steps.values() ?? [])].flatMap(({ fields }) => fields));
  const errors = unknown.slice(0, 50).map((key) => ({ key, type: 'unknown', message: `The form has no such field${didYouMean(key.slice(0, 100), known)}` }));
  if (errors.length && !isLenient) throw new ApiError(400, 'Some answers were refused', errors);
  for (const { options: { structure } } of graph.repeaters) {
    const items = answers[structure?.repeater?.key ?? ''] ?? [];
    demand(Array.isArray(items) && items.every(isPlainObject), `The answer to '${structure?.repeater?.key}' must be a list of objects`);
  }
  return { invitation: { ...common, answers }, isLenient };
}
