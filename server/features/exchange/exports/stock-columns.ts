import type { Language } from '#shared/messages/problem'
import type { ListedItem } from '#shared/schemas/items'
import { SHOWN_ONLY } from '#server/features/exchange/imports/understand/own-export'
import { wording } from '#server/platform/translate'
import { numberCell, type ExportColumn } from './item-columns'

/** The most machines that the cell of one item names. */
export const MACHINES_NAMED = 50

/**
 * The stock, bin and minimum on each site that has any, and where each item is used. An import leaves these columns out
 * unless they are mapped by hand, so that a file which was exported last week does not set the stock back.
 */
export function stockColumns(items: ListedItem[], language: Language): ExportColumn<ListedItem>[] {
  const say = wording(language)
  const sites = new Map(
    items.flatMap(({ stock = [] }) => stock.map(({ siteId, siteName }) => [siteName, siteId])),
  )
  const ofSites = [...sites]
    .sort(([a], [b]) => a.localeCompare(b, language))
    .flatMap(([siteName, siteId]) =>
      SHOWN_ONLY.ofSite.map(([header, key]) => ({
        header: `${say(header)} @ ${siteName}`,
        cell({ stock }: ListedItem) {
          const value = stock?.find((shelf) => shelf.siteId === siteId)?.[key]
          return key === 'bin' ? value : numberCell(value)
        },
      })),
    )
  const whereUsed = {
    header: say(SHOWN_ONLY.usage),
    cell: ({ usage }: ListedItem) =>
      usage &&
      [...usage.machines.map(({ name }) => name), ...(usage.machineCount > MACHINES_NAMED ? ['…'] : [])].join(
        '; ',
      ),
  }
  return [...ofSites, ...(items.some(({ usage }) => usage?.machineCount) ? [whereUsed] : [])]
}
