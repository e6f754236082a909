import { insertPlans, updatePlan } from '#server/features/maintenance/plans/save-plans'
import type { Actor } from '#server/features/records/access/actor'
import { inBatches } from '#server/platform/batches'
import { insertMany } from '#server/platform/database/bulk'
import { meters } from '#server/platform/database/tables'
import type { PlannedPlans } from './plan-plans'

const BATCH = 500

export async function writePlans(
  actor: Actor,
  planned: PlannedPlans,
  onProgress: (fraction: number) => void,
): Promise<void> {
  await insertMany(meters, planned.meters)
  const fresh = planned.plans.filter(({ stored }) => !stored).map(({ id, input }) => ({ ...input, id }))
  const steps = [
    ...inBatches(fresh, BATCH).map((batch) => () => insertPlans(actor, batch)),
    ...planned.plans
      .filter(({ changes }) => Object.keys(changes).length > 0)
      .map(
        ({ id, changes }) =>
          () =>
            updatePlan(actor, id, changes),
      ),
  ]
  for (const [index, step] of steps.entries()) {
    await step()
    onProgress((index + 1) / steps.length)
  }
}
