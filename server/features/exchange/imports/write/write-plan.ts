import { sql } from 'drizzle-orm'
import { partition } from 'es-toolkit'
import type { ValueHolder } from '#shared/fields/merge-values'
import type { Actor } from '#server/features/records/access/actor'
import { startPacking } from '#server/features/records/history/packs'
import { followNewCategories } from '#server/features/catalog/items/save-items'
import { assertNoNameClash } from '#server/features/catalog/fields/name-clashes'
import { loadOptions } from '#server/features/catalog/fields/read-fields'
import { insertField, nextOrderIndex } from '#server/features/catalog/fields/save-fields'
import { writeValues, type ValueWrite } from '#server/features/catalog/fields/save-values'
import { isSearched, refreshSearchExtra, searchExtraOf } from '#server/features/catalog/fields/search-extra'
import { layOutMachines } from '#server/features/catalog/skeletons/lay-out'
import { writeCounts } from '#server/features/maintenance/stock/move-stock'
import { anyOf, insertMany, recordset, typesOf, updateMany } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import {
  categories,
  changeEntries,
  fieldValues,
  items,
  itemSuppliers,
  links,
  locations,
  sites,
  stockLevels,
  suppliers,
} from '#server/platform/database/tables'
import { inBatches, twoAtATime } from '#server/platform/batches'
import { ITEM_KEYS, SUPPLIED, SUPPLIER_KEY, type StagedItem } from '../plan/item-index'
import { LINK_KEYS } from '../plan/link-plan'
import type { RegisterPlan } from '../plan/plan-register'
import type { Staged } from '../plan/staged'
import { prepareForBulk, refreshStatistics } from './tune-database'

const BATCH = 1000

function columnsOf<Key extends string>(
  record: Staged,
  keys: readonly Key[],
): Record<Key, string | null> & { id: string } {
  // `fromEntries` forgets the keys, which are exactly those given.
  return {
    ...(Object.fromEntries(keys.map((key) => [key, record.get(key)])) as Record<Key, string | null>),
    id: record.id,
  }
}

/** Writes a plan in batches, a few statements each. It runs within the import's one transaction. */
export async function writePlan(
  actor: Actor,
  plan: RegisterPlan,
  onProgress: (fraction: number) => void,
): Promise<void> {
  await prepareForBulk()
  await createNamedRecords(plan)
  await startPacking()
  const { inUse } = plan.items.fields
  const options = await loadOptions([...inUse.values()])
  const valuesOf = (records: Staged[]): ValueWrite[] =>
    records.flatMap(({ id, changes }) =>
      [...changes].flatMap(([key, value]) => {
        const field = inUse.get(key)
        return field ? { holderId: id, field, value } : []
      }),
    )
  const write = (on: ValueHolder['on'], records: Staged[]): Promise<void> =>
    writeValues(
      on,
      valuesOf(records),
      options,
      records.every(({ isNew }) => isNew),
    )

  const changedItems = plan.items.index.all.filter(({ changes }) => changes.size > 0)
  const changedLinks = plan.links.touched.filter(({ changes }) => changes.size > 0)
  const [newItems, storedItems] = partition(changedItems, ({ isNew }) => isNew)
  const creations = inBatches(newItems, BATCH).map((batch) => async () => {
    await insertItems(batch, valuesOf)
    await write('item', batch)
    await writeSuppliers(batch)
  })
  const steps = [
    ...inBatches(storedItems, BATCH).map((batch) => async () => {
      await updateItems(batch)
      await write('item', batch)
      await writeSuppliers(batch)
      await refreshSearchExtra(
        anyOf(
          items.id,
          batch.map(({ id }) => id),
        ),
      )
    }),
    ...inBatches(changedLinks, BATCH).map((batch) => async () => {
      const rowOf = (
        link: Staged,
      ): ReturnType<typeof columnsOf<(typeof LINK_KEYS)[number]>> & { quantity: string } => ({
        ...columnsOf(link, LINK_KEYS),
        quantity: link.get('quantity') ?? '1',
      })
      const stored = batch.filter(({ isNew }) => !isNew)
      await insertMany(
        links,
        batch.filter(({ isNew }) => isNew).map((link) => ({ ...rowOf(link), ...link.place })),
      )
      await updateMany(links, stored.map(rowOf), 'raiseVersion')
      await write('link', batch)
    }),
    ...inBatches(plan.stock.levels, BATCH).map(
      (batch) => () =>
        writeCounts(
          actor,
          batch.map(({ itemId, siteId, level }) => ({
            ...columnsOf(level, ['bin', 'minimum']),
            itemId,
            siteId,
            quantity: level.get('quantity') ?? '0',
            before: level.stored.get('quantity') ?? '0',
          })),
        ),
    ),
  ]
  let done = 0
  const take = async (step: () => Promise<void>): Promise<void> => {
    await step()
    onProgress(++done / (creations.length + steps.length))
  }
  await twoAtATime(creations, take)
  for (const step of steps) await take(step)

  // A structure brings its own tree. A plain list of machines gets the places of their skeletons.
  const machines = changedItems.filter(({ kind, changes }) => kind === 'machine' && changes.get('categoryId'))
  if (plan.shape === 'list')
    await layOutMachines(machines.map((machine) => columnsOf(machine, ['categoryId'])))
  if (changedItems.length + changedLinks.length >= BATCH)
    await refreshStatistics([items, fieldValues, itemSuppliers, links, stockLevels, changeEntries])
}

