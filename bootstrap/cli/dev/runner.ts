import { fork, type ChildProcess } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { scriptAt } from '../../config/package.ts';

/** What a service's process says once it has loaded, or has failed to. */
export interface Loaded {
  port?: number;
  /** The port in the service's own options. */
  wantedPort?: number | string;
  error?: string;
}

const SERVICE = scriptAt('cli/dev/service');

/** Runs the service in a process of its own, since Node cannot load a module afresh. It emits `loaded` for each new one. */
export class Runner extends EventEmitter {
  /** Differs for each load. */
  version = '';
  private readonly args: string[];
  private child: ChildProcess | undefined;
  private loaded: Promise<Loaded> = Promise.resolve({});

  constructor(entry: string, sessions: string) {
    super();
    this.args = [entry, sessions];
    this.setMaxListeners(0).restart();
  }

  /** The newest, once it has loaded. */
  async current(): Promise<Loaded> {
    const { loaded } = this;
    const result = await loaded;
    return loaded === this.loaded ? result : this.current();
  }

  restart(): void {
    const old = this.child;
    // The old one finishes its requests, so that an answer on its way is kept.
    old?.kill();
    setTimeout(() => old?.kill('SIGKILL'), 3000).unref();
    this.version = String(Date.now());
    const child = (this.child = fork(SERVICE, [...this.args, this.version]));
    this.loaded = new Promise((resolve) => {
      const settle = (loaded: Loaded) => {
        resolve(loaded);
        if (child !== this.child) return;
        this.loaded = Promise.resolve(loaded);
        if (loaded.error) console.error(`${loaded.error}\nWaiting for a change.`);
        this.emit('loaded');
      };
      child.once('message', settle).once('exit', (code) => settle({ error: `The service stopped with code ${code}. Its output is in the terminal.` }));
    });
  }

  kill(): void {
    this.child?.kill('SIGKILL');
  }
}
