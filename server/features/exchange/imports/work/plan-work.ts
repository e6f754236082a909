import type { WorkKind } from '#shared/choices'
import { textOf } from '#server/features/exchange/spreadsheets/cells'
import { readToday } from '#server/features/plant/sites/site-days'
import type { Actor } from '#server/features/records/access/actor'
import { assertCategories, assertMachines, assertSites } from '#server/features/records/access/find-records'
import { ImportRow } from '../plan/import-row'
import { layoutOf, noticesOnSheet, type OpenedSheet, type SheetPlan } from '../plan/sheet-plan'
import { SitePlan } from '../plan/site-plan'
import { askEncoding } from '../plan/row-questions'
import { loadKeyOf, loadStoredRecords } from '../plan/stored-records'
import type { Column } from '../understand/column'
import { assignWorkColumns } from './assign-work-columns'
import { People } from './people'
import { planPlans, type PlannedPlans } from './plans/plan-plans'
import { planTasks, type PlannedTask } from './tasks/plan-tasks'
import { WorkMachines } from './work-machines'
import { Asker, askUnknownMachines, settleBareDuration, settleDurationUnits } from './work-questions'
import type { WorkContext } from './work-rows'

/** All that the import of a list of jobs would do. It has either tasks or plans. */
export interface WorkPlan extends SheetPlan, PlannedPlans, Pick<WorkContext, 'sites' | 'machines' | 'today'> {
  kind: WorkKind
  tasks: PlannedTask[]
}

const textsIn = (columns: Column[], targets: RegExp): string[] => [
  ...new Set(
    columns.filter(({ target }) => targets.test(target)).flatMap(({ filled }) => filled.map(textOf)),
  ),
]

export async function planWork(actor: Actor, opened: OpenedSheet, kind: WorkKind): Promise<WorkPlan> {
  const { sheet, table, sheetColumns, options, title } = opened
  if (options.siteId) await assertSites(actor, 'siteId', [options.siteId])
  if (options.machineId) await assertMachines(actor, 'machineId', [options.machineId])
  if (options.categoryId) await assertCategories('categoryId', 'machine', [options.categoryId])

  const machines = await WorkMachines.load(actor)
  const { columns, notices } = assignWorkColumns(sheetColumns, kind, options.mapping ?? [], (text) =>
    machines.isKnown(text),
  )
  const machineTexts = textsIn(columns, /^machine/)
  if (kind === 'task') await machines.loadComponents(actor, machineTexts)
  const stored = await loadStoredRecords(actor)
  const sites = new SitePlan({
    actor,
    options,
    stored,
    keyOf: await loadKeyOf(stored, textsIn(columns, /^site$/)),
  })
  const asker = new Asker(options.answers, actor.language)
  settleBareDuration(columns, options.mapping ?? [], asker)
  const layout = await layoutOf(opened, columns, actor.language)
  const context: WorkContext = {
    ...{ actor, options, columns, sites, machines, formats: layout.formats },
    chosenMachine: machines.stored.find(({ id }) => id === options.machineId),
    durationUnits: settleDurationUnits(columns, asker),
    people: await People.load(),
    today: await readToday(),
  }

  const rows = table.rows.map((tableRow) => new ImportRow(tableRow, layout))
  for (const row of rows) if (table.tooWide.has(row.number)) row.fail(null, 'rowTooWide')
  const tasks = kind === 'task' ? await planTasks(rows, context, asker, notices) : []
  const { plans, meters } =
    kind === 'plan' ? await planPlans(rows, context, title, notices) : { plans: [], meters: [] }

  // A stored task stays on its machine, whatever its row says.
  const placed = [...tasks.filter((task) => !task.stored), ...plans.map(({ input }) => input)]
  for (const machine of [
    ...tasks.flatMap((task) => (task.stored ? [] : (task.machine ?? []))),
    ...plans.flatMap((plan) => plan.machines),
  ])
    machines.used.add(machine)
  for (const { siteId } of [...placed, ...machines.used]) sites.use(siteId)
  askUnknownMachines(machines, kind, asker)
  if (kind === 'task' && !options.machineId && machineTexts.length === 0)
    notices.push({ key: 'noMachineColumn' })

  return {
    ...{ kind, options, sheet, table, columns, rows, tasks, plans, meters, sites, machines },
    formats: layout.formats,
    today: context.today,
    likelierKind: null,
    questions: [...askEncoding(sheet, actor.language), ...layout.formats.questions, ...asker.questions],
    notices: [...notices, ...noticesOnSheet(opened)],
  }
}
