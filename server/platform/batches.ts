import { setImmediate as nextTurn } from 'node:timers/promises'

const STEPS_PER_TURN = 500

/** Goes through a long list in slices, and lets other requests be answered between them. */
export async function forEachInSlices<T>(
  list: readonly T[],
  step: (item: T, index: number) => void,
): Promise<void> {
  for (const [index, item] of list.entries()) {
    step(item, index)
    if (index % STEPS_PER_TURN === STEPS_PER_TURN - 1) await nextTurn()
  }
}

export function inBatches<T>(list: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(list.length / size) }, (_, index) =>
    list.slice(index * size, (index + 1) * size),
  )
}

/** Runs independent steps two at a time, so that one is made ready while the other waits for the database. */
export async function twoAtATime<T>(steps: readonly T[], take: (step: T) => Promise<void>): Promise<void> {
  const waiting = steps.values()
  const lanes = [1, 2].map(async () => {
    for (const step of waiting) await take(step)
  })
  // After a failure, nothing may still be running when the caller ends its transaction.
  await Promise.all(lanes).finally(() => Promise.allSettled(lanes))
}
