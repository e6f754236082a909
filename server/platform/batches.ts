import { setImmediate as nextTurn } from 'node:timers/promises'

/** Short, because another user's write has a dozen queries or more, and waits for one slice at each. */
const SLICE_MS = 1

/** Goes through a long list in slices, and lets other requests be answered between them. */
export async function forEachInSlices<T>(
  list: readonly T[],
  step: (item: T, index: number) => void,
): Promise<void> {
  let sliceEnd = performance.now() + SLICE_MS
  for (const [index, item] of list.entries()) {
    step(item, index)
    if (performance.now() < sliceEnd) continue
    await nextTurn()
    sliceEnd = performance.now() + SLICE_MS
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
