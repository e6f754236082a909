import { LIMITS } from '#shared/limits'
import { pathText } from '#shared/locations'
import type { FileFormat } from '#shared/schemas/imports'
import type { LocationQuery } from '#shared/schemas/locations'
import type { Actor } from '#server/features/records/access/actor'
import { listLocations } from '#server/features/plant/locations/read-locations'
import { writeTable } from '#server/features/exchange/spreadsheets/write-table'
import { refusal } from '#server/platform/errors'
import type { GeneratedFile } from '#server/platform/zip'
import { wording } from '#server/platform/translate'

export async function exportLocations(
  actor: Actor,
  query: LocationQuery & FileFormat,
): Promise<GeneratedFile> {
  const say = wording(actor.language)
  const { items, totalItems } = await listLocations(actor, {
    ...query,
    page: 1,
    itemsPerPage: LIMITS.sheetRows,
  })
  if (totalItems > items.length) throw refusal('invalid', 'exportTooLarge', { limit: LIMITS.sheetRows })
  const rows = items.map(({ siteName, path }) => [siteName, pathText(path)])
  return writeTable('locations', [[[say('siteHeader'), say('locationHeader')], ...rows]], query)
}
