import { randomUUID } from 'node:crypto'
import postgres from 'postgres'
import { afterAll, describe, expect, it, vi } from 'vitest'
import { VALUE_REFERENCES } from '#server/platform/database/tables'
import { openPlant } from '../support/plant'

// Triggers stand in for three foreign keys of `field_values`. These tests write past the app, as only a fault would.

const { server, api } = await openPlant()
const sql = postgres(server.databaseUrl(), { connection: { 'millwright.change_id': randomUUID() } })
afterAll(() => sql.end())

const VIOLATION = { code: '23503' }
const TABLES = { field_id: 'fields', item_id: 'items', link_id: 'links' }

/** A value that can be stored, and that names a row of its own in that column. */
async function valueNaming(column) {
  const field = await api.field(await api.category('piece'))
  const item = await api.item('piece')
  const link =
    column === 'link_id' &&
    (await api.post(`machines/${(await api.machine()).id}/links`, { itemId: item.id }))
  return { field_id: field.id, ...(link ? { link_id: link.id } : { item_id: item.id }), text_value: 'x' }
}

const insert = (client, ...values) => client`insert into field_values ${sql(values)}`
const countOf = async (value) =>
  (await sql`select from field_values where field_id = ${value.field_id}`).length

/** Starts `second` while `first` is uncommitted, and commits that only once `second` waits for it. */
async function race(first, second) {
  let outcome
  await sql.begin(async (transaction) => {
    await first(transaction)
    outcome = second(sql).then(
      () => 'done',
      (error) => error,
    )
    await vi.waitUntil(async () => (await sql`select from pg_locks where not granted`).length > 0, 30_000)
  })
  return outcome
}

it('covers every reference that the schema lists', () => {
  expect(Object.keys(TABLES)).toEqual(Object.keys(VALUE_REFERENCES))
})

describe.each(Object.entries(TABLES))('%s', (column, table) => {
  const remove = (client, value) => client`delete from ${sql(table)} where id = ${value[column]}`

  it('refuses a whole statement for one value that names nothing', async () => {
    const value = await valueNaming(column)
    await expect(insert(sql, value, { ...value, [column]: randomUUID() })).rejects.toMatchObject(VIOLATION)
    expect(await countOf(value)).toBe(0)

    await insert(sql, value)
    await expect(
      sql`update field_values set ${sql(column)} = ${randomUUID()} where field_id = ${value.field_id}`,
    ).rejects.toMatchObject(VIOLATION)
    await expect(
      sql`update ${sql(table)} set id = ${randomUUID()} where id = ${value[column]}`,
    ).rejects.toMatchObject(VIOLATION)
  })

  it('takes the values of a deleted row, into history, and no others', async () => {
    const [value, other] = [await valueNaming(column), await valueNaming(column)]
    await insert(sql, value, other)
    await remove(sql, value)
    expect([await countOf(value), await countOf(other)]).toEqual([0, 1])
    expect(
      await sql`select before from change_entries where before ->> 'field_id' = ${value.field_id} and table_name = 'field_values'`,
    ).toEqual([{ before: value }])
  })

  it('leaves no value behind when a write and a deletion meet', async () => {
    const [early, late] = [await valueNaming(column), await valueNaming(column)]
    expect(
      await race(
        (client) => insert(client, early),
        (client) => remove(client, early),
      ),
    ).toBe('done')
    expect(
      await race(
        (client) => remove(client, late),
        (client) => insert(client, late),
      ),
    ).toMatchObject(VIOLATION)
    expect([await countOf(early), await countOf(late)]).toEqual([0, 0])
  })
})
