import { sql, type SQL } from 'drizzle-orm'
import type { PgColumn } from 'drizzle-orm/pg-core'
import { splitLabels } from '#shared/fields/label-lists'
import type { CompactStructure } from '#shared/schemas/machines'
import { inTreeOrder } from '#shared/tree/tree'
import type { Actor } from '#server/features/records/access/actor'
import { itemHolder, loadFieldsFor } from '#server/features/catalog/fields/merged-fields'
import { wireValue } from '#server/features/catalog/fields/value-columns'
import { readItem } from '#server/features/catalog/items/read-items'
import { columnList, readRows } from '#server/platform/database/read-rows'
import { fields, fieldValues, items, links } from '#server/platform/database/tables'
import { overridesOf } from './read-structure'

type Held = Pick<CompactStructure['items'][number], 'values' | 'setAside'>

const { id, version, kind, name, reference, price, unit, categoryId } = items
const itemList = columnList({ id, version, kind, name, reference, price, unit, categoryId })

const { parentLinkId, position, itemId, quantity, label, nameOverride, referenceOverride, priceOverride } =
  links
const linkList = columnList({
  ...{ id: links.id, version: links.version, kind: links.kind, unit: links.unit },
  ...{ parentLinkId, position, itemId, quantity, label, nameOverride, referenceOverride, priceOverride },
})

/** The values of items or of links, by their id. Those of a field in the trash are still stored, and are left out. */
async function readHeld(holder: PgColumn, ids: SQL): Promise<Map<string, Held>> {
  const { fieldId, setAside } = fieldValues
  const rows = await readRows(
    sql<{ id: string } & Record<keyof Held, Record<string, string> | null>>`${holder} as id,
      json_object_agg(${fieldId}, ${wireValue}) filter (where ${setAside} is null) as values,
      json_object_agg(${fieldId}, ${setAside}) filter (where ${setAside} is not null) as "setAside"`,
    sql`from ${fieldValues} where ${holder} = any(array(${ids}))
      and ${fieldId} <> all(array(select ${fields.id} from ${fields} where ${fields.trashId} is not null)) group by 1`,
  )
  return new Map(
    rows.map((row) => [row.id, { values: row.values ?? {}, setAside: row.setAside ?? undefined }]),
  )
}

export async function readCompactStructure(actor: Actor, machineId: string): Promise<CompactStructure> {
  const ofMachine = sql`from ${links} where ${links.machineId} = ${machineId} and ${links.trashId} is null`
  const [ofItems, ofLinks, itemRows, linkRows, machine] = await Promise.all([
    readHeld(fieldValues.itemId, sql`select ${itemId} ${ofMachine}`),
    readHeld(fieldValues.linkId, sql`select ${links.id} ${ofMachine}`),
    readRows(itemList, sql`from ${items} where ${id} = any(array(select ${itemId} ${ofMachine}))`),
    readRows(linkList, ofMachine),
    readItem(actor, 'machine', machineId),
  ])
  const valuedIds = [...ofItems.values(), ...ofLinks.values()].flatMap(({ values, setAside }) =>
    Object.keys(setAside ? { ...values, ...setAside } : values),
  )
  const definitions = await loadFieldsFor(itemRows.map(itemHolder), valuedIds)
  for (const field of definitions.filter(({ type }) => type === 'multiselect'))
    for (const { values } of [...ofItems.values(), ...ofLinks.values()])
      if (field.id in values) values[field.id] = splitLabels(String(values[field.id]))
  return {
    machine,
    fields: definitions,
    items: itemRows.map((row) => Object.assign(row, ofItems.get(row.id) ?? { values: {} })),
    links: inTreeOrder(linkRows).map(({ node }) => ({
      id: node.id,
      version: node.version,
      parentLinkId: node.parentLinkId,
      kind: node.kind,
      itemId: node.itemId,
      quantity: node.quantity,
      unit: node.unit,
      label: node.label,
      overrides: overridesOf(node),
      values: ofLinks.get(node.id)?.values ?? {},
      setAside: ofLinks.get(node.id)?.setAside,
    })),
  }
}
