const WORK_OUT = Symbol('next page');
type Offered = { [WORK_OUT]?: () => string };

// One for all requests. V8 keeps accessors in its old generation, where a closure would keep the whole request alive.
const NEXT_PAGE: PropertyDescriptor = {
  configurable: true,
  get(this: Offered) {
    try {
      return this[WORK_OUT]?.();
    } catch {
      return undefined;
    }
  },
  set(this: object, value: unknown) {
    Object.defineProperty(this, 'nextPage', { value, writable: true, enumerable: true, configurable: true });
  },
};

/** Gives a view `nextPage`. It is worked out only if the view asks, since a fork's function expects the page to have been answered. */
export function offerNextPage(locals: object, workOut: () => string): void {
  Object.defineProperty(locals, 'nextPage', NEXT_PAGE);
  Object.defineProperty(locals, WORK_OUT, { value: workOut, configurable: true });
}
