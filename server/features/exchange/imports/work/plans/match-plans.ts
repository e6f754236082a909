import { isDeepStrictEqual } from 'node:util'
import { pickBy } from 'es-toolkit'
import type { CreatePlan, Plan, Schedule, UpdatePlan } from '#shared/schemas/plans'
import { isSameValue } from '#server/features/exchange/imports/plan/staged'
import { nameKey } from '#server/features/exchange/imports/table/name-key'
import { linesOfSteps } from '../read/step-lines'

const patternOf = (schedule: Schedule | null | undefined): unknown =>
  schedule ? [schedule.every, schedule.unit, schedule.weekdays ?? [], schedule.weekOfMonth ?? null] : null

interface Draft {
  id: string | undefined
  input: CreatePlan
  tellsBase: boolean
}

function isAtSamePlace(input: CreatePlan, plan: Plan): boolean {
  return input.machineIds?.length
    ? plan.machineIds.some((id) => input.machineIds?.includes(id))
    : plan.categoryId === input.categoryId && plan.itemId === input.itemId && plan.siteId === input.siteId
}

/**
 * Finds the stored plan that each draft means: by its id, or else by its title and place. A schedule often has one title
 * several times, so those that are the same in all else are paired first, then those with the same rhythm.
 */
export function matchPlans(drafts: Draft[], stored: Plan[]): Map<Draft, Plan> {
  const matches = new Map<Draft, Plan>()
  const claimed = new Set<Plan>()
  const [byId, byTitle] = [
    Map.groupBy(stored, ({ id }) => id),
    Map.groupBy(stored, ({ title }) => nameKey(title)),
  ]
  const namesakes = ({ input }: Draft): Plan[] =>
    byTitle.get(nameKey(input.title))?.filter((plan) => !claimed.has(plan) && isAtSamePlace(input, plan)) ??
    []
  const changed = ({ input, tellsBase }: Draft, plan: Plan): string[] =>
    Object.keys(changesOf(input, plan, tellsBase))
  const rounds: ((draft: Draft) => Plan | undefined)[] = [
    ({ id }) => byId.get(id ?? '')?.find((plan) => !claimed.has(plan)),
    (draft) => namesakes(draft).find((plan) => changed(draft, plan).length === 0),
    (draft) =>
      namesakes(draft).find(
        (plan) => !changed(draft, plan).some((key) => key === 'recurrence' || key === 'meter'),
      ),
    (draft) => namesakes(draft)[0],
  ]
  for (const find of rounds)
    for (const draft of drafts.filter((one) => !matches.has(one))) {
      const plan = find(draft)
      if (plan) matches.set(draft, plan)
      if (plan) claimed.add(plan)
    }
  return matches
}

/** An import adds machines to a plan, and takes none off. What a sheet cannot say, such as the field of a step, stays. */
export function changesOf(input: CreatePlan, stored: Plan, tellsBase: boolean): UpdatePlan {
  const from = tellsBase ? undefined : (stored.recurrence ?? stored.meter)?.from
  const recurrence = input.recurrence && { ...input.recurrence, ...(from && { from }) }
  const meter = input.meter && { ...input.meter, ...(from && { from }) }
  const machineIds = [...new Set([...stored.machineIds, ...(input.machineIds ?? [])])]
  const partsOf = (parts: CreatePlan['parts']): unknown =>
    parts?.map(({ itemId, quantity }) => `${itemId} ${Number(quantity)}`).sort()
  const isSame: Partial<Record<keyof CreatePlan, boolean>> = {
    machineIds: machineIds.length === stored.machineIds.length,
    recurrence:
      isDeepStrictEqual(patternOf(recurrence), patternOf(stored.recurrence)) &&
      recurrence?.from === stored.recurrence?.from,
    meter:
      meter?.name === stored.meter?.name && Number(meter?.every ?? 0) === Number(stored.meter?.every ?? 0),
    firstDueDate: [stored.firstDueDate, stored.nextDueDate].includes(input.firstDueDate ?? null),
    steps: linesOfSteps(input.steps ?? []) === linesOfSteps(stored.steps),
    parts: isDeepStrictEqual(partsOf(input.parts), partsOf(stored.parts)),
  }
  return pickBy(
    { ...input, recurrence, meter, machineIds },
    (value, key) => value !== undefined && !(isSame[key] ?? isSameValue(value, stored[key])),
  )
}
