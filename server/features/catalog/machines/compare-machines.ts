import { eq } from 'drizzle-orm'
import { splitLabels } from '#shared/fields/label-lists'
import type { Page } from '#shared/schemas/common'
import type { ComparisonQuery, Difference } from '#shared/schemas/comparisons'
import type { MergedField } from '#shared/schemas/fields'
import { foldText } from '#shared/text/fold-text'
import { compareTrees, pairSiblings, type Compared } from '#shared/tree/compare'
import type { Actor } from '#server/features/records/access/actor'
import { readItem } from '#server/features/catalog/items/read-items'
import { loadSlots, type LoadedSlot } from '#server/features/catalog/skeletons/read-skeleton'
import { slots } from '#server/platform/database/tables'
import { loadLinks, presentLinks } from './read-structure'

const BARE = {
  linkId: null,
  reference: null,
  quantity: '1',
  unit: null,
  place: null,
  slotId: null,
  itemId: null,
}

/** What differs between a machine and another, or between a machine and what its category expects of it. */
export async function compareMachine(
  actor: Actor,
  id: string,
  query: ComparisonQuery,
): Promise<Page<Difference>> {
  const { otherId, q, page, itemsPerPage, countUpTo = Infinity } = query
  const here = await loadTree(actor, id)
  const there = otherId
    ? await loadTree(actor, otherId)
    : expectedOf(here, await loadSlots(eq(slots.removed, false)))
  const textOf = ({ path, here: a, there: b, settings }: Difference): string =>
    foldText(
      [...path, a?.name, a?.reference, b?.name, b?.reference, ...settings.map(({ name }) => name)].join(' '),
    )
  const all = compareTrees(here, there).filter((difference) => textOf(difference).includes(foldText(q)))
  return {
    items: all.slice((page - 1) * itemsPerPage, page * itemsPerPage),
    totalItems: Math.min(all.length, countUpTo),
    page,
    itemsPerPage,
  }
}

async function loadTree(actor: Actor, machineId: string): Promise<Compared> {
  const { name, categoryId, customFields } = await readItem(actor, 'machine', machineId)
  const rows = await loadLinks(machineId)
  const slotOf = new Map(rows.map(({ id, slotId }) => [id, slotId]))
  const byParent = Map.groupBy(
    (await presentLinks(rows)).sort((a, b) => a.position - b.position),
    ({ parentLinkId }) => parentLinkId,
  )
  const under = (parentId: string | null): Compared[] =>
    (byParent.get(parentId) ?? []).map((link) => {
      const item = link[link.kind]
      return {
        ...{ linkId: link.id, slotId: slotOf.get(link.id) ?? null, place: link.overrides.name ?? link.label },
        ...{ itemId: link.itemId, name: item?.name ?? null, reference: item?.reference ?? null },
        ...{ quantity: link.quantity, unit: link.unit ?? item?.unit ?? null },
        ...{ categoryId: item?.categoryId ?? link.expectedCategoryId, settings: link.contextCustomFields },
        children: under(link.id),
      }
    })
  return { ...BARE, name, categoryId, settings: customFields, children: under(null) }
}

/** A setting is expected to be its default. One that has none may be anything. */
function atDefault(field: MergedField): MergedField {
  const { defaultValue, type } = field
  return defaultValue === null
    ? field
    : { ...field, value: type === 'multiselect' ? splitLabels(defaultValue) : defaultValue }
}

/**
 * The tree that the skeletons expect. An installed item brings the skeleton of its own category, and a place with no default
 * item expects whatever fills it.
 */
function expectedOf(machine: Compared, all: LoadedSlot[]): Compared {
  const byHolder = Map.groupBy(all, ({ parentSlotId, categoryId }) => parentSlotId ?? categoryId)

  function asExpected(place: Compared, actual: Compared): Compared {
    const places = [place.slotId, actual.itemId || actual === machine ? actual.categoryId : null]
      .flatMap((holderId) => byHolder.get(holderId ?? '') ?? [])
      .map((slot) => ({
        ...BARE,
        ...{
          slotId: slot.id,
          place: slot.label,
          quantity: slot.quantity,
          categoryId: slot.expectedCategoryId,
        },
        ...{ itemId: slot.defaultItemId, name: slot.defaultItemName, settings: [], children: [] },
      }))
    const fillers = new Map([...pairSiblings(actual.children, places)].map(([child, its]) => [its, child]))
    const isSatisfied = !place.itemId || place.itemId === actual.itemId
    return {
      ...place,
      ...(isSatisfied && { itemId: actual.itemId, name: actual.name, reference: actual.reference }),
      // An empty place differs from any item.
      ...(actual.linkId && !actual.itemId && !place.itemId && { itemId: place.slotId, name: place.place }),
      unit: actual.unit,
      settings: actual.settings.map(atDefault),
      children: places.map((one) => {
        const filler = fillers.get(one)
        return filler ? asExpected(one, filler) : one
      }),
    }
  }
  return asExpected(machine, machine)
}
