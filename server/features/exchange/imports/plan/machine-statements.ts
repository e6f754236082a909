import { accept, refuse } from '#shared/messages/problem'
import { isPlaceholder, textOf } from '#server/features/exchange/spreadsheets/cells'
import { criticalityOfWord } from '../table/cell-words'
import { readBoolean } from '../table/read-cell'
import type { ImportRow } from './import-row'
import type { StagedItem } from './item-index'
import { locationPathOf, type LocationPlan } from './location-plan'
import type { Statement } from './staged'

/** What a row says of the things that only a machine has. */
export function machineStatements(
  row: ImportRow,
  machine: StagedItem,
  siteId: string | undefined,
  locations: LocationPlan,
): Statement[] {
  const path = row.placeAbove.length > 0 ? row.placeAbove : locationPathOf(row)
  const isErased = row.columns('location').length > 0 && row.label('location', Infinity) === null
  const leavesItsSite = !machine.isNew && siteId !== machine.get('siteId')
  const locationId =
    siteId && path.length > 0 ? locations.idOf(siteId, path) : isErased || leavesItsSite ? null : undefined

  const criticality = row.read(row.columns('criticality')[0], (cell, { fieldFor }) => {
    const letter = criticalityOfWord(textOf(cell))
    return letter || isPlaceholder(cell) || fieldFor === 'all'
      ? accept(letter)
      : refuse('notACriticality', { text: textOf(cell) })
  })
  const retired = row.read(row.columns('retired')[0], readBoolean)
  const retiredAt =
    retired === 'true' ? (machine.get('retiredAt') ?? new Date().toISOString()) : retired && null
  return [
    { key: 'siteId', from: 'site', value: siteId },
    { key: 'locationId', from: 'location', value: locationId },
    { key: 'criticality', from: 'criticality', value: criticality },
    { key: 'retiredAt', from: 'retired', value: retiredAt },
  ]
}
