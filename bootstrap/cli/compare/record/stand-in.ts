import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { isFile } from '../../../config/files.ts';
import { PACKAGE_ROOT } from '../../../config/package.ts';
import { both, SIDES, type Both, type Side } from '../browser.ts';
import { readBody } from './body.ts';
import { ownReply, type OwnReply } from './own-replies.ts';
import { Records } from './records.ts';
import { usualReply } from './replies.ts';

/** The preload sets this on each page, to show that it is in place. */
export const RECORDING_HEADER = 'x-waymark-recording';

const besideSource = fileURLToPath(new URL('record.cjs', import.meta.url));
export const PRELOAD = isFile(besideSource) ? besideSource : `${PACKAGE_ROOT.replace(/[/\\]$/, '')}/dist/record.cjs`;
export const PRELOAD_SETTING = `NODE_OPTIONS='--require "${PRELOAD}"'`;

/** A service may make a call after it has replied to the user. It is waited for this long. */
const QUIET_MS = 100;
const LATE_MS = 1500;

export interface Call {
  method: string;
  url: URL;
  headers: IncomingMessage['headers'];
  raw: Buffer;
  /** The body as data: JSON, a form's fields, or text. */
  body: unknown;
  /** How many steps the journey had taken. */
  step: number;
  /** The status of the reply. */
  status?: number;
}

export interface Reply {
  status?: number;
  headers?: Record<string, string>;
  /** Anything but text or bytes is sent as JSON. */
  body?: unknown;
}

/** A server on loopback that takes both sides' outgoing calls, notes them, and replies as the real systems might. */
export class StandIn {
  /** The present journey's calls. */
  calls: Both<Call[]> = both(() => []);
  step = 0;
  private readonly server = createServer((request, response) => void this.serve(request, response));
  private readonly replies: readonly OwnReply[];
  private records = both(() => new Records());
  private lastCallAt = 0;

  private constructor(replies: readonly OwnReply[]) {
    this.replies = replies;
  }

  static async open(replies: readonly OwnReply[]): Promise<StandIn> {
    const standIn = new StandIn(replies);
    await once(standIn.server.listen(0, '127.0.0.1'), 'listening');
    return standIn;
  }

  /** What tells a service's preload which side it is, and where to send its calls. */
  headersFor(side: Side): Record<string, string> {
    return { 'x-waymark-compare': `${side} ${(this.server.address() as AddressInfo).port}` };
  }

  /** Whether both sides had a call that writes refused in this step. */
  hasRefusedAt(step: number): boolean {
    const isRefused = (call: Call) => call.step === step && call.method !== 'GET' && Number(call.status) >= 400;
    return SIDES.every((side) => this.calls[side].some(isRefused));
  }

  /** Whether the service on hof stored a record in this step, as it does to save a draft. */
  hasStoredAt(step: number): boolean {
    return this.calls.hof.some((call) => call.step === step && this.records.hof.writes.has(call));
  }

  /** Waits until the calls have stopped. It waits longer if one side has made fewer, or at the end of the run. */
  async settle(isLast = false): Promise<void> {
    const began = Date.now();
    const quietFor = () => Date.now() - Math.max(began, this.lastCallAt);
    const patience = () => (!isLast && this.calls.hof.length === this.calls.waymark.length ? QUIET_MS : LATE_MS);
    while (quietFor() < patience() && Date.now() - began < LATE_MS * 4) await sleep(20);
  }

  /** Gives a journey's calls, and forgets them and the records that they made. */
  takeCalls(): Both<Call[]> {
    const { calls } = this;
    this.calls = both(() => []);
    this.records = both(() => new Records());
    return calls;
  }

  async close(): Promise<void> {
    this.server.closeAllConnections();
    await new Promise((closed) => this.server.close(closed));
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { headers, method = 'GET' } = request;
    const side = SIDES.find((name) => name === headers['x-waymark-side']);
    const address = String(headers['x-waymark-address']);
    const raw = await buffer(request).catch(() => undefined);
    if (!side || !raw || !URL.canParse(address)) return void response.writeHead(400).end();

    const body = await readBody(raw, headers['content-type'] ?? '');
    const call: Call = { method, url: new URL(address), headers, raw, body, step: this.step };
    this.calls[side].push(call);
    this.lastCallAt = Date.now();
    const reply = ownReply(call, this.replies) ?? usualReply(call, this.records[side]);
    call.status = reply.status ?? 200;
    const isJson = typeof reply.body !== 'string' && !Buffer.isBuffer(reply.body);
    response.writeHead(call.status, { 'content-type': isJson ? 'application/json' : 'text/plain', ...reply.headers });
    response.end(isJson ? JSON.stringify(reply.body ?? {}) : reply.body);
  }
}
