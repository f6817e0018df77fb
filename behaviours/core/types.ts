import type { Request, Response } from 'express';
import type { Session } from 'express-session';
import type { Wording } from '../../components/component.ts';
import type { AnswerCondition } from '../../components/conditions.ts';
import type { Answers, Field, Formatter } from '../../components/field.ts';
import type { Controller } from './controller/index.ts';
import type { JourneyRules } from './journey-rules.ts';
import type { OptionsSource } from './loaded-options.ts';
import type { SessionModel } from './session-model.ts';
import type { Plan, StepStructure } from './structure.ts';
import type { ValidationError } from './validation-error.ts';

export type Next = (error?: unknown) => void;
export type ValuesCallback = (error?: unknown, values?: Answers) => void;
export type Locals = Record<string, unknown>;
export type Errors = Record<string, ValidationError>;

/** What a lifecycle method returns: nothing, or a promise if it is `async`. */
export type Outcome = void | Promise<void>;
export type Hook = (req: FormRequest, res: Response, next: Next) => unknown;

export type ControllerClass = typeof Controller;
export interface Behaviour {
  (Base: ControllerClass): ControllerClass;
  /** Runs at start-up for each step that has the behaviour, before any controller is made. It may add and change steps. */
  plan?(plan: Plan): void;
}
/** A behaviour that is told the type of its route's answers. `answers` is never set. It is no interface, since the compiler then infers the route's fields first. */
export type BehaviourFor<Main> = { (Base: ControllerClass): ControllerClass; plan?(plan: Plan): void; answers?(main: Main): void };
export type Behaviours = Behaviour | string | readonly (Behaviour | string)[];

export const STAGES = ['getErrors', 'getValues', 'locals', 'render', 'process', 'validate', 'saveValues', 'successHandler'] as const;
export type Stage = (typeof STAGES)[number];

export interface FieldDefinition extends Field {
  hooks?: Partial<Record<`${'pre' | 'post'}-${Stage}`, Hook>>;
  /** Turns the stored answer into what the summary shows. */
  parse?(value: unknown, req: FormRequest): unknown;
  /** The same, for a behaviour that stores an answer of its own kind. The service's `parse` comes first. */
  summarise?(value: unknown): string;
  /** Options that are loaded for each request. They follow any in `options`. */
  optionsFrom?: OptionsSource;
}
export type FieldDefinitions = Record<string, FieldDefinition>;

export type RequestCondition = (req: FormRequest, res: Response) => unknown;

export interface Fork extends AnswerCondition {
  target: string;
  condition?: AnswerCondition | RequestCondition | boolean;
  continueOnEdit?: boolean;
}

export type NextFunction = (req: FormRequest, res: Response, condition?: NextCondition) => string | undefined;
export type NextDefinition = string | NextFunction | readonly (string | NextFunction | NextCondition)[];

/** One entry of a conditional `next` list. */
export interface NextCondition extends Omit<AnswerCondition, 'field' | 'op'> {
  field?: string | readonly string[] | Record<string, string>;
  op?: string | { test(value: unknown, req: FormRequest, res: Response, condition: NextCondition): unknown }['test'];
  /** A function, or the name of a controller method. */
  fn?: string | ((req: FormRequest, res: Response, condition: NextCondition) => unknown);
  not?: boolean;
  next?: NextDefinition;
  continueOnEdit?: boolean;
}

