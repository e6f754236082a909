import { and, isNull, sql } from 'drizzle-orm'
import type { Named } from '#shared/schemas/common'
import type { CustomField } from '#shared/schemas/fields'
import { SYSTEM, type Actor } from '#server/features/records/access/actor'
import { visibleSites } from '#server/features/records/access/find-records'
import { loadFields, visibleFields } from '#server/features/catalog/fields/read-fields'
import { FORMER_NAMES } from '#server/features/catalog/suppliers/suppliers'
import { visibleLocations } from '#server/features/plant/locations/read-locations'
import { db } from '#server/platform/database/client'
import { subquery } from '#server/platform/database/subquery'
import { categories, fields, locations, sites, suppliers } from '#server/platform/database/tables'
import { nameKey } from '../table/name-key'
import type { SheetColumn } from '../understand/column'
import { findItemsNamedIn, type PlantNames } from '../understand/plant-names'
import type { KeyOf } from './named-records'

/** What a sheet may name besides items, as the plant has it now. */
export interface StoredRecords {
  sites: (typeof sites.$inferSelect)[]
  locations: (typeof locations.$inferSelect)[]
  suppliers: (Named & { formerNames: string[] })[]
  categories: (typeof categories.$inferSelect)[]
  fields: CustomField[]
  /** Those of other sites' machines too, since a new field must not clash with them either. */
  allFields: CustomField[]
}

export async function loadStoredRecords(actor: Actor): Promise<StoredRecords> {
  const active = (viewer: Actor): Promise<CustomField[]> =>
    loadFields(and(isNull(fields.archivedAt), visibleFields(viewer)))
  const visible = await active(actor)
  return {
    sites: await db().select().from(sites).where(visibleSites(actor)),
    locations: await db().select().from(locations).where(visibleLocations(actor)),
    suppliers: await db()
      .select({
        id: suppliers.id,
        name: suppliers.name,
        formerNames: subquery(sql<string[]>`to_json(${FORMER_NAMES})`),
      })
      .from(suppliers)
      .where(isNull(suppliers.trashId)),
    categories: await db().select().from(categories).where(isNull(categories.trashId)),
    fields: visible,
    allFields: actor.siteIds ? await active(SYSTEM) : visible,
  }
}

export async function plantNamesFor(
  actor: Actor,
  stored: StoredRecords,
  columns: SheetColumn[],
): Promise<PlantNames> {
  const keysOf = (records: { name: string }[]): Set<string> =>
    new Set(records.map(({ name }) => nameKey(name)))
  return {
    site: keysOf(stored.sites),
    supplier: keysOf(stored.suppliers),
    category: keysOf(stored.categories),
    location: keysOf(stored.locations),
    ...(await findItemsNamedIn(actor, columns)),
  }
}

/**
 * Gives two names the same key whenever the database's unique indexes would take them for one.
 * Its rules for dropping accents are its own, and vary with its version, so it is asked about each character.
 */
export async function loadKeyOf(stored: StoredRecords, texts: string[]): Promise<KeyOf> {
  const names = Object.values(stored).flatMap((records: { name: string }[]) =>
    records.map(({ name }) => name),
  )
  const characters = new Set(
    [...names, ...texts].flatMap((text) => text.toWellFormed().match(/[^\0-~]/gu) ?? []),
  )
  const rows = await db().execute<{ original: string; folded: string }>(
    sql`select original, fold(original) as folded from json_array_elements_text(${JSON.stringify([...characters])}::json) original`,
  )
  const folded = new Map(rows.map((row) => [row.original, row.folded]))
  // A Greek sigma is lowered differently at the end of a word.
  return (name) =>
    nameKey(name.replace(/[^\0-~]/gu, (character) => folded.get(character) ?? character)).replaceAll('ς', 'σ')
}
