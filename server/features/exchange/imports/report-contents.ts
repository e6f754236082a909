import { LIMITS } from '#shared/limits'
import { pathText } from '#shared/locations'
import type { Language } from '#shared/messages/problem'
import type { ImportReport } from '#shared/schemas/imports'
import { isWork, type ImportPlan } from './plan-import'
import type { RegisterPlan } from './plan/plan-register'
import { previewRecords } from './preview-records'
import type { WorkPlan } from './work/plan-work'
import { previewWork } from './work/preview-work'

export const PREVIEW_ROWS = 20

type Contents = Pick<
  ImportReport,
  'records' | 'creates' | 'newLocations' | 'newMachines' | 'unlisted' | 'machines'
>

const names = (records: { name: string }[]): string[] =>
  records.slice(0, LIMITS.sheetProblems).map(({ name }) => name)

/** The part of a report that tells of the records to be written. */
export function contentsOf(plan: ImportPlan, language: Language): Contents {
  return isWork(plan) ? ofWork(plan, language) : ofRegister(plan)
}

function ofWork(plan: WorkPlan, language: Language): Contents {
  return {
    records: previewWork(plan, language),
    creates: { categories: [], sites: names(plan.sites.toCreate), suppliers: [], fields: [] },
    newLocations: [],
    newMachines: names([...plan.machines.used].filter(({ isNew }) => isNew)),
    machines: [],
  }
}

function ofRegister(plan: RegisterPlan): Contents {
  const { items } = plan
  const machines = items.index.all.filter(({ kind, firstRow }) => kind === 'machine' && firstRow)
  const unlisted = plan.links.unlistedIn(machines.map(({ id }) => id))
  return {
    records: previewRecords(plan),
    creates: {
      categories: names([...items.categories.values()].flatMap(({ toCreate }) => toCreate)),
      sites: names(items.sites.toCreate),
      suppliers: names(items.suppliers.toCreate),
      fields: [...new Set(names(items.fields.toCreate))],
    },
    newLocations: items.locations.toCreate
      .slice(0, LIMITS.sheetProblems)
      .map(({ id }) => pathText(items.locations.pathOf(id))),
    newMachines: [],
    unlisted: { count: unlisted.length, names: unlisted.slice(0, PREVIEW_ROWS) },
    machines: machines
      .slice(0, PREVIEW_ROWS)
      .map((machine) => ({ id: machine.id, name: machine.get('name') ?? '' })),
  }
}
