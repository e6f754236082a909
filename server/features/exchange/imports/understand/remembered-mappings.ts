import { createHash } from 'node:crypto'
import { and, desc, eq } from 'drizzle-orm'
import type { ImportKind } from '#shared/choices'
import type { ColumnChoice, ImportOptions } from '#shared/schemas/imports'
import { db } from '#server/platform/database/client'
import { importMappings, NOW } from '#server/platform/database/tables'
import { nameKey } from '../table/name-key'
import { isChosenBy } from './apply-choices'
import type { Column, SheetColumn } from './column'
import { settledBy } from './doubts'

export interface RememberedMapping {
  kind: ImportKind
  mapping: ColumnChoice[]
}

/** A checksum of the headers that ignores their order. A sheet with no header row has none. */
function fingerprintOf(columns: SheetColumn[]): string | undefined {
  const labels = columns.filter(({ title }) => title).map(({ label }) => nameKey(label))
  return labels.length > 0 ? createHash('sha256').update(labels.sort().join('\n')).digest('hex') : undefined
}

/** How the last file with these headers was read, if someone corrected that or answered questions on it. */
export async function recallMapping(
  columns: SheetColumn[],
  kind: ImportKind | undefined,
): Promise<RememberedMapping | undefined> {
  const headers = fingerprintOf(columns)
  if (!headers) return undefined
  const [row] = await db()
    .select()
    .from(importMappings)
    .where(and(eq(importMappings.headers, headers), kind && eq(importMappings.kind, kind)))
    .orderBy(desc(importMappings.usedAt))
    .limit(1)
  const mapping = row?.mapping.flatMap(({ column: label = '', ...choice }) => {
    const column = columns.find((one) => nameKey(one.label) === nameKey(label))
    return column ? { ...choice, index: column.index } : []
  })
  return row && mapping && { kind: row.kind, mapping }
}

/**
 * Keeps what each column was read as, if the user had a say in it. What depends on the file or on the chosen site is left to be worked out again:
 * the formats of numbers and dates, empty columns, and whether a location is a site. Fields go by name.
 */
export async function rememberMapping(
  columns: Column[],
  kind: ImportKind,
  { mapping = [], answers = {} }: ImportOptions,
): Promise<void> {
  const headers = fingerprintOf(columns)
  const wasTold = mapping.length > 0 || 'kind' in answers || settledBy(answers, columns).size > 0
  if (!headers || !wasTold) return
  const choices = columns.flatMap((column): ColumnChoice | [] => {
    const { label, target, field } = column
    const chosen = mapping.findLast((choice) => isChosenBy(choice, column))
    const isSettled =
      target === 'ignore'
        ? column.role === 'rowNumber'
        : !['site', 'location', 'criticality'].includes(target)
    if (!chosen && !isSettled) return []
    return {
      column: label,
      target,
      field: target === 'field' && (chosen?.field || chosen?.fieldId) ? field : undefined,
    }
  })
  await db()
    .insert(importMappings)
    .values({ headers, kind, mapping: choices })
    .onConflictDoUpdate({
      target: [importMappings.headers, importMappings.kind],
      set: { mapping: choices, usedAt: NOW },
    })
}
