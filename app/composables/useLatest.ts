interface Versioned {
  id: string
  version: number
}

/** Keeps the record that a dialog was opened with up to date, so that an edit refused as stale can be sent again. */
export function useLatest<Collection extends string>(
  collection: KnownPath<'GET', Collection>,
  record: NoInfer<Answer<'GET', `${Collection}/${string}`> & Versioned> | undefined,
): ComputedRef<Answer<'GET', `${Collection}/${string}`> | undefined> {
  const read = useUncheckedQuery<typeof record>(record && `${collection}/${record.id}`, {})
  // What was read on an earlier visit may be older than what the dialog was given.
  return computed(() => (read.data && record && read.data.version >= record.version ? read.data : record))
}

/** The text inputs of a form, from a record whose texts may be null or that may not exist yet. */
export function textsOf<const Key extends string>(
  record: NoInfer<Record<Key, string | null>> | undefined,
  keys: Key[],
): Record<Key, string> {
  // `fromEntries` forgets the keys, which are exactly those given.
  return Object.fromEntries(keys.map((key) => [key, record?.[key] ?? ''])) as Record<Key, string>
}
