/** A record that a dialog was given, read again after each write, so that a stale edit can be caught up. */
export function useLatest<T extends { id: string }>(
  collection: string,
  record: T | undefined,
): ComputedRef<T | undefined> {
  const resource = useResource<T>(record && `${collection}/${record.id}`)
  return computed(() => resource.data ?? record)
}

/** The text inputs of a form, from a record whose texts may be null or that may not exist yet. */
export function textsOf<const Key extends string>(
  record: NoInfer<Record<Key, string | null>> | undefined,
  keys: Key[],
): Record<Key, string> {
  // `fromEntries` forgets the keys, which are exactly those given.
  return Object.fromEntries(keys.map((key) => [key, record?.[key] ?? ''])) as Record<Key, string>
}
