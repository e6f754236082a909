import type { PartRow } from '~/components/tasks/PartRows.vue'

/** The needed parts of a task or a plan, as rows of its form. */
export const partRowsOf = (parts: PartRow[] = []): PartRow[] =>
  parts.map(({ kind, itemId, quantity }) => ({ kind, itemId, quantity }))
