import { randomUUID } from 'node:crypto'
import type { Named } from '#shared/schemas/common'
import { foldText } from '#shared/text/fold-text'

/** How a name in a sheet compares with a stored one: `zurich ` is Zürich. */
export function nameKey(text: string): string {
  return foldText(text).replace(/\s+/g, ' ').replaceAll('’', "'").replace(/[–—]/g, '-')
}

/** Sites, suppliers or categories, by name. One that is missing gets an id, and is created if a sound row uses it. */
export class NamedRecords {
  private readonly byKey = new Map<string, Named>()
  private readonly missing = new Map<string, Named>()
  private readonly used = new Set<Named>()

  constructor(existing: (Named & { code?: string | null })[]) {
    for (const record of existing) if (record.code) this.byKey.set(nameKey(record.code), record)
    for (const record of existing) this.byKey.set(nameKey(record.name), record)
  }

  idOf(name: string): string {
    const known = this.byKey.get(nameKey(name))
    if (known) return known.id
    const record = { id: randomUUID(), name }
    this.byKey.set(nameKey(name), record)
    this.missing.set(record.id, record)
    return record.id
  }

  isMissing(id: string): boolean {
    return this.missing.has(id)
  }

  use(id: string | null | undefined): void {
    const record = this.missing.get(id ?? '')
    if (record) this.used.add(record)
  }

  get toCreate(): Named[] {
    return [...this.used]
  }
}
