import { eq, isNull } from 'drizzle-orm'
import { LIMITS } from '#shared/limits'
import type { FileFormat } from '#shared/schemas/imports'
import type { Plan, PlanQuery } from '#shared/schemas/plans'
import { sameText } from '#shared/text/fold-text'
import { readRhythm } from '#server/features/exchange/spreadsheets/rhythms'
import { linesOfSteps } from '#server/features/exchange/imports/work/read/step-lines'
import { WORK_WORDS } from '#server/features/exchange/imports/work/work-headers'
import { writeRhythm } from '#server/features/exchange/imports/work/write-rhythm'
import { writeTable } from '#server/features/exchange/spreadsheets/write-table'
import { listPlans } from '#server/features/maintenance/plans/read-plans'
import type { Actor } from '#server/features/records/access/actor'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { items, meters, sites } from '#server/platform/database/tables'
import { refusal } from '#server/platform/errors'
import { wording } from '#server/platform/translate'
import type { GeneratedFile } from '#server/platform/zip'
import { numberCell, tableOf } from './item-columns'
import { dayCell, workColumns } from './work-columns'

/** A plan for chosen machines has one row for each. */
export async function exportPlans(actor: Actor, query: PlanQuery & FileFormat): Promise<GeneratedFile> {
  const say = wording(actor.language)
  const { items: plans } = await listPlans(actor, { ...query, page: 1, itemsPerPage: LIMITS.sheetRows })
  const namedIds = plans.flatMap(({ machineIds, itemId, parts }) => [
    ...machineIds,
    ...(itemId ? [itemId] : []),
    ...parts.map((part) => part.itemId),
  ])
  const named = await db()
    .select({ id: items.id, name: items.name, reference: items.reference, siteName: sites.name })
    .from(items)
    .leftJoin(sites, eq(sites.id, items.siteId))
    .where(anyOf(items.id, [...new Set(namedIds)]))
  const byId = new Map(named.map((item) => [item.id, item]))
  const labelOf = (id: string | null): string | undefined =>
    byId.get(id ?? '')?.reference ?? byId.get(id ?? '')?.name
  const counters = await db()
    .selectDistinct({ name: meters.name, unit: meters.unit })
    .from(meters)
    .where(isNull(meters.trashId))
  const unitOf = ({ meter }: Plan): string | undefined =>
    meter
      ? readRhythm(`1 ${counters.find(({ name }) => sameText(name, meter.name))?.unit ?? meter.name}`).use
          ?.unit
      : undefined

  const rows = plans.flatMap((plan) => {
    const rhythm = writeRhythm(plan, unitOf(plan), actor.language)
    return (plan.machineIds.length > 0 ? plan.machineIds : ['']).map((id) => ({
      ...plan,
      rhythm,
      machine: byId.get(id),
    }))
  })
  if (rows.length > LIMITS.sheetRows) throw refusal('invalid', 'exportTooLarge', { limit: LIMITS.sheetRows })
  const columns = workColumns<(typeof rows)[number]>(
    [
      ['name', (plan) => plan.title],
      ['machine', (plan) => plan.machine?.name],
      ['machineReference', (plan) => plan.machine?.reference],
      ['category', (plan) => plan.categoryName],
      ['item', (plan) => labelOf(plan.itemId)],
      ['site', (plan) => plan.machine?.siteName ?? plan.siteName],
      ['recurrence', (plan) => plan.rhythm],
      ['meter', (plan) => plan.meter?.name],
      [
        'fromCompletion',
        (plan) => ((plan.recurrence ?? plan.meter)?.from === 'completion' ? say('yes') : ''),
      ],
      ['due', (plan) => dayCell(plan.nextDueDate ?? plan.firstDueDate)],
      ['leadDays', (plan) => numberCell(String(plan.leadDays))],
      ['priority', (plan) => say(WORK_WORDS[plan.priority])],
      ['assignee', (plan) => plan.assigneeName],
      ['estimate', (plan) => numberCell(plan.estimateMinutes?.toString())],
      ['paused', (plan) => (plan.paused ? say('yes') : '')],
      ['description', (plan) => plan.description],
      ['steps', (plan) => linesOfSteps(plan.steps)],
      [
        'parts',
        (plan) => plan.parts.map(({ itemId, quantity }) => `${quantity} × ${labelOf(itemId)}`).join('\n'),
      ],
    ],
    actor.language,
  )
  return writeTable('plans', [[columns.map(({ header }) => header), ...tableOf(columns, rows)]], query)
}
