/** What a form needs to know of the state that it edits. */
export interface Editable {
  readonly dirty: boolean
  /** Discards the edits and copies the stored record again. */
  reset: () => void
  /** Takes in someone else's changes, and keeps what was typed. */
  rebase?: () => void
  /** The stored record, and how many versions it has gained since editing began. */
  readonly behind?: { entityId: string; count: number }
}

export interface Draft<T, Versioned = { version?: number }> extends Editable {
  state: T
  /** What to send: for a stored record, only what was changed, with the version that it was changed from. */
  readonly body: Partial<T> & Versioned
}

/** An editable copy of a record. It follows the record for as long as nothing is typed in it. */
export function useDraft<T extends object>(read: () => T): Draft<T, unknown>
export function useDraft<T extends object>(
  read: () => T,
  record: () => { id: string; version: number } | undefined,
): Draft<T>
export function useDraft<T extends object>(
  read: () => T,
  record?: () => { id: string; version: number } | undefined,
): Draft<T> {
  const base = shallowRef<T>(copyOf(read()))
  const version = ref(record?.()?.version)
  // `ref` would unwrap refs inside the state, and plain form data has none.
  const state = ref(copyOf(read())) as Ref<T>
  const edits = computed(() => editsOf(base.value, state.value))
  const dirty = computed(() => Object.keys(edits.value).length > 0)

  function restart(kept: Partial<T>): void {
    base.value = copyOf(read())
    version.value = record?.()?.version
    state.value = withEdits(base.value, kept)
  }
  watch(
    () => [JSON.stringify(read()), record?.()?.version].join(),
    // If only the version changed, as after a move in the tree, the edits conflict with nothing.
    () => (!dirty.value || JSON.stringify(read()) === JSON.stringify(base.value)) && restart(edits.value),
  )

  return {
    get state() {
      return state.value
    },
    get dirty() {
      return dirty.value
    },
    get body() {
      const sent: Partial<T> = version.value === undefined ? state.value : edits.value
      return { ...sent, version: version.value }
    },
    get behind() {
      const latest = record?.()
      return latest && { entityId: latest.id, count: Math.max(1, latest.version - (version.value ?? 0)) }
    },
    reset: () => restart({}),
    rebase: () => restart(edits.value),
  }
}
