import type { Response } from 'express';
import { Controller } from '../../behaviours/core/controller/index.ts';
import type { ControllerClass, FormRequest, Locals } from '../../behaviours/core/types.ts';
import { ValidationError, type ValidationErrorOptions } from '../../behaviours/core/validation-error.ts';
import { summary } from '../../behaviours/summary/index.ts';
import { fieldFor } from '../../behaviours/summary/rows.ts';
import { hofController } from './controller/standalone.ts';
import { DateController } from './date-controller.ts';
import { usesHofModels } from './model/by-mode.ts';

/** Older services call a parent as a function, as in `Controller.apply(this, arguments)`, which a class refuses. */
function callable<Class extends new (...args: never[]) => object>(Class: Class): Class {
  return new Proxy(Class, {
    apply(_, self: object, args: unknown[]) {
      Object.assign(self, Reflect.construct(Class, args, self.constructor) as object);
    },
  });
}

class ConfirmController extends summary(Controller) {
  override locals(req: FormRequest, res: Response): Locals {
    const locals = super.locals(req, res) as Locals & { rows: ReturnType<ConfirmController['getRowsForSummarySections']> };
    const rows = locals.rows.map((section) => ({
      ...section,
      fields: section.fields
        .filter((row) => fieldFor(row.field, req).includeInSummary !== false)
        .map((row) => ({ ...row, name: row.label, origValue: req.sessionModel.get(row.field) })),
    }));
    return { ...locals, rows: rows.filter((section) => section.fields.length) };
  }
}

/** A subclass can word the error with `getMessage(key, options, req, res)`. */
class ErrorController extends ValidationError {
  constructor(key: string, options: ValidationErrorOptions = {}, ...request: unknown[]) {
    super(key, options);
    this.message ??= (this as { getMessage?(...args: unknown[]): string }).getMessage?.(key, options, ...request);
  }
}

/** The classes of `hof-controllers`. */
export const controllers = {
  base: callable(usesHofModels ? hofController() : Controller),
  date: callable(DateController),
  confirm: callable(ConfirmController) as ControllerClass,
  error: callable(ErrorController),
};
