import { withUnit } from '#shared/numbers/format-decimal'
import { pathText } from '#shared/locations'
import type { PreviewedRecord } from '#shared/schemas/imports'
import { SUPPLIED, SUPPLIER_KEY, type StagedItem } from './plan/item-index'
import type { StagedLink } from './plan/link-plan'
import type { RegisterPlan } from './plan/plan-register'
import type { Staged } from './plan/staged'

export const RECORDS_SHOWN = 40
export const VALUE_LENGTH = 120

/** A record that is no item. */
export const BARE_RECORD: Omit<PreviewedRecord, 'kind' | 'outcome' | 'name'> = {
  ...{
    depth: 0,
    reference: null,
    category: null,
    place: null,
    criticality: null,
    price: null,
    quantity: null,
  },
  ...{ stock: [], suppliers: [], values: [] },
}

/** The first records as they will be after the import, each machine followed by its tree. */
export function previewRecords(plan: RegisterPlan): PreviewedRecord[] {
  const { items, links, stock, locationIds } = plan
  if (locationIds) return previewLocations(plan, locationIds)

  const byId = new Map(plan.shape === 'list' ? [] : items.index.all.map((item) => [item.id, item]))
  const childrenOf = Map.groupBy(links.touched, ({ place }) => place.parentLinkId ?? place.machineId)
  const installed = new Set(links.touched.map((link) => link.get('itemId')))
  const shelvesOf = Map.groupBy(stock.listed, ({ itemId }) => itemId)

  function recordOf(
    item: StagedItem | undefined,
    link: StagedLink | undefined,
    depth: number,
  ): PreviewedRecord {
    const holders = [item, link].filter((holder) => holder !== undefined)
    const kind = item?.kind ?? link?.place.kind ?? 'piece'
    return {
      kind,
      depth,
      outcome: holders.some(({ isNew }) => isNew)
        ? 'create'
        : holders.some(({ changes }) => changes.size > 0) ||
            shelvesOf.get(item?.id ?? '')?.some(({ level }) => level.changes.size > 0)
          ? 'update'
          : 'unchanged',
      name: link?.get('nameOverride') ?? item?.get('name') ?? link?.get('label') ?? '',
      reference: item?.get('reference') ?? null,
      category: items.categories.get(kind)?.nameOf(item?.get('categoryId') ?? null) ?? null,
      place:
        kind === 'machine' && item
          ? pathText([
              items.sites.nameOf(item.get('siteId')) ?? '',
              ...items.locations.pathOf(item.get('locationId')),
            ])
          : null,
      criticality: item?.get('criticality') ?? null,
      price: item?.get('price') ?? null,
      unit: item?.get('unit') ?? null,
      quantity: link ? withUnit(link.get('quantity') ?? '1', link.get('unit')) : null,
      stock: (shelvesOf.get(item?.id ?? '') ?? []).slice(0, 5).map(({ siteId, level }) => ({
        site: items.sites.nameOf(siteId) ?? '',
        quantity: level.get('quantity') ?? '0',
        bin: level.get('bin'),
        minimum: level.get('minimum'),
      })),
      suppliers: item
        ? keysOf(item)
            .filter((key) => key.startsWith(SUPPLIER_KEY))
            .map((key) =>
              [items.suppliers.nameOf(key.slice(SUPPLIER_KEY.length)), item.get(key)?.slice(SUPPLIED.length)]
                .filter(Boolean)
                .join(' '),
            )
        : [],
      values: holders.flatMap((holder) =>
        keysOf(holder).flatMap((key) => {
          const field = items.fields.inUse.get(key)
          const value =
            field?.type === 'record' ? items.fields.finder.nameOf(holder.get(key) ?? '') : holder.get(key)
          return field && value
            ? {
                name: field.name,
                type: field.type,
                unit: field.unit,
                value: value.slice(0, VALUE_LENGTH).toWellFormed(),
              }
            : []
        }),
      ),
    }
  }

  function* treeUnder(id: string, depth: number): Generator<PreviewedRecord> {
    for (const link of childrenOf.get(id) ?? []) {
      yield recordOf(byId.get(link.get('itemId') ?? ''), link, depth)
      yield* treeUnder(link.id, depth + 1)
    }
  }

  function* all(): Generator<PreviewedRecord> {
    const tops = items.index.all.filter(({ id, firstRow }) => firstRow !== undefined && !installed.has(id))
    for (const item of tops.sort((a, b) => (a.firstRow ?? 0) - (b.firstRow ?? 0))) {
      yield recordOf(item, undefined, 0)
      yield* treeUnder(item.id, 1)
    }
  }
  return [...all().take(RECORDS_SHOWN)]
}

function keysOf({ stored, changes }: Staged): string[] {
  return [...new Set([...stored.keys(), ...changes.keys()])]
}

function previewLocations(
  { items }: RegisterPlan,
  ids: NonNullable<RegisterPlan['locationIds']>,
): PreviewedRecord[] {
  return [...ids].slice(0, RECORDS_SHOWN).map(([row, id]) => ({
    ...BARE_RECORD,
    kind: 'location',
    outcome: row.outcome,
    name: pathText(items.locations.pathOf(id)),
    place: items.sites.nameOf(items.locations.siteOf(id)) ?? null,
  }))
}