interface StepSettings {
  /** `false` ends the journey here, in a route whose steps run `inOrder`. */
  next?: NextDefinition | false;
  forks?: readonly Fork[];
  behaviours?: Behaviours;
  controller?: ControllerClass;
  template?: string;
  locals?: Locals;
  backLink?: string | false | null;
  backLinks?: readonly string[];
  continueOnEdit?: boolean;
  clearSession?: boolean;
  /** A user may begin here. */
  entryPoint?: boolean;
  /** Opens once any of these steps is complete. */
  prereqs?: string | readonly string[];
  /** `false` opens the step whatever the path. */
  checkJourney?: boolean;
  checkSession?: boolean;
  csrf?: boolean;
  /** A page with no form, complete once it is shown. */
  noPost?: boolean;
  /** Runs as if posted, and shows no page. */
  skip?: boolean;
  reset?: boolean;
  resetJourney?: boolean;
  forwardQuery?: boolean;
  allowPostComplete?: boolean;
  /** Posting this step sends the form, so it is accepted only while the whole path is complete. */
  submits?: boolean;
  /** What may follow the step's path in an address, such as `/:action?/:id?`. */
  params?: string;
  defaultFormatters?: readonly Formatter[];
  structure?: StepStructure;
  /** Behaviours may keep their own settings here. */
  [setting: string]: unknown;
}

/** A step as a service writes it. */
export interface StepDefinition extends StepSettings {
  fields?: readonly string[] | FieldDefinitions;
}

/** A step as its controller sees it: `this.options`, and each request's own `req.form.options`. */
export interface StepOptions extends StepSettings {
  /** The step's path, such as `/name`. */
  route: string;
  /** The route's name. */
  name: string;
  fields: FieldDefinitions;
  /** Every field of the route. */
  fieldsConfig: FieldDefinitions;
  steps: Record<string, StepDefinition>;
  appConfig?: Record<string, unknown>;
  confirmStep?: string;
  exitStep?: string;
  saveAndExitStep?: string;
  journeyName?: string;
  /** It lists the answers. A change returns here, in a route that has no `confirmStep`. */
  isSummary?: boolean;
  /** Once this step has sent the form, opening it again leads to the confirmation rather than to a new form. */
  returnsToReceipt?: boolean;
  /** The step is in a service that was written for HOF. */
  asHof?: boolean;
  /** Takes the place of Waymark's own way of working out the path. */
  journeyRules?: JourneyRules;
  /** The route's name in the session, where that is not `name`. */
  sessionName?: string;
  /** The route was read from YAML or JSON. */
  fromFile?: boolean;
  /** The view to use if the service has none for this step. */
  fallbackTemplate?: string;
  /** The step's path from the root of the site. Set for each request. */
  fullPath?: string;
}

export type LogLevel = 'fatal' | 'error' | 'warn' | 'info' | 'debug' | 'trace';
export type RequestLog = ((level: string, ...message: unknown[]) => void) & Record<LogLevel, (...message: unknown[]) => void>;

export type Translate = (keys: string | readonly string[], options?: Record<string, unknown>) => string;

/** What a behaviour may ask about the user's path. */
export interface UserJourney {
  /** The steps on the path, in order, as far as the answers lead. */
  path(): string[];
  isOpen(step: string): boolean;
  isComplete(step: string): boolean;
  /** The step that must be dealt with before `step` can send the form, if there is one. */
  unfinishedBefore(step: string): string | undefined;
}

/** Any request to the service. */
export interface ServiceRequest extends Request<Record<string, string | undefined>> {
  body: Answers;
  cookies: Record<string, unknown>;
  session: Request['session'] & Session & Record<string, unknown>;
  log: RequestLog;
  /** The languages to try. Set it in middleware to overrule `Accept-Language`. */
  lang?: string | readonly string[];
  translate: Translate;
  /** As `translate`, but a key that holds an object gives the object. */
  rawTranslate: (keys: string | readonly string[], options?: Record<string, unknown>) => unknown;
  wording: Wording;
}

/** A request to a step. */
export interface FormRequest extends ServiceRequest {
  form: { options: StepOptions; values: Answers; errors: Errors; historicalValues?: Answers };
  sessionModel: SessionModel;
  /** Answers shared between routes through `journeyKey`. */
  journeyModel: SessionModel;
  journey: UserJourney;
  /** The address ends in `/edit`. */
  isEditing: boolean;
}
