import type { Reply, Settings } from './types.ts';

/** A failed call, with the properties that services read from axios's error. */
export class RequestError extends Error {
  override name = 'AxiosError';
  isAxiosError = true;
  code: string;
  declare status?: number;
  declare config: Settings;
  declare response?: Reply;

  constructor(message: string, code: string, config: Settings, response?: Reply) {
    super(message);
    this.code = code;
    if (response) this.status = response.status;
    // Services log these errors whole, and the settings and the reply hold credentials and answers.
    for (const [key, value] of Object.entries({ config, response })) {
      Object.defineProperty(this, key, { value, writable: true, configurable: true });
    }
  }

  toJSON(): object {
    const { message, name, stack, code, status } = this;
    return { message, name, stack, code, status };
  }
}
