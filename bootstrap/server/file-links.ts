import type { RequestHandler } from 'express';
import { resourcesOf } from '../../behaviours/core/resources.ts';
import { sendFile } from '../../behaviours/upload/download.ts';
import { asText } from '../../components/field.ts';
import { linkedFile } from '../../models/uploads/links.ts';

/** Serves a submission's link to one of its files. It needs no session. */
export const serveLinkedFile: RequestHandler<{ id: string }> = (req, res, next) =>
  req.query.key === undefined ? next() : sendFile(linkedFile(req.params.id, asText(req.query.key), resourcesOf(req).sealer), req, res);
