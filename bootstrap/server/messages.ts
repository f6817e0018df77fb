import { IncomingMessage, ServerResponse, type ServerOptions } from 'node:http';
import express, { type Express } from 'express';

/**
 * Express changes the prototype of each request and response, after which V8 can optimise nothing that touches them.
 * A server that makes them from these classes leaves it nothing to change. Call it before adding to `app.request` or `app.response`.
 */
export function useOwnMessages(app: Express): void {
  class ServiceRequest extends IncomingMessage {}
  class ServiceResponse extends ServerResponse {}
  const adopt = <Base extends object>({ prototype }: { prototype: object }, base: Base) =>
    Object.defineProperty(Object.setPrototypeOf(prototype, base), 'app', { value: app, configurable: true, enumerable: true, writable: true }) as Base;
  app.request = adopt(ServiceRequest, express.request);
  app.response = adopt(ServiceResponse, express.response);
}

/** For `createServer`. */
export const messageClassesOf = ({ request, response }: Express) => ({ IncomingMessage: request.constructor, ServerResponse: response.constructor }) as ServerOptions;
