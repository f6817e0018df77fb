const DEADLINE_MS = 2500;

/** A store that is slow is treated as one that is down, so that the user is told rather than left waiting. */
export function inTime<T>(work: Promise<T>, code = 'STORE_UNAVAILABLE'): Promise<T> {
  return new Promise((resolve, reject) => {
    const fail = (cause: unknown) => reject(Object.assign(new Error('A store is not available', { cause }), { code, status: 503 }));
    const timer = setTimeout(() => fail(new Error(`No reply in ${DEADLINE_MS} ms`)), DEADLINE_MS);
    work.then((value) => (clearTimeout(timer), resolve(value)), (cause) => (clearTimeout(timer), fail(cause)));
  });
}
