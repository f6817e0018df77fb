import { withQuery } from '../core/addresses.ts';
import type { Step } from '../core/journey/graph.ts';
import type { FormRequest } from '../core/types.ts';
import type { Loop } from './settings.ts';

/**
 * What follows a page's name in its address.
 * `/<id>/change` comes from the list page, and `/<id>/edit` from the summary. With no id, the item is a new one.
 */
export interface Purpose {
  id?: string;
  fromList?: boolean;
  editing?: boolean;
}

export function readAddress(segments: readonly string[]): Purpose & { page: string | undefined } {
  const parts = segments.filter(Boolean).map(decodeURIComponent);
  const editing = parts.at(-1) === 'edit' && Boolean(parts.pop());
  const [page, id, verb] = parts;
  return { page: page?.toLowerCase(), id, editing, fromList: verb !== undefined || !editing };
}

export const purposeOf = ({ params, isEditing }: FormRequest): Purpose => ({
  id: params.id,
  editing: isEditing,
  fromList: params.verb !== undefined,
});

export function pageAddress(loop: Loop, page: Step | string, { id, fromList, editing }: Purpose, req: FormRequest): string {
  const path = typeof page === 'string' ? `/${page}` : page.path;
  const item = id === undefined ? '' : `/${encodeURIComponent(id)}${fromList ? '/change' : ''}`;
  return withQuery(`${req.baseUrl}${loop.step.path.replace(/\/$/, '')}${path}${item}${editing ? '/edit' : ''}`, req);
}

export const listAddress = (loop: Loop, req: FormRequest): string => pageAddress(loop, loop.list, { editing: req.isEditing }, req);

export const newItemAddress = (loop: Loop, req: FormRequest): string => pageAddress(loop, loop.graph.first, { editing: req.isEditing }, req);
