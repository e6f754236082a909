import { randomUUID } from 'node:crypto'
import { LIMITS } from '#shared/limits'
import { PATH_SEPARATOR } from '#shared/locations'
import type { Column } from '../understand/column'
import type { ImportRow } from './import-row'
import type { KeyOf } from './named-records'

export interface PlannedLocation {
  id: string
  siteId: string
  parentId: string | null
  name: string
}

const BETWEEN_STEPS = new RegExp(`\\s*(?:${PATH_SEPARATOR}|->|>|\\\\)\\s*|\\s+/\\s+`)

/** The locations that rows name, as paths within a site. Those that are missing are created if a row uses them. */
export class LocationPlan {
  private readonly byPlace = new Map<string, PlannedLocation>()
  private readonly byId = new Map<string, PlannedLocation>()
  private readonly storedByName: Map<string, PlannedLocation[]>
  private readonly storedIds: Set<string>
  private readonly used = new Set<PlannedLocation>()
  private readonly keyOf: KeyOf

  constructor(stored: PlannedLocation[], keyOf: KeyOf) {
    this.keyOf = keyOf
    this.storedIds = new Set(stored.map(({ id }) => id))
    this.storedByName = Map.groupBy(stored, ({ siteId, name }) => `${siteId} ${keyOf(name)}`)
    for (const location of stored) this.add(location)
  }

  /** A path starts at the top of the site, or else at the one stored location of its first name. */
  idOf(siteId: string, path: string[]): string | undefined {
    const topKey = `${siteId} ${this.keyOf(path[0] ?? '')}`
    const [namesake, rival] = this.byPlace.has(topKey) ? [] : (this.storedByName.get(topKey) ?? [])
    const above = namesake && !rival ? this.pathOf(namesake.parentId) : []
    let parentId: string | null = null
    for (const name of [...above, ...path].slice(0, LIMITS.treeDepth)) {
      const known: PlannedLocation | undefined = this.byPlace.get(`${parentId ?? siteId} ${this.keyOf(name)}`)
      parentId = (known ?? this.add({ id: randomUUID(), siteId, parentId, name })).id
    }
    return parentId ?? undefined
  }

  pathOf(id: string | null): string[] {
    const location = this.byId.get(id ?? '')
    return location ? [...this.pathOf(location.parentId), location.name] : []
  }

  siteOf(id: string): string | null {
    return this.byId.get(id)?.siteId ?? null
  }

  /** Returns whether the location has to be created. */
  use(id: string | null | undefined): boolean {
    const location = this.byId.get(id ?? '')
    if (!location || this.storedIds.has(location.id) || this.used.has(location)) return false
    this.use(location.parentId)
    this.used.add(location)
    return true
  }

  /** Parents come before their children. */
  get toCreate(): PlannedLocation[] {
    return [...this.used]
  }

  private add(location: PlannedLocation): PlannedLocation {
    this.byPlace.set(`${location.parentId ?? location.siteId} ${this.keyOf(location.name)}`, location)
    this.byId.set(location.id, location)
    return location
  }
}

/**
 * Orders several columns of locations from outermost to innermost. The column with the fewest distinct values is the
 * outermost.
 */
export function outermostFirst(columns: Column[]): Column[] {
  const spread = ({ profile }: Column): number => new Set(profile.texts).size / (profile.fill || 1)
  return columns.toSorted((a, b) => spread(a) - spread(b))
}

/** The names from the outermost location of a row down to the innermost. */
export function locationPathOf(row: ImportRow): string[] {
  const steps = row.columns('location').flatMap((column, nth) => {
    const text = row.label('location', LIMITS.textValueLength, nth) ?? ''
    // SAP's functional location P1-UTL-BLR stands in P1-UTL, which stands in P1.
    const isCode =
      (column.header.concepts.has('functional') || column.profile.isSteppedCode) && !/\s/.test(text)
    return isCode
      ? [...text.matchAll(/[^-./_]+/g)].map((part) => text.slice(0, part.index + part[0].length))
      : text.split(BETWEEN_STEPS)
  })
  return steps
    .map((name) => name.slice(0, LIMITS.nameLength).toWellFormed().trim())
    .filter((name, index) => name && name !== steps[index - 1])
}
