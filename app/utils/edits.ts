type Fields = Record<string, unknown>

function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** A plain deep copy, also of reactive state. */
export function copyOf<T>(value: T): T {
  return JSON.parse(JSON.stringify(value))
}

/** What `edited` holds that `base` does not. Nested objects are compared key by key, lists as a whole. */
export function editsOf<T extends object>(base: T, edited: T): Partial<T> {
  const before: Fields = Object.fromEntries(Object.entries(base))
  const edits = Object.entries(edited).flatMap(([key, value]) => {
    const old = before[key]
    if (isFields(value) && isFields(old)) {
      const inner = editsOf(old, value)
      return Object.keys(inner).length > 0 ? [[key, inner]] : []
    }
    // An input that was typed in and emptied again is unchanged.
    return JSON.stringify(value ?? '') === JSON.stringify(old ?? '') ? [] : [[key, value]]
  })
  return Object.fromEntries(edits)
}

export function withEdits<T extends object>(base: T, edits: Partial<T>): T {
  const before: Fields = Object.fromEntries(Object.entries(base))
  const merged = Object.entries(edits).map(([key, value]) => {
    const old = before[key]
    return [key, isFields(value) && isFields(old) ? withEdits(old, value) : value]
  })
  return copyOf({ ...base, ...Object.fromEntries(merged) })
}

let lastKey = 0

/** Identifies a row of an editor before it has an id. `crypto.randomUUID` is absent over plain HTTP. */
export function newKey(): string {
  return `new-${++lastKey}`
}
