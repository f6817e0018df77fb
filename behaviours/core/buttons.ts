import type { Response } from 'express';

/** Puts a secondary button beside the page's own. When it is pressed, `req.body` has `name`. */
export function addButton(res: Response, name: string, text: string | undefined): void {
  res.locals.secondaryButtons = [...((res.locals.secondaryButtons as object[] | undefined) ?? []), { name, text }];
}
