import { and, eq, inArray, sql } from 'drizzle-orm'
import { pick } from 'es-toolkit'
import { LIMITS } from '#shared/limits'
import type {
  ColumnChoice,
  CreateImport,
  FileFormat,
  Import,
  ImportOptions,
  UpdateImport,
} from '#shared/schemas/imports'
import type { Actor } from '#server/features/records/access/actor'
import type { ReceivedFile } from '#server/features/documents/files/receive-file'
import { writeTable } from '#server/features/exchange/spreadsheets/write-table'
import { db, inTransaction } from '#server/platform/database/client'
import { daysAgo } from '#server/platform/database/intervals'
import { imports } from '#server/platform/database/tables'
import { found, invalid, refusal } from '#server/platform/errors'
import { keepBytes } from '#server/platform/storage/blobs'
import type { GeneratedFile } from '#server/platform/zip'
import { findImport, readImport, type ImportRecord } from './read-imports'
import { planAndKeep } from './recent-plan'
import { problemRowsOf, reportOf } from './report'

const SPREADSHEET = /^text\/|xml|sheet|excel|zip|cfb|octet-stream/

export async function createImport(
  actor: Actor,
  options: CreateImport,
  file: ReceivedFile | undefined,
): Promise<Import> {
  if (!file) throw invalid('file', 'required')
  // UTF-16 with no mark can look like MPEG audio.
  if (!SPREADSHEET.test(file.mimeType) && file.mimeType !== 'audio/mpeg')
    throw refusal('unsupported_type', 'notASpreadsheet', {
      name: file.filename,
      type: file.mimeType.split('/').at(-1)?.toUpperCase() ?? '',
    })
  const plan = await planAndKeep(actor, { ...file, file, options })
  const report = reportOf(plan, actor.language)

  const { id } = await inTransaction(async () => {
    await keepBytes(file)
    return found(
      await db()
        .insert(imports)
        .values({
          filename: file.filename,
          sha256: file.sha256,
          options: plan.options,
          report,
          createdBy: actor.id,
        })
        .returning({ id: imports.id }),
    )
  })
  return readImport(actor, id)
}

export function assertOpen({ shown: { status } }: ImportRecord): void {
  if (status !== 'ready' && status !== 'failed')
    throw refusal('conflict', status === 'committing' ? 'importRunning' : 'importClosed')
}

/** Changes how the file is read, and runs the dry run again. */
export async function updateImport(actor: Actor, id: string, input: UpdateImport): Promise<Import> {
  const record = await findImport(actor, id)
  assertOpen(record)
  const plan = await planAndKeep(actor, { ...record, options: mergeOptions(record, input) })
  await db()
    .update(imports)
    .set({ options: plan.options, report: reportOf(plan, actor.language), status: 'ready', error: null })
    .where(and(eq(imports.id, id), inArray(imports.status, ['ready', 'failed', record.status])))
  return readImport(actor, id)
}

/** Choices about columns are dropped when another option changes what the columns are. */
function mergeOptions(
  { options: current, shown: { kind } }: ImportRecord,
  { mapping = [], answers, remembered, ...changes }: UpdateImport,
): ImportOptions {
  const before = { ...current, kind }
  const keys = ['kind', 'sheet', 'separator', 'headerRow'] as const
  const keepsColumns =
    keys.every((key) => changes[key] === undefined || changes[key] === before[key]) && remembered !== false
  const isReplaced = (old: ColumnChoice): boolean =>
    mapping.some(({ index, column }) => (index === undefined ? column === old.column : index === old.index))
  return {
    ...current,
    ...(changes.kind && changes.kind !== kind && { categoryId: null, machineId: null }),
    ...(changes.sheet && changes.sheet !== current.sheet && { headerRow: null }),
    ...changes,
    remembered: keepsColumns ? current.remembered : remembered,
    mapping: [...((keepsColumns && current.mapping) || []).filter((old) => !isReplaced(old)), ...mapping],
    answers: { ...(keepsColumns ? current.answers : pick(current.answers ?? {}, ['encoding'])), ...answers },
  }
}

export async function exportProblemRows(
  actor: Actor,
  id: string,
  format: FileFormat,
): Promise<GeneratedFile> {
  const record = await findImport(actor, id)
  const plan = await planAndKeep(actor, record)
  return writeTable(
    `${record.filename.replace(/\.\w+$/, '')} (!)`,
    [problemRowsOf(plan, actor.language)],
    format,
  )
}

/** An import can be undone, and its file is kept, for as long as the trash keeps a record. */
export async function forgetOldImports(): Promise<void> {
  await db()
    .delete(imports)
    .where(sql`${imports.heartbeatAt} < ${daysAgo(LIMITS.trashDays)}`)
}
