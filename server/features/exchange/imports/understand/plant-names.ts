import { and, eq, or, sql } from 'drizzle-orm'
import type { Actor } from '#server/features/records/access/actor'
import { visibleItems } from '#server/features/records/access/find-records'
import { db } from '#server/platform/database/client'
import { items } from '#server/platform/database/tables'
import { nameKey } from '../table/name-key'
import type { SheetColumn } from './column'

const VALUES_TRIED = 30

/** What the plant already calls its records, as keys. Of machines and references, only those that the sheet holds. */
export type PlantNames = Record<
  'site' | 'supplier' | 'category' | 'location' | 'machine' | 'reference',
  Set<string>
>

function valuesTried({ profile }: SheetColumn): string[] {
  return [...new Set(profile.texts)].slice(0, VALUES_TRIED)
}

export function shareKnown(column: SheetColumn, known: Set<string>): number {
  const values = valuesTried(column)
  return values.filter((text) => known.has(nameKey(text))).length / (values.length || 1)
}

export async function findItemsNamedIn(
  actor: Actor,
  columns: SheetColumn[],
): Promise<Pick<PlantNames, 'machine' | 'reference'>> {
  const texts = columns
    .flatMap(valuesTried)
    .filter((text) => text.length <= 60 && !text.includes('\0') && text.isWellFormed())
  const given = sql`from json_array_elements_text(${JSON.stringify(texts)}::json) text`
  const rows = await db()
    .select({ kind: items.kind, name: items.name, reference: items.reference })
    .from(items)
    .where(
      and(
        visibleItems(actor),
        or(
          sql`bare(${items.reference}) = any(array(select bare(text) ${given}))`,
          and(eq(items.kind, 'machine'), sql`fold(${items.name}) = any(array(select fold(text) ${given}))`),
        ),
      ),
    )
  const keysOf = (names: (string | null)[]): Set<string> =>
    new Set(names.flatMap((name) => (name ? nameKey(name) : [])))
  return {
    machine: keysOf(
      rows.flatMap(({ kind, name, reference }) => (kind === 'machine' ? [name, reference] : [])),
    ),
    reference: keysOf(rows.map(({ reference }) => reference)),
  }
}
