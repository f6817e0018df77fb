import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { bytesIn, type ScannerSettings } from './settings.ts';

/** `unscanned`: clamd did not look at all of it. */
export type Verdict = 'clean' | 'infected' | 'encrypted' | 'unscanned';

const PROOF_LASTS_MS = 10 * 60_000;
const SMALLEST_PROBE = 1024 * 1024;
/** The start of a malformed cursor file, which does nothing. clamd flags it by a built-in rule, whatever signatures it has. */
const PROBE = Buffer.from('RIFF\0\0\0\0ACONanih\0\0\0\0', 'latin1');
const PADDING = Buffer.alloc(64 * 1024);

/** One use of INSTREAM. */
class Scan {
  private readonly socket: Socket;
  private readonly reply: Promise<string>;
  private readonly patience: number;
  private failure: Error | undefined;

  constructor({ host = '127.0.0.1', port = 3310, path, timeout = 120 }: ScannerSettings) {
    const socket = (this.socket = path ? connect(path) : connect(port, host));
    this.patience = timeout * 1000;
    let text = '';
    socket.on('data', (chunk) => (text += chunk.toString()).includes('\0') && socket.destroy());
    socket.on('error', (error) => (this.failure = error));
    this.reply = new Promise((resolve) => socket.on('close', () => resolve(text)));
    socket.write('zINSTREAM\0');
  }

  /** A failure waits for `end`, since clamd may have said why it hung up. */
  async write(chunk: Buffer): Promise<void> {
    if (this.socket.destroyed) return;
    const length = Buffer.alloc(4);
    length.writeUInt32BE(chunk.length);
    this.socket.write(length);
    if (this.socket.write(chunk)) return;
    const done = new AbortController();
    await this.inTime(new Promise((resolve) => ['drain', 'close'].forEach((name) => void once(this.socket, name, { signal: done.signal }).then(resolve, resolve))));
    done.abort();
  }

  async end(): Promise<Verdict> {
    await this.write(Buffer.alloc(0));
    const reply = await this.inTime(this.reply);
    if (reply === 'stream: OK\0') return 'clean';
    if (/Heuristics\.Limits\.Exceeded|size limit exceeded/.test(reply)) return 'unscanned';
    if (reply.endsWith(' FOUND\0')) return reply.includes('Heuristics.Encrypted') ? 'encrypted' : 'infected';
    throw new Error(`clamd gave no verdict: ${reply.replace('\0', '') || 'check that it is running, and its StreamMaxLength'}`, { cause: this.failure });
  }

  abandon(): void {
    this.socket.destroy();
  }

  /** Only time spent waiting for clamd counts, since the user's connection may be slow. */
  private inTime<T>(work: Promise<T>): Promise<T> {
    const timer = setTimeout(() => this.socket.destroy(new Error(`No reply in ${this.patience} ms`)), this.patience);
    return work.finally(() => clearTimeout(timer));
  }
}

/** clamd, which answers "OK" for a file that it finds too large to look at. So that answer counts only at a size that it is known to scan. */
export class Scanner {
  /** The largest file that it scans, if the service has said. */
  readonly largest: number | undefined;
  private readonly settings: ScannerSettings;
  private proof = { size: 0, ends: 0 };

  constructor(settings: ScannerSettings) {
    this.settings = settings;
    this.largest = settings.maxSize === undefined ? undefined : bytesIn(settings.maxSize);
  }

  begin(): Scan {
    return new Scan(this.settings);
  }

  async verdictOf(scan: Scan, size: number): Promise<Verdict> {
    const verdict = await scan.end();
    return verdict === 'clean' && !(await this.scansAt(size)) ? 'unscanned' : verdict;
  }

  private async scansAt(size: number): Promise<boolean> {
    if (this.largest !== undefined) return size <= this.largest;
    if (size <= this.proof.size && Date.now() < this.proof.ends) return true;
    // A round size first, so that most files need no probe of their own.
    for (const tried of new Set([Math.max(SMALLEST_PROBE, 2 ** Math.ceil(Math.log2(size))), Math.max(size, 64)])) {
      if (!(await this.noticesProbe(tried))) continue;
      this.proof = { size: tried, ends: Date.now() + PROOF_LASTS_MS };
      return true;
    }
    return false;
  }

  private async noticesProbe(size: number): Promise<boolean> {
    const scan = this.begin();
    await scan.write(PROBE);
    for (let left = size - PROBE.length; left > 0; left -= PADDING.length) await scan.write(PADDING.subarray(0, left));
    // Past StreamMaxLength, clamd may hang up before its reply can be read.
    return (await scan.end().catch(() => 'unscanned')) === 'infected';
  }
}
