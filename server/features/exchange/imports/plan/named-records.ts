import { randomUUID } from 'node:crypto'
import type { Named } from '#shared/schemas/common'

export type KeyOf = (name: string) => string

/** Sites, suppliers or categories, by name. One that is missing gets an id, and is created if a row without problems uses it. */
export class NamedRecords {
  private readonly byKey = new Map<string, Named>()
  private readonly byId = new Map<string, Named>()
  private readonly missing = new Set<string>()
  private readonly used = new Set<Named>()
  private readonly keyOf: KeyOf

  constructor(existing: (Named & { code?: string | null; formerNames?: string[] })[], keyOf: KeyOf) {
    this.keyOf = keyOf
    for (const record of existing)
      for (const other of [record.code, ...(record.formerNames ?? [])])
        if (other) this.byKey.set(keyOf(other), record)
    for (const record of existing) this.add(record)
  }

  idOf(name: string): string {
    const known = this.byKey.get(this.keyOf(name))
    if (known) return known.id
    const record = { id: randomUUID(), name }
    this.add(record)
    this.missing.add(record.id)
    return record.id
  }

  nameOf(id: string | null): string | undefined {
    return this.byId.get(id ?? '')?.name
  }

  isMissing(id: string): boolean {
    return this.missing.has(id)
  }

  use(id: string | null | undefined): void {
    const record = this.byId.get(id ?? '')
    if (record && this.isMissing(record.id)) this.used.add(record)
  }

  get toCreate(): Named[] {
    return [...this.used]
  }

  private add(record: Named): void {
    this.byKey.set(this.keyOf(record.name), record)
    this.byId.set(record.id, record)
  }
}
