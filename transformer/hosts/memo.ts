/** What `known` holds for `key`, which is computed the first time, even if it is undefined. */
export function remembered<Key, Value>(known: Map<Key, Value>, key: Key, compute: () => Value): Value {
  return (known.has(key) ? known : known.set(key, compute())).get(key) as Value;
}

export function memoised<Result>(compute: (name: string) => Result): (name: string) => Result {
  const results = new Map<string, Result>();
  return (name) => remembered(results, name, () => compute(name));
}
