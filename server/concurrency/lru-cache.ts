/** Remembers the results for the last few keys, which must name everything that a result depends on. */
export function lruCache<Value>(most: number): (key: string, create: () => Promise<Value>) => Promise<Value> {
  const values = new Map<string, Promise<Value>>();
  return (key, create) => {
    const shared = values.get(key);
    // Another caller's failure may be its own, such as a transaction that has ended.
    const value = shared ? shared.catch(create) : create();
    values.delete(key);
    values.set(key, value);
    for (const oldest of values.keys()) if (values.size > most) values.delete(oldest);
    return value;
  };
}
