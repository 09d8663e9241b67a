interface Registry {
  readonly ids: WeakMap<object, number>;
  count: number;
  /** Makes it hard for outsiders to work out keys that collide. */
  readonly seed: number;
}

let registry: Registry | undefined;

/** One for all copies of the package, which must agree on ids and hashes. */
export const sharedRegistry = (): Registry =>
  (registry ??= (globalThis as Record<symbol, Registry | undefined>)[Symbol.for("stream-macros.registry")] ??=
    {
      ids: new WeakMap(),
      count: 0,
      seed: (Math.random() * 2 ** 30) | 0,
    });

/**
 * An integer that stands for this object or function and for no other, for as long as the process runs.
 * The object is neither changed nor kept alive.
 */
export function objectId(object: object): number {
  const shared = sharedRegistry();
  let id = shared.ids.get(object);
  if (id === undefined) {
    if (Object(object) !== object) throw new TypeError("objectId needs an object or a function");
    shared.ids.set(object, (id = ++shared.count));
  }
  return id;
}
