import { and, eq, sql, type SQL } from 'drizzle-orm'
import type { ListQuery, Page } from '#shared/schemas/common'
import type { Import, ImportSummary } from '#shared/schemas/imports'
import type { Actor } from '#server/features/records/access/actor'
import { db } from '#server/platform/database/client'
import { ordering, paginate } from '#server/platform/database/lists'
import { matchesColumns } from '#server/platform/database/matching'
import { blobs, imports, users } from '#server/platform/database/tables'
import { nameIn } from '#server/platform/database/subquery'
import { found } from '#server/platform/errors'
import type { ChunkedFile } from '#server/platform/storage/chunks'
import { describeProblem } from '#server/platform/translate'

/**
 * A running commit or undo updates its heartbeat twice a second. If that has stopped, it was killed and PostgreSQL
 * has rolled it back.
 */
const isInterrupted = sql<boolean>`(${imports.status} in ('committing', 'undoing') and ${imports.heartbeatAt} < now() - interval '20 seconds')`

const summaryColumns = {
  id: imports.id,
  status: sql<
    Import['status']
  >`case when not ${isInterrupted} then ${imports.status} when ${imports.status} = 'undoing' then 'committed' else 'failed' end`,
  filename: imports.filename,
  kind: sql<Import['kind']>`coalesce(${imports.report} ->> 'kind', ${imports.options} ->> 'kind')`,
  createdAt: imports.createdAt,
  createdByName: nameIn(users, imports.createdBy),
  summary: sql<Import['summary']>`${imports.report} -> 'summary'`,
}

/** A report that version 1 stored lacks these. */
const ABSENT_FROM_FIRST_REPORTS = {
  likelierKind: null,
  notices: [],
  notes: [],
  totalNotes: 0,
  records: [],
  newLocations: [],
  newMachines: [],
}

/** A file may hold the rows of any site, so a user who is limited to some sees only their own imports. */
function visibleImports(actor: Actor): SQL | undefined {
  return actor.siteIds ? sql`${imports.createdBy} = ${actor.id}` : undefined
}

export function listImports(actor: Actor, query: ListQuery): Promise<Page<ImportSummary>> {
  const { filename: name, createdAt } = imports
  const condition = and(visibleImports(actor), matchesColumns([name], query.q))
  const order = ordering(query.sort ?? '-createdAt', { name, createdAt }, imports.id)
  return paginate(
    query,
    db()
      .select(summaryColumns)
      .from(imports)
      .where(condition)
      .orderBy(...order),
    { from: imports, where: condition },
  )
}

export type ImportRecord = typeof imports.$inferSelect & {
  file: ChunkedFile
  shown: ImportSummary
  isInterrupted: boolean
}

export async function findImport(actor: Actor, id: string): Promise<ImportRecord> {
  const { row, ...rest } = found(
    await db()
      .select({ row: imports, file: blobs, shown: summaryColumns, isInterrupted })
      .from(imports)
      .innerJoin(blobs, eq(blobs.sha256, imports.sha256))
      .where(and(eq(imports.id, id), visibleImports(actor))),
  )
  return { ...row, ...rest }
}

export async function readImport(actor: Actor, id: string): Promise<Import> {
  const {
    shown,
    report,
    options,
    progress,
    error,
    kept,
    totalKept,
    isInterrupted: wasKilled,
  } = await findImport(actor, id)
  const {
    siteId = null,
    categoryId = null,
    machineId = null,
    eraseEmpty = false,
    keepNotes = false,
    remembered = false,
  } = options
  return {
    ...ABSENT_FROM_FIRST_REPORTS,
    ...report,
    ...shown,
    mapping: report.mapping.map((column) => ({ ...column, reason: column.reason ?? null })),
    questions: report.questions.map((question) => ({ ...question, suggested: question.suggested ?? null })),
    ...{ progress, kept, totalKept },
    options: { siteId, categoryId, machineId, eraseEmpty, keepNotes, remembered },
    error: wasKilled
      ? describeProblem(
          { key: shown.status === 'failed' ? 'importInterrupted' : 'undoInterrupted' },
          actor.language,
        )
      : error,
  }
}
