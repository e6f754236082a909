import type { ListQuery, Page } from '#shared/schemas/common'
import { invalid } from '#server/platform/errors'

/** Sorts by a figure. Rows that lack it go last either way, and equal ones keep their order. */
export function sortedBy<Row>(rows: Row[], key: keyof Row, direction: 1 | -1): Row[] {
  return rows.toSorted((a, b) =>
    a[key] === null || b[key] === null
      ? Number(a[key] === null) - Number(b[key] === null)
      : direction * (Number(a[key]) - Number(b[key])),
  )
}

/** A page of rows that were worked out in memory. They come in the order of their names. */
export function pageOfRows<Row>(
  rows: Row[],
  { sort = 'name', page, itemsPerPage }: ListQuery,
  figures: (keyof Row & string)[],
): Page<Row> {
  const [name, direction] = [sort.replace(/^-/, ''), sort.startsWith('-') ? -1 : 1] as const
  const figure = figures.find((one) => one === name)
  if (!figure && name !== 'name')
    throw invalid('sort', 'notAChoice', { choices: ['name', ...figures].join(', ') })
  const sorted = figure ? sortedBy(rows, figure, direction) : direction < 0 ? rows.toReversed() : rows
  return {
    items: sorted.slice((page - 1) * itemsPerPage, page * itemsPerPage),
    totalItems: rows.length,
    page,
    itemsPerPage,
  }
}
