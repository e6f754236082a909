import { getTableName, is } from 'drizzle-orm'
import { PgTable } from 'drizzle-orm/pg-core'
import { expect, it } from 'vitest'
import { TABLES } from '#shared/records/tables'
import { snakeCase } from '#shared/text/snake-case'
import { ITEM_POINTERS } from '#server/features/recovery/merges/merge-items'
import { RECORD_TABLES, REFERENCES } from '#server/features/records/kinds/record-tables'
import * as schema from '#server/platform/database/tables'
import english from '../../locales/en.json'

const keysWhere = (test) => RECORD_TABLES.filter(test).map(({ key }) => key)

it('declares every table, under the name that it has in SQL', () => {
  const tables = Object.keys(schema).filter((key) => is(schema[key], PgTable))
  expect(Object.keys(TABLES).sort()).toEqual(tables.sort())
  expect(keysWhere(() => true)).toEqual(Object.keys(TABLES).filter((key) => TABLES[key] !== 'internal'))
})

it('declares a trash for exactly the tables that have its column', () => {
  expect(keysWhere(({ trash }) => trash)).toEqual(keysWhere(({ columns }) => 'trashId' in columns))
})

it('declares each table after those that it refers to', () => {
  const rankOf = (name) => RECORD_TABLES.findIndex(({ table }) => table === name)
  const backwards = REFERENCES.filter(
    ({ table, target }) => rankOf(table) >= 0 && rankOf(target.table) > rankOf(table),
  )
  expect(backwards.map(({ table, column }) => `${table}.${column}`)).toEqual([])
})

it('declares a site for each record that stands on one and that others hang on', () => {
  const standsOnSite = ({ columns }) => 'siteId' in columns || 'machineId' in columns
  // What hangs on an installation has the machine for its owner.
  const hasComments = ({ table }) =>
    REFERENCES.some(
      (one) => one.table === 'comments' && one.column !== 'link_id' && one.target.table === table,
    )
  expect(keysWhere((table) => standsOnSite(table) && hasComments(table) && !table.site)).toEqual([])
})

it('has a word for each kind of record, and for each list, that history shows', () => {
  const { types, lists } = english.history
  expect(keysWhere((kind) => kind.types?.length === 1 && !types[kind.table])).toEqual([])
  expect(keysWhere((kind) => kind.listedAs && !lists[kind.table])).toEqual([])
})

it('has a merge deal with every column that can name a catalog item or a supplier', () => {
  const named = (target) =>
    REFERENCES.filter((one) => one.target.key === target && one.column !== 'machine_id').map(
      ({ table, column }) => `${table}.${column}`,
    )
  const repointed = ITEM_POINTERS.map((column) => `${getTableName(column.table)}.${snakeCase(column.name)}`)
  const inBoth = (column) =>
    ['aliases', 'comments', 'documents', 'item_suppliers'].map((table) => `${table}.${column}`)
  const byHand = [
    'stock_levels.item_id',
    'stock_movements.item_id',
    'plan_parts.item_id',
    'field_values.item_id',
    'equivalents.item_id',
    'equivalents.other_id',
  ]
  expect(named('items').sort()).toEqual([...repointed, ...inBoth('item_id'), ...byHand].sort())
  expect(named('suppliers').sort()).toEqual([...inBoth('supplier_id'), 'orders.supplier_id'].sort())
})
