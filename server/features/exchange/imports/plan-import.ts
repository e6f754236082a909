import { isWorkKind } from '#shared/choices'
import type { ImportOptions } from '#shared/schemas/imports'
import type { Actor } from '#server/features/records/access/actor'
import type { Sheet } from '#server/features/exchange/spreadsheets/sheet'
import { planRegister, type RegisterPlan } from './plan/plan-register'
import { openTable } from './plan/sheet-plan'
import { guessWorkKind } from './understand/guess-kind'
import { planWork, type WorkPlan } from './work/plan-work'

/** All that an import would do, worked out without writing. The dry run reports it; the commit writes it. */
export type ImportPlan = RegisterPlan | WorkPlan

export const isWork = (plan: ImportPlan): plan is WorkPlan => 'tasks' in plan

export async function planImport(
  actor: Actor,
  sheet: Sheet,
  filename: string,
  given: ImportOptions,
): Promise<ImportPlan> {
  const opened = await openTable(sheet, filename, given, actor.language)
  const { kind: chosen, answers: { kind: answered } = {} } = opened.options
  // A list of jobs that was sent as something else is asked about, and the answer then holds.
  const kind = isWorkKind(answered) ? answered : (chosen ?? answered ?? guessWorkKind(opened.sheetColumns))
  return isWorkKind(kind) ? planWork(actor, opened, kind) : planRegister(actor, opened)
}