async function createNamedRecords({ items: plan }: RegisterPlan): Promise<void> {
  await insertMany(sites, plan.sites.toCreate)
  await insertMany(locations, plan.locations.toCreate)
  await insertMany(suppliers, plan.suppliers.toCreate)
  await insertMany(
    categories,
    [...plan.categories].flatMap(([kind, { toCreate }]) =>
      toCreate.map((category) => ({ ...category, kind })),
    ),
  )
  const newFields = plan.fields.toCreate.sort((a, b) => a.orderIndex - b.orderIndex)
  for (const field of newFields) await insertField({ ...field, orderIndex: await nextOrderIndex(field.kind) })
  await assertNoNameClash(
    () => 'mapping',
    newFields.map(({ id }) => id),
  )
}

function suppliersOf({ changes }: Staged): { supplierId: string; reference: string | null }[] {
  return [...changes].flatMap(([key, value]) =>
    key.startsWith(SUPPLIER_KEY)
      ? { supplierId: key.slice(SUPPLIER_KEY.length), reference: value?.slice(SUPPLIED.length) || null }
      : [],
  )
}

/** Inserts items together with their search text, which would otherwise need a second write of each row. */
async function insertItems(
  batch: StagedItem[],
  valuesOf: (records: Staged[]) => ValueWrite[],
): Promise<void> {
  const rows = batch.map((item) => ({
    ...columnsOf(item, ITEM_KEYS),
    kind: item.kind,
    texts:
      valuesOf([item])
        .flatMap(({ field, value }) => (isSearched(field.type) && value) || [])
        .join(' ') || null,
    supplierIds: suppliersOf(item).map(({ supplierId }) => supplierId),
    references:
      suppliersOf(item)
        .flatMap(({ reference }) => reference ?? [])
        .join('\n') || null,
  }))
  const types = {
    ...typesOf(items, ['id', 'kind', ...ITEM_KEYS]),
    texts: 'text',
    supplierIds: 'uuid[]',
    references: 'text',
  }
  const extra = searchExtraOf({
    values: sql`texts`,
    categoryId: sql`"categoryId"`,
    otherNames: sql`(select string_agg(${suppliers.name} collate "default", ' ') from ${suppliers} where ${suppliers.id} = any("supplierIds"))`,
    otherReferences: sql`"references"`,
  })
  await db().execute(sql`
    insert into ${items} (id, kind, name, reference, description, price, unit, category_id, site_id, location_id, criticality, retired_at, search_extra)
    select id, kind, name, reference, description, price, unit, "categoryId", "siteId", "locationId", criticality, "retiredAt", ${extra}
    from ${recordset('given', types, rows)}`)
}

async function updateItems(batch: StagedItem[]): Promise<void> {
  await updateMany(
    items,
    batch.map((item) => ({ ...columnsOf(item, ITEM_KEYS), name: item.get('name') ?? '' })),
    'raiseVersion',
  )
  await followNewCategories(
    batch
      .filter(({ changes }) => changes.has('categoryId'))
      .map((item) => ({ ...columnsOf(item, ['categoryId']), kind: item.kind })),
  )
}

async function writeSuppliers(batch: StagedItem[]): Promise<void> {
  const rows = batch.flatMap((item) => {
    const known = [...item.stored.keys()].filter((key) => key.startsWith(SUPPLIER_KEY)).length
    return suppliersOf(item).map((supplier, index) => ({
      ...supplier,
      itemId: item.id,
      position: known + index,
    }))
  })
  await insertMany(
    itemSuppliers,
    rows,
    sql`on conflict (item_id, supplier_id) do update set reference = excluded.reference`,
  )
}
