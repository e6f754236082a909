import { randomUUID } from 'node:crypto'
import { expect } from 'vitest'
import { commit, dryRun, undo } from '../support/sheets'
import { createPlainTables } from './catalog'
import { interleave, reportFigure, reportRatio } from './measure'
import { prepareDailyWork } from './daily-work'

const BATCH = 1000

function rowsOf(count) {
  const lot = randomUUID().slice(0, 8)
  return Array.from({ length: count }, (_, n) => ({
    name: `Imported part ${lot} size ${n}`,
    reference: `${lot}-${n}`,
    bore: `${n % 997}.5`,
    finish: n % 2 ? 'Raw' : 'Zinc',
    sealed: n % 3 === 0,
    checked: `2024-03-1${n % 10}`,
    note: `Batch ${n}`,
  }))
}

async function prepare(api, plant, count) {
  const rows = rowsOf(count)
  const lines = [Object.keys(rows[0]), ...rows.map(Object.values)]
  const planned = await dryRun(api, lines.join('\n'), { categoryId: plant.category.id })
  expect(planned.summary).toMatchObject({ create: count, errors: 0 })
  return { rows, planned }
}

function insertPlainly(sql, rows) {
  return sql.begin(async (transaction) => {
    for (let start = 0; start < rows.length; start += BATCH) {
      const batch = rows.slice(start, start + BATCH).map((row) => ({ id: randomUUID(), ...row }))
      await transaction`insert into plain.pieces ${sql(batch)}`
    }
  })
}

export async function compareImports(api, sql, plant) {
  await createPlainTables(sql)
  let last
  const stats = await interleave(
    [({ planned }) => commit(api, planned), ({ rows }) => insertPlainly(sql, rows)],
    { rounds: 5, warmUp: 1, before: async () => (last = await prepare(api, plant, 10_000)) },
  )
  reportRatio('import of 10,000 rows', stats, 5)

  const { reference } = last.rows.at(-1)
  const [imported] = (await api.get(`pieces?q=${reference}`)).items
  const [plain] = await sql`
    select bore, finish, sealed::text, checked::text, note from plain.pieces where reference = ${reference}`.values()
  expect(Object.values(await api.values(imported))).toEqual([...plain])
}

/** On a plant that has only its fields, as when one moves in. */
export async function timeLargeImport(api, plant) {
  async function secondsFor(work) {
    const started = performance.now()
    await work()
    return (performance.now() - started) / 1000
  }
  const first = await prepare(api, plant, 10_000)
  const small = await secondsFor(() => commit(api, first.planned))
  reportFigure('commit of 10,000 rows', small, 's', 3)

  const timeWorkDuring = await prepareDailyWork(api)
  const { planned } = await prepare(api, plant, 100_000)
  const large = await timeWorkDuring('the import', () => secondsFor(() => commit(api, planned)))
  reportFigure('commit of 100,000 rows', large, 's')
  reportFigure('the same, against 10,000', large / small, 'times', 12)
  reportFigure('its undo', await timeWorkDuring('its undo', () => secondsFor(() => undo(api, planned))), 's')
}
